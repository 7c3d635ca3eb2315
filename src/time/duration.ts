import { milliseconds } from 'date-fns/milliseconds'
import { isRecord, unknownName, wrongValue } from '../errors/arguments.js'

const UNITS = ['nanosecond', 'microsecond', 'millisecond', 'second', 'minute', 'hour', 'day', 'week'] as const

type Unit = (typeof UNITS)[number]

/**
 * A length of time. Units run from nanosecond to week, singular or plural.
 *
 * @example
 * const slack: Duration = [10, 'minutes']
 * assertEq('2022-01-02T03:00:00Z', '2022-01-02T03:04:00Z', { within: slack })
 */
export type Duration =
  readonly [amount: number, unit: Unit | `${Unit}s`] | { readonly [U in Unit | `${Unit}s`]?: number }

export interface Span {
  readonly nanoseconds: bigint
  /** The duration in the caller's own units. */
  readonly label: string
}

export const LONGEST_TIMER = 2 ** 31 - 1

function nanosecondsIn(unit: Unit): number {
  if (unit === 'nanosecond') return 1
  if (unit === 'microsecond') return 1e3
  return unit === 'millisecond' ? 1e6 : milliseconds({ [`${unit}s`]: 1 }) * 1e6
}

function readPart(what: string, amount: unknown, name: string): Span {
  const unit = UNITS.find((candidate) => name === candidate || name === `${candidate}s`)
  if (!unit)
    throw unknownName(
      'unit',
      name,
      UNITS.map((candidate) => `${candidate}s`),
    )
  if (typeof amount !== 'number' || !Number.isFinite(amount) || amount < 0) {
    throw wrongValue(`the amount in ${what}`, 'a finite number, zero or more', amount)
  }
  const size = nanosecondsIn(unit)
  const nanoseconds = BigInt(Math.trunc(amount)) * BigInt(size) + BigInt(Math.round((amount % 1) * size))
  return { nanoseconds, label: `${amount} ${unit}${amount === 1 ? '' : 's'}` }
}

export function readDuration(what: string, duration: unknown): Span {
  if (Array.isArray(duration) && duration.length === 2 && typeof duration[1] === 'string') {
    return readPart(what, duration[0], duration[1])
  }
  if (!isRecord(duration) || Object.keys(duration).length === 0) {
    throw wrongValue(what, "a duration such as [10, 'seconds'] or { minutes: 10 }", duration)
  }
  const parts = Object.entries(duration).map(([unit, amount]) => readPart(what, amount, unit))
  return {
    nanoseconds: parts.reduce((total, part) => total + part.nanoseconds, 0n),
    label: parts.map((part) => part.label).join(' '),
  }
}

/** A timer's length, given in milliseconds or as a duration. */
export function readMilliseconds(what: string, value: unknown): number {
  const length = typeof value === 'object' ? Number(readDuration(what, value).nanoseconds) / 1e6 : value
  if (typeof length === 'number' && length >= 0 && length <= LONGEST_TIMER) return length
  throw wrongValue(
    what,
    `from 0 to ${LONGEST_TIMER} milliseconds, or a duration such as [2, 'seconds']`,
    length,
  )
}

export function wordDuration(nanoseconds: bigint): string {
  if (nanoseconds < 1_000_000_000n) {
    const unit = UNITS[nanoseconds < 1000n ? 0 : nanoseconds < 1_000_000n ? 1 : 2]
    return readPart('a gap', Number(nanoseconds) / nanosecondsIn(unit), unit).label
  }
  const minutes = Number(nanoseconds / 60_000_000_000n)
  const amounts = {
    day: Math.floor(minutes / 1440),
    hour: Math.floor(minutes / 60) % 24,
    minute: minutes % 60,
    second: Number(nanoseconds % 60_000_000_000n) / 1e9,
  }
  // Not by date-fns, whose locale would add to the time of the import.
  return Object.entries(amounts)
    .flatMap(([unit, amount]) => (amount === 0 ? [] : `${amount} ${unit}${amount === 1 ? '' : 's'}`))
    .join(' ')
}
