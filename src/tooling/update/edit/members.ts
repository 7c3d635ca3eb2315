// Rewrites the members of a list or an object, and keeps the comments and the white space between them.

import type { Comment, Node } from '@babel/types'
import { firstIndexWhere } from '../../../language/lists.js'
import { marginAt } from '../../source/edits.js'
import { endOf, startOf } from '../../source/syntax.js'
import type { Tree } from '../../source/tree.js'
import { commentsBetween } from '../../source/tree.js'
import type { SourceFile } from '../source-file.js'
import type { Piece } from './pieces.js'

/** A member of the result. `from` is the one that it was, and has the comments of. */
export interface Member {
  readonly pieces: readonly Piece[]
  readonly from?: Node | undefined
}

/** Where the white space and the comments of a member start and end. */
interface Extent {
  readonly start: number
  /** The comma after it, or where one would go. */
  readonly comma: number
  readonly afterComma: number
  readonly end: number
}

function commentAt({ comments }: Tree, offset: number): Comment | undefined {
  const comment = comments[firstIndexWhere(comments, (one) => startOf(one) >= offset)]
  return comment?.start === offset ? comment : undefined
}

/** The offset after the comments that follow `from`, with only `space` before each, and that of what comes next. */
function pastComments(tree: Tree, from: number, space: RegExp): [end: number, next: number] {
  let next = from
  while (space.test(tree.text[next] ?? '')) next++
  const comment = commentAt(tree, next)
  return comment ? pastComments(tree, endOf(comment), space) : [from, next]
}

/** Comments that end a line belong to the member before them. */
function pastRestOfLine(tree: Tree, from: number): number {
  const [end, next] = pastComments(tree, from, /[ \t]/)
  return /[\r\n\u2028\u2029]/.test(tree.text[next] as string) ? end : from
}

function extentOf(tree: Tree, node: Node, start: number): Extent {
  const [, next] = pastComments(tree, endOf(node), /\s/)
  if (tree.text[next] === ',')
    return { start, comma: next, afterComma: next + 1, end: pastRestOfLine(tree, next + 1) }
  const [end, afterLine] = pastComments(tree, endOf(node), /[ \t]/)
  const comma = afterLine === next ? end : endOf(node)
  return { start, comma, afterComma: comma, end: pastRestOfLine(tree, comma) }
}

/** The comments inside a node that is going, each followed by what lets code come next. */
export function commentsIn(tree: Tree, node: Node, lineBreak: string): string {
  return commentsBetween(tree, startOf(node), endOf(node))
    .map((one) => tree.text.slice(startOf(one), endOf(one)) + (one.type === 'CommentLine' ? lineBreak : ' '))
    .join('')
}

/** The indent for a new member. */
export function marginInside({ text }: Tree, container: Node, old: readonly Node[]): string {
  return marginAt(text, startOf(old.at(-1) ?? container))
}

/** The source of `container`, with `members` in the place of `old`. A row that goes takes its comments along, and a key does not. */
export function withMembers(
  source: SourceFile,
  container: Node,
  old: readonly Node[],
  members: readonly Member[],
): Piece[] {
  const { text } = source
  const extents = new Map<Node | undefined, Extent>()
  const opened = pastRestOfLine(source, startOf(container) + 1)
  let closing = opened
  for (const node of old)
    closing = (extents.set(node, extentOf(source, node, closing)).get(node) as Extent).end
  const before = (node: Node): string => text.slice(extents.get(node)?.start, startOf(node))
  const last = extents.get(old.at(-1)) as Extent
  const lineBreak = source.style.eol + marginInside(source, container, old)
  const padding = /^[ \t]*/.exec(before(old[0] as Node))?.[0] ?? ''
  const separator = before(old.at(-1) as Node).includes('\n') ? lineBreak : ' '

  const pieces: Piece[] = []
  let isInComment = false
  const add = (piece: string): void => {
    if (piece === '') return
    pieces.push(isInComment && !/^[ \t]*\r?\n/.test(piece) ? lineBreak + piece.trimStart() : piece)
    isInComment = false
  }
  const copy = (start: number, end: number, lead = ''): void => {
    if (start === end) return
    add(lead + text.slice(start, end))
    const comment = commentsBetween(source, start, end).at(-1)
    isInComment = comment?.type === 'CommentLine' && comment.end === end
  }
  const staying = new Set(members.map(({ from }) => from))
  let passed = 0
  const passGone = (): void => {
    for (
      ;
      container.type === 'ObjectExpression' && passed < old.length && !staying.has(old[passed]);
      passed++
    ) {
      const { start, end } = extents.get(old[passed]) as Extent
      for (const comment of commentsBetween(source, start, end))
        copy(startOf(comment), endOf(comment), separator)
    }
  }
  copy(startOf(container), opened)
  for (const [index, { pieces: own, from }] of members.entries()) {
    passGone()
    if (from) passed++
    const lead = from ? before(from) : separator
    const isBlank = /^[ \t]*$/.test(lead)
    add(isBlank && index === 0 ? padding : isBlank && (!from || from === old[0]) ? ' ' : lead)
    if (isInComment) add(' ')
    for (const piece of own) pieces.push(piece)
    const extent = extents.get(from)
    if (from && extent) copy(endOf(from), extent.comma)
    if (index < members.length - 1 || last.afterComma > last.comma) add(',')
    if (extent) copy(extent.afterComma, extent.end)
  }
  passGone()
  const rest = text.slice(closing, endOf(container))
  add(pieces.length === 1 && !isInComment && rest.trim().length === 1 ? rest.trim() : rest)
  return pieces
}
