import { warnOf } from '../errors/warnings.js'
import { describe } from '../language/text.js'
import { readsAsDate } from '../time/date-like.js'
import { instantOf, type Time } from '../time/instant.js'
import { type Amount, type BigNumber, isNumeric, orderOfAmounts } from './numbers.js'
import { decimalOf } from './reader.js'

/** A value that has a place in an order. */
export type Ordered = number | bigint | BigNumber | Time

/** A value's kind of order, and its place in that. A date in another form than ISO 8601 has none. */
export type Rank =
  | { readonly kind: 'number'; readonly place: Amount }
  | { readonly kind: 'time'; readonly place: bigint }
  | { readonly kind: 'text' | 'other date'; readonly place: string }

/** Times go first, so that two timestamps with different offsets are not put in alphabetical order. */
export function rankOf(value: unknown): Rank | undefined {
  const instant = instantOf(value)
  if (instant !== undefined) return { kind: 'time', place: instant }
  if (typeof value === 'string') return { kind: readsAsDate(value) ? 'other date' : 'text', place: value }
  const amount = isNumeric(value) ? value : decimalOf(value)
  return amount === undefined ? undefined : { kind: 'number', place: amount }
}

export function orderOfTexts(one: string, other: string): number {
  return Number(one > other) - Number(one < other)
}

/** Negative, zero or positive as `one` is before, at or after `other`. `NaN` if they have no order. */
export function orderOf(one: Rank | undefined, other: Rank | undefined): number {
  if (!one || one.kind !== other?.kind || one.kind === 'other date') return Number.NaN
  return one.kind === 'text'
    ? orderOfTexts(one.place, other.place as string)
    : orderOfAmounts(one.place, other.place)
}

/** Warns of two texts that read as numbers, if `holds` would say one thing of the texts and another of the numbers. */
export function warnOfNumbersAsText(one: unknown, other: unknown, holds: (order: number) => boolean): void {
  const isNumeral = (text: unknown): text is string =>
    typeof text === 'string' && /^[+-]?\d+(\.\d+)?$/.test(text)
  if (
    !isNumeral(one) ||
    !isNumeral(other) ||
    holds(orderOfTexts(one, other)) === holds(orderOfAmounts(one, other))
  )
    return
  warnOf(
    () =>
      `${describe(one)} and ${describe(other)} are texts, and their alphabetical order is not that of the numbers. Convert both with Number(…), or use assert(a < b) for the alphabet.`,
  )
}
