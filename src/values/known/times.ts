import { isTimestamp } from '../../time/instant.js'
import { hasMethods } from '../keys.js'
import type { KnownType, Meaning } from './known-type.js'

interface Luxon {
  readonly isValid: boolean
  readonly invalidReason: string | null
  readonly zoneName: string
  readonly offset: number
  toMillis(): number
}

interface Moment {
  valueOf(): number
  utcOffset(): number
  /** The zones that the time zone plugins of Moment and Day.js add. */
  readonly _z?: { readonly name?: string } | null
  readonly $x?: { readonly $timezone?: string }
}

/** As ISO 8601 text, made here because each library's own depends on its locale. */
function asTime(name: string, milliseconds: number, offset: number, zone?: string): Meaning {
  if (Number.isNaN(milliseconds)) return { kind: 'atom', contents: 'invalid', name }
  const clock = new Date(milliseconds + offset * 60_000).toISOString().slice(0, -1)
  const hours = new Date(Math.abs(offset) * 60_000).toISOString().slice(11, 19).replace(/:00$/, '')
  const suffix = offset === 0 ? 'Z' : `${offset < 0 ? '-' : '+'}${hours}`
  return {
    kind: 'atom',
    contents: `${clock}${suffix}${zone && !/^UTC([+-]|$)/.test(zone) ? `[${zone}]` : ''}`,
    name,
  }
}

const moment = (name: string) => (value: Moment) =>
  asTime(name, value.valueOf(), value.utcOffset(), value._z?.name ?? value.$x?.$timezone)

function readTimestamp({ seconds, nanoseconds }: { seconds: number; nanoseconds: number }): Meaning {
  const whole = new Date(seconds * 1000).toISOString().slice(0, -4)
  return { kind: 'atom', contents: `${whole}${String(nanoseconds).padStart(9, '0')}Z`, name: 'Timestamp' }
}

export const timeTypes = (): KnownType[] => [
  {
    recognises: (value) => value.isLuxonDateTime === true && hasMethods(value, 'toMillis'),
    internals: /^(ts|_zone|loc|invalid|weekData|localWeekData|c|o|isLuxonDateTime)$/,
    read: (value: Luxon) =>
      value.isValid
        ? asTime('DateTime', value.toMillis(), value.offset, value.zoneName)
        : { kind: 'atom', contents: `invalid: ${value.invalidReason}`, name: 'DateTime' },
  },
  {
    recognises: (value) => '$d' in value && '$L' in value && hasMethods(value, 'utcOffset', 'toDate'),
    internals: /^\$/,
    read: moment('Dayjs'),
  },
  {
    recognises: (value) => value._isAMomentObject === true && hasMethods(value, 'utcOffset'),
    internals: /^_/,
    read: moment('Moment'),
  },
  { recognises: isTimestamp, internals: /^_?(nano)?seconds$/, read: readTimestamp },
]
