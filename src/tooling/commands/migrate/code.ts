// The text of a rewritten call, before it is laid out.
import type { Value } from './shapes.js'

/** A name that has to be imported from flow-assert. */
export interface Ours {
  readonly ours: string
  /** It is one of `flow-assert/dom`. */
  readonly isOfDom?: boolean | undefined
}

/** A `Value` stays where it is in the file, so they must come in the order that they have there. */
export type Piece = string | Ours | Value
export type Code = Piece | readonly Code[]

/** One of our assertions. The user's message is added later, to the options if there are any. */
export interface Assertion {
  readonly name: string
  readonly args: readonly Code[]
  readonly options?: string
  readonly isOfDom?: boolean
}

export function listed(items: readonly Code[]): Code {
  return items.map((item, index) => (index > 0 ? [', ', item] : item))
}

export function call(name: string, ...args: Code[]): Code {
  return [{ ours: name }, '(', listed(args), ')']
}

export function piecesOf(code: Code): Piece[] {
  return Array.isArray(code) ? code.flatMap(piecesOf) : [code as Piece]
}

const BINDS_TIGHTLY =
  /^(Identifier|\w+Literal|(Optional)?(Member|Call)Expression|(Parenthesized|New|This|Array|Object|Await|TSNonNull|TaggedTemplate)Expression)$/

/** `await value` or `typeof value`. */
export function prefixed(operator: string, code: Code): Code {
  const [first] = piecesOf(code)
  const isLoose = typeof first === 'object' && 'node' in first && !BINDS_TIGHTLY.test(first.node.type)
  return isLoose ? [`${operator} (`, code, ')'] : [`${operator} `, code]
}

/** Why a call stays as it is. */
export class Left {
  constructor(
    readonly reason: string,
    /** The way forward. */
    readonly remedy: string,
  ) {}
}

export function leave(
  reason: string,
  remedy = 'Keep it, or rewrite it by hand with the tables in docs/coming-from.md',
): never {
  throw new Left(reason, remedy)
}
