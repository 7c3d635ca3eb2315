import { parseISO } from 'date-fns/parseISO'
import { peek, tagOf } from '../language/reflection.js'

/**
 * A point in time: a `Date`, ISO 8601 text, a Temporal instant, date or date-time, or anything with
 * `toDate()` or `toJSDate()`.
 *
 * @example
 * const createdAt: Time = new Date().toISOString()
 * assertRecent(createdAt)
 */
export type Time =
  | Date
  | string
  | { toDate(): Date }
  | { toJSDate(): Date }
  | { readonly epochNanoseconds: bigint }
  | { readonly calendarId: string; readonly year: number; readonly day: number }

// parseISO guesses at whatever it cannot read, so it only ever gets the parts that these accept.
const DATE = /^((?:\d{4}|[+-]\d{6})-\d\d-\d\d)(.*)$/
const CLOCK = /^[T ](\d\d:\d\d)(?:(:\d\d)(?:[.,](\d{1,9}))?)?(.*)$/i
const OFFSET = /^(?: ?(Z|UTC|\+00:?00 UTC)| ?([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?(.*)$/i
const SUFFIXES = /^(?:\[!?([\w+\-/:]+)\])?(?:\[!?u-ca=[\w-]+\])?$/i
const LONGEST_TIME_TEXT = 120

function parseTime(text: string): bigint | undefined {
  const [, date, afterDate = ''] = (text.length <= LONGEST_TIME_TEXT && DATE.exec(text)) || []
  if (date === undefined) return undefined
  const [, clock, seconds = ':00', fraction = '', afterClock = afterDate] = CLOCK.exec(afterDate) ?? []
  const [, utc, sign, hours = 0, minutes = 0, rest = afterClock] = (clock && OFFSET.exec(afterClock)) || []
  const suffixes = SUFFIXES.exec(rest)
  if (!suffixes) return undefined
  // A named zone without an offset is a local time, and reading that as UTC would be a guess.
  if (!utc && !sign && !/^(etc\/)?utc$/i.test(suffixes[1] ?? 'UTC')) return undefined
  const whole = parseISO(`${date}T${clock ?? '00:00'}${seconds}Z`).getTime()
  if (Number.isNaN(whole)) return undefined
  const offset = (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000
  return BigInt(whole - offset) * 1_000_000n + BigInt(fraction.padEnd(9, '0'))
}

export function isDate(value: unknown): value is Date {
  return tagOf(value) === 'Date'
}

function instantOfDate(value: unknown): bigint | undefined {
  const time = isDate(value) ? value.getTime() : Number.NaN
  return Number.isNaN(time) ? undefined : BigInt(time) * 1_000_000n
}

/** Whether a value has the documented shape of Firestore's `Timestamp`. */
export function isTimestamp(value: object): value is { seconds: number; nanoseconds: number } {
  if (typeof peek(value, 'toDate') !== 'function' || typeof peek(value, 'toMillis') !== 'function')
    return false
  const { seconds, nanoseconds } = value as Record<string, unknown>
  return Number.isInteger(seconds) && Number.isInteger(nanoseconds)
}

/** Nanoseconds since 1970, or `undefined` for a value that is no time. */
export function instantOf(value: unknown): bigint | undefined {
  if (typeof value === 'string') return parseTime(value)
  if (typeof value !== 'object' || value === null) return undefined
  const tag = tagOf(value)
  if (tag === 'Date') return instantOfDate(value)
  if (tag === 'Temporal.PlainDate' || tag === 'Temporal.PlainDateTime') return parseTime(String(value))
  // Its `toDate` stops at milliseconds.
  if (isTimestamp(value)) return BigInt(value.seconds) * 1_000_000_000n + BigInt(value.nanoseconds)
  const epochNanoseconds = peek(value, 'epochNanoseconds')
  if (tag.startsWith('Temporal.')) return typeof epochNanoseconds === 'bigint' ? epochNanoseconds : undefined
  const convert = peek(value, 'toJSDate') ?? peek(value, 'toDate')
  return typeof convert === 'function' ? instantOfDate(convert.call(value)) : undefined
}

export function gapBetween(one: bigint, other: bigint): bigint {
  return one > other ? one - other : other - one
}
