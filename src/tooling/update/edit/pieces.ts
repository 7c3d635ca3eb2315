import type { Node } from '@babel/types'
import { firstIndexWhere } from '../../../language/lists.js'
import type { Style } from '../../../recording/print.js'
import { printCode } from '../../../recording/print.js'
import type { Code } from '../../../recording/protocol.js'
import { refusal } from '../../../recording/protocol.js'
import { marginAt } from '../../source/edits.js'
import { endOf, startOf } from '../../source/syntax.js'
import type { Tree } from '../../source/tree.js'
import type { SourceFile } from '../source-file.js'

/** New code, and where it starts: on a line with this `margin`, at this `column`. */
export interface NewCode {
  readonly code: Code
  readonly margin: string
  readonly column: number
}

/** Source after an update is text that stays, with new code in between. That is printed only when the file is written. */
export type Piece = string | NewCode

/** A piece of source after an update, and the value that it then gives. */
export interface Revision {
  readonly pieces: readonly Piece[]
  readonly value: unknown
}

export function textOf({ text }: Tree, node: Node): string {
  return text.slice(startOf(node), endOf(node))
}

/** Code that takes the place of what is at `offset`. */
export function codeAt({ text, starts }: SourceFile, offset: number, code: Code): NewCode {
  const lineStart = starts[firstIndexWhere(starts, (start) => start > offset) - 1] as number
  return { code, margin: marginAt(text.slice(lineStart, lineStart + 200), 0), column: offset - lineStart }
}

/** The source of `outer`, with `pieces` in the place of `inner`. */
export function within({ text }: Tree, outer: Node, inner: Node, pieces: readonly Piece[]): Piece[] {
  return [text.slice(startOf(outer), startOf(inner)), ...pieces, text.slice(endOf(inner), endOf(outer))]
}

/** The same source, with a text between each two codes and at both ends, so that two can be compared. */
export function joined(pieces: readonly Piece[]): Piece[] {
  const result: Piece[] = ['']
  for (const piece of pieces) {
    if (typeof piece === 'string') result[result.length - 1] += piece
    else result.push(piece, '')
  }
  return result
}

export function mapCode(pieces: readonly Piece[], change: (code: Code, index: number) => Code): Piece[] {
  return pieces.map((piece, index) =>
    typeof piece === 'string' ? piece : { ...piece, code: change(piece.code, index) },
  )
}

export function printPieces(pieces: readonly Piece[], style: Style): string {
  return pieces
    .map((piece) =>
      typeof piece === 'string' ? piece : printCode(piece.code, style, piece.margin, piece.column),
    )
    .join('')
}

/** The refusal for a person's own work that no longer fits. */
export function byHand(source: Tree, node: Node, problem: string, remedy = 'Change'): Error {
  return refusal(
    `${problem} ${textOf(source, node).replace(/\s+/g, ' ').slice(0, 80)}, which an update leaves alone. ${remedy} that by hand`,
  )
}
