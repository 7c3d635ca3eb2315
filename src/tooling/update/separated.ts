import type { Node } from '@babel/types'
import { marginAt } from '../source/edits.js'
import { endOf, startOf } from '../source/syntax.js'
import { commentsBetween } from '../source/tree.js'
import type { SourceFile } from './source-file.js'

// Rewrites the members of a list or an object, and keeps the comments and the white space between them.

const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//g
const TRIVIA = /(?:\s|\/\/.*|\/\*[\s\S]*?\*\/)*/y
/** Comments that end a line belong to the member before them. */
const REST_OF_LINE = /(?:[ \t]*\/\*.*?\*\/)*(?:[ \t]*\/\/.*)?(?=[ \t]*\r?\n)/y

/** A member of the result. `from` is the one that it was, and has the comments of. */
export interface Member {
  readonly text: string
  readonly from?: Node | undefined
  /** The key of a new property. */
  readonly key?: string
}

interface Surroundings {
  readonly before: string
  readonly beforeComma: string
  readonly after: string
}

function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at
  return pattern.exec(text)?.[0] ?? ''
}

/** The comments inside a node that is going, each followed by what lets code come next. */
export function commentsIn(source: SourceFile, node: Node, lineBreak: string): string {
  const { text } = source
  return commentsBetween(source, startOf(node), endOf(node))
    .map(
      (comment) =>
        text.slice(comment.start, comment.end) + (comment.type === 'CommentLine' ? lineBreak : ' '),
    )
    .join('')
}

/** The indent for a new member. */
export function marginInside({ text }: SourceFile, container: Node, old: readonly Node[]): string {
  return marginAt(text, (old.at(-1) ?? container).start as number)
}

/** The text of `container`, with `members` in the place of `old`. */
export function withMembers(
  source: SourceFile,
  container: Node,
  old: readonly Node[],
  members: readonly Member[],
  eol: string,
): string {
  const { text } = source
  const around = new Map<Node | undefined, Surroundings>()
  let at = (container.start as number) + 1
  const opening = text[at - 1] + matchAt(REST_OF_LINE, text, at)
  at += opening.length - 1
  let endsInComma = false
  for (const node of old) {
    const before = text.slice(at, node.start as number)
    const gap = matchAt(TRIVIA, text, node.end as number)
    endsInComma = text[(node.end as number) + gap.length] === ','
    at = (node.end as number) + (endsInComma ? gap.length + 1 : 0)
    const after = matchAt(REST_OF_LINE, text, at)
    at += after.length
    around.set(node, { before, beforeComma: endsInComma ? gap : '', after })
  }
  const closing = text.slice(at, container.end as number)
  const lineBreak = eol + marginInside(source, container, old)
  const padding = /^[ \t]*/.exec(around.get(old[0])?.before ?? '')?.[0] ?? ''
  const separator = around.get(old.at(-1))?.before.includes('\n') ? lineBreak : ' '

  let result = opening
  let isInComment = opening.includes('//')
  const add = (piece: string): void => {
    if (piece === '') return
    result += isInComment && !/^[ \t]*\r?\n/.test(piece) ? lineBreak + piece.trimStart() : piece
    isInComment = false
  }
  const addComments = (piece: string): void => {
    add(piece)
    if (piece !== '')
      isInComment = [...piece.matchAll(COMMENT)].some(
        ({ 0: comment, index }) => comment.startsWith('//') && index + comment.length === piece.length,
      )
  }
  const staying = new Set(members.map(({ from }) => from))
  let passed = 0
  const passGone = (): void => {
    for (; passed < old.length && !staying.has(old[passed]); passed++) {
      const { before, beforeComma, after } = around.get(old[passed]) as Surroundings
      const comments = [before, commentsIn(source, old[passed] as Node, eol), beforeComma, after].flatMap(
        (piece) => piece.match(COMMENT) ?? [],
      )
      for (const comment of comments) addComments(separator + comment)
    }
  }
  for (const [index, { text: written, from }] of members.entries()) {
    passGone()
    if (from) passed++
    const { before = separator, beforeComma = '', after = '' } = around.get(from) ?? {}
    const isBlank = /^[ \t]*$/.test(before)
    add((isBlank && index === 0 ? padding : isBlank && (!from || from === old[0]) ? ' ' : before) + written)
    add(beforeComma + (index < members.length - 1 || endsInComma ? ',' : ''))
    addComments(after)
  }
  passGone()
  if (result.length === 1 && closing.trim().length === 1) return result + closing.trim()
  add(closing)
  return result
}
