import type { Node } from '@babel/types'
import { marginAt, type TextEdit } from '../../source/edits.js'
import { endOf, startOf } from '../../source/syntax.js'
import { commentsBetween, type Tree } from '../../source/tree.js'
import type { Ours } from './code.js'
import { type Code, piecesOf } from './code.js'

interface Gap extends TextEdit {
  /** The comments that were in it, each with the white space before it. */
  readonly comments: string
  /** The line break and margin at its end, if it had them. */
  readonly lineBreak: string
}

const IS_ABOUT_NEXT_LINE = /(@ts-|next-line|-ignore).*\r?\n.*$/

/** Whether a comment such as `@ts-expect-error` is about the line on which `node` starts. */
function isUnderDirective({ text }: Tree, node: Node): boolean {
  const lineAbove = text.lastIndexOf('\n', text.lastIndexOf('\n', startOf(node)) - 1) + 1
  return IS_ABOUT_NEXT_LINE.test(text.slice(lineAbove, startOf(node)))
}

function gapOf(tree: Tree, start: number, end: number, text: string, isLast: boolean): Gap {
  const breakBefore = (at: number): string => /\r?\n[ \t]*$/.exec(tree.text.slice(start, at))?.[0] ?? ''
  let [comments, afterLineComment] = ['', '']
  for (const comment of commentsBetween(tree, start, end)) {
    comments +=
      (breakBefore(startOf(comment)) || afterLineComment || ' ') +
      tree.text.slice(startOf(comment), endOf(comment))
    afterLineComment =
      comment.type === 'CommentLine'
        ? (/^\s*?\n[ \t]*/.exec(tree.text.slice(endOf(comment), end))?.[0] ?? '\n')
        : ''
  }
  return { start, end, text, comments, lineBreak: breakBefore(isLast ? end - 1 : end) || afterLineComment }
}

/** Puts a gap's comments and line break where one argument ends and the next starts. */
function filled({ text, comments }: Gap, lineBreak: string, isFirst: boolean): string {
  const at = text.indexOf(isFirst ? '(' : ',') + 1
  const rest = text.slice(at)
  return text.slice(0, at) + comments + (lineBreak ? lineBreak + rest.trimStart() : rest)
}

/** The edits that turn `node` into `code`. They change only what is between the values that stay. */
export function editsFor(node: Node, code: Code, tree: Tree, nameOf: (name: Ours) => string): TextEdit[] {
  const gaps: Gap[] = []
  let [start, text] = [startOf(node), '']
  for (const piece of piecesOf(code)) {
    if (typeof piece === 'string') text += piece
    else if ('ours' in piece) text += nameOf(piece)
    else {
      gaps.push(gapOf(tree, start, startOf(piece.node), text, false))
      start = endOf(piece.node)
      text = ''
    }
  }
  const last = gapOf(tree, start, endOf(node), text, true)
  const hasLines = (index: number): boolean =>
    tree.text.slice(gaps[index]?.end, (gaps[index + 1] ?? last).start).includes('\n')
  // Each argument gets a line if one had, unless that would leave a value of several lines badly indented.
  const keepsLines = isUnderDirective(tree, node)
  const isBreakable = !keepsLines && gaps.every((gap, index) => gap.lineBreak || !hasLines(index))
  const shared = (isBreakable && gaps.find((gap) => gap.lineBreak)?.lineBreak) || ''
  const breakOf = (gap: Gap, index: number): string =>
    shared || (keepsLines || gap.comments || hasLines(index) ? gap.lineBreak : '')
  const closing =
    keepsLines || last.comments
      ? last.lineBreak
      : shared && /\r?\n/.exec(shared)?.[0] + marginAt(tree.text, startOf(node))
  const comma = closing && /,\s*(\/[/*].*\s*)?\)/.test(tree.text.slice(last.start, last.end)) ? ',' : ''
  const body = shared
    ? last.text.slice(0, -1).replace(/^([)\]} ]*), /, `$1,${shared}`)
    : last.text.slice(0, -1)
  return [
    ...gaps.map((gap, index) => ({ ...gap, text: filled(gap, breakOf(gap, index), index === 0) })),
    { ...last, text: `${body}${comma}${last.comments}${closing})` },
  ]
}
