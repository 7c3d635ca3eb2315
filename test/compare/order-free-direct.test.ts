import fc from 'fast-check'
import { isEqual } from 'flow-assert'
import { expect, test } from 'vitest'
import { check, json, nearly, options } from '../support/arbitraries.js'

class Row {}

/** A matching by augmenting paths, which asks the engine only about one pair at a time. */
function canPairAll(actual, expected, fits) {
  const holders = new Map()
  const place = (wanted, seen) =>
    actual.some((item, at) => {
      if (seen.has(at) || !fits(item, expected[wanted])) return false
      seen.add(at)
      return (!holders.has(at) || place(holders.get(at), seen)) && holders.set(at, wanted)
    })
  return expected.every((_, wanted) => place(wanted, new Set()))
}

function expectAgreement(lists) {
  const verdicts = new Set()
  check(
    fc.property(lists, options, ([actual, expected], given) => {
      const rules = { ...given, strict: false, ignoreOrder: given.ignoreOrder === 'deep' ? 'deep' : true }
      fc.pre(given.only !== 'expectedKeys')
      const verdict = isEqual(actual, expected.toReversed(), rules)
      verdicts.add(verdict)
      return verdict === canPairAll(actual, expected, (a, b) => isEqual([a], [b], rules))
    }),
  )
  expect(verdicts.size).toBe(2)
}

test('rows that are paired by their id get the verdict of a full search', () => {
  const ids = fc.constantFrom(
    (at) => at,
    (at) => at / 2,
    (at) => 'abcdABCD'[at],
    (at) => `2026-01-01T00:00:0${at}Z`,
    (at) => at % 7,
  )
  const lists = fc
    .tuple(ids, fc.array(json, { minLength: 8, maxLength: 8 }), fc.nat(11), fc.nat(7), fc.gen())
    .map(([idOf, parts, changed, swapped, random]) => [
      parts.map((a, at) => ({ id: idOf(at), a })),
      parts.map((a, at) => {
        const row = {
          id: idOf(at === swapped ? (at + 4) % 8 : at === (swapped + 4) % 8 && changed % 2 ? swapped : at),
          a,
        }
        return swapped > 2 ? { ...row, id: idOf(at) } : at === changed ? nearly(row, random) : row
      }),
    ])
  expectAgreement(lists)
  const asRows = (list) =>
    list.map((row) => (row.constructor === Object ? Object.assign(new Row(), row) : row))
  expectAgreement(
    lists.map(([actual, expected]) => [asRows(actual), expected[0].id ? expected : asRows(expected)]),
  )
})

test('numbers that are paired by sorting get the verdict of a full search', () => {
  const number = fc.constantFrom(0, -0, 0.5, 1, 1.1, 1.5, 2, 3, -1, Number.NaN, Infinity)
  const shift = fc.constantFrom(0, 0, 0, 0, 0, 0, 0.5, -1)
  const lists = fc.array(fc.tuple(number, shift), { minLength: 8, maxLength: 9 })
  expectAgreement(lists.map((pairs) => [pairs.map(([n]) => n), pairs.map(([n, by]) => n + by)]))
})
