import { expect } from 'vitest'
import { read } from '../support/processes.js'

const FIXTURE = read('test/runners/fixtures/failures.js')

/** The failing tests, for a runner that needs `header` to get its functions. */
export const failuresWith = (header) => FIXTURE.replace(/.*/, header)

const lineOf = (text) => FIXTURE.slice(0, FIXTURE.indexOf(text)).split('\n').length

/** What every runner has to print for the failing tests. */
export function expectGoodReport({ code, output }) {
  const pointsAt = (text) => new RegExp(`failures\\.test\\.[cm]?js:${lineOf(text)}:`)
  const wanted = [
    /sums \(2\)/,
    /Prove with == failed\s+code: {2}Math\.max\(1, 2\) == 3/,
    pointsAt('Math.max'),
    /sums after the failure \(1\)/,
    /qty: expected 9 ± 1, got 2/,
    /qty: expected 4, got 2/,
    /Values differ in 50,000 places/,
    /wei: expected 31n, got 30n/,
    /did not arrive within 5 ms/,
    pointsAt('f.receiveOnly'),
    /async assertion pending/,
    pointsAt('f.refuteReceive'),
  ]
  for (const pattern of wanted) expect(output).toMatch(pattern)
  expect(output).not.toMatch(/EXCUSED|773[12]|serialize a BigInt|circular structure|could not be cloned/)
  expect([code > 0, output.length < 40_000]).toEqual([true, true])
}
