import { batch, prove } from 'flow-assert/vitest'
import { Temporal } from 'temporal-polyfill'
import { expect, test } from 'vitest'
import { readMilliseconds, wordDuration } from '../../src/time/duration.js'
import { instantOf } from '../../src/time/instant.js'

const THREE = BigInt(Date.UTC(2022, 0, 2, 3)) * 1_000_000n
const HOUR = 3_600_000_000_000n

test.each([
  ...[
    'T03:00:00Z',
    't03:00:00z',
    ' 03:00:00',
    'T03:00',
    ' 03:00:00 UTC',
    ' 03:00:00 +0000 UTC',
    'T03:00:00-00:00',
    'T03:00:00[UTC]',
  ].map((rest) => [rest, 0n]),
  ...[
    '+01',
    '+0100',
    '+01:00',
    ' +01',
    ' +01:00',
    '+01:00[Europe/Paris]',
    '+01:00[Europe/Paris][u-ca=iso8601]',
  ].map((zone) => [`T04:00:00${zone}`, 0n]),
  ['T08:30:00+05:30', 0n],
  ['T00:30:00-02:30', 0n],
  ['T03:00:00.5Z', 500_000_000n],
  ['T03:00:00,000000001Z', 1n],
  ['', -3n * HOUR],
  ['T24:00:00Z', 21n * HOUR],
])('2022-01-02%s is read', (rest, offset) => {
  expect(instantOf(`2022-01-02${rest}`)).toBe(THREE + offset)
})

test.each([
  '',
  '1234',
  '2022-01',
  '20220102',
  '01/02/2022',
  '2022/01/02',
  '02.01.2022',
  '2 Jan 2022',
  '2022-1-2',
  '2022-02-30',
  '2022-13-01',
  ' 2022-01-02',
  '2022-01-02Z',
  '2022-01-02T',
  '2022-01-02T03',
  '2022-01-02T25:00',
  '2022-01-02T03:60',
  '2022-01-02T03:00:00+5:30',
  '2022-01-02T03:00:00+24:00',
  '2022-01-02T03:00:00+01:0',
  '2022-01-02T03:00:00Zjunk',
  '2022-01-02T03:00:00Z\n',
  '2022-01-02T03:00:00 CET',
  '2022-01-02T03:00:00.0000000001Z',
  '2022-01-02T03:00:00[Europe/Paris]',
  `2022-01-02T03:00:00Z[${'x'.repeat(200)}]`,
])('%j is no time', (text) => {
  expect(instantOf(text)).toBeUndefined()
})

batch('objects as times', () => {
  prove(() => instantOf(Temporal.PlainDateTime.from('2022-01-02T03:00')), '==', THREE)
  prove(() => instantOf(Temporal.PlainDate.from('2022-01-02')), '==', THREE - 3n * HOUR)
  prove(() => instantOf(Temporal.ZonedDateTime.from('2022-01-02T04:00[Europe/Paris]')), '==', THREE)
  prove(() => instantOf(Temporal.PlainTime.from('03:00')), '==', undefined)
  prove(() => instantOf(new Date(Number.NaN)), '==', undefined)
  prove(() => instantOf({ toDate: () => 'soon' }), '==', undefined)
  prove(() => instantOf(1_641_092_400_000), '==', undefined)
})

batch('durations', () => {
  prove(() => readMilliseconds('it', [1, 'week']), '==', 604_800_000)
  prove(() => readMilliseconds('it', { second: 1.5, microseconds: 500 }), '==', 1500.5)
  prove(() => wordDuration(1n), '==', '1 nanosecond')
  prove(() => wordDuration(900_000n), '==', '900 microseconds')
  prove(() => wordDuration(25n * HOUR + 1_500_000_000n), '==', '1 day 1 hour 1.5 seconds')
})
