import fc from 'fast-check'
import { anything, assertEq, assertMatch, differences, isEqual, satisfies } from 'flow-assert'
import { describe, expect, test } from 'vitest'
import { check, json, nearly, options } from '../support/arbitraries.js'
import { caught } from '../support/errors.js'

const row = (id) => ({ id, name: `user ${id}`, city: `city ${id}`, zip: id * 7 })
const rows = (count, from = 0) => Array.from({ length: count }, (_, index) => row(from + index))
const linesOf = async (...args) =>
  (await caught(() => assertEq(...args))).message.split('\n').map((line) => line.trim())

const EDITS = {
  remove: (list, at) => list.toSpliced(at, 1),
  insert: (list, at, _, fresh) => list.toSpliced(at, 0, row(fresh)),
  change: (list, at, _, fresh) => list.with(at, { ...list[at], name: `other ${fresh}` }),
  move: (list, at, to) => list.toSpliced(at, 1).toSpliced(to, 0, list[at]),
}

describe.each([
  ['at the top', (list) => list, {}],
  ['deep inside, under rules', (list) => ({ a: [{ list }] }), { except: ['**.seen'], ignoreCase: true }],
])('%s', (_, wrap, rules) => {
  test('k edits to a list of distinct rows are reported as at most k', () => {
    const edit = fc.tuple(fc.constantFrom(...Object.values(EDITS)), fc.nat(), fc.nat())
    check(
      fc.property(
        fc.integer({ min: 10, max: 120 }),
        fc.array(edit, { minLength: 1, maxLength: 8 }),
        (size, edits) => {
          const edited = edits.reduce(
            (list, [apply, at, to], index) => apply(list, at % list.length, to % list.length, 1000 + index),
            rows(size),
          )
          const actual = rules.except
            ? edited.map((one, seen) => ({ ...one, seen, name: one.name.toUpperCase() }))
            : edited
          // A row that took another's place differs in each field, and counts once.
          const places = differences(wrap(actual), wrap(rows(size)), rules).map(({ path }, at) =>
            typeof path.at(-1) === 'string' ? path.slice(0, -1).join() : at,
          )
          const found = new Set(places).size
          expect(found).toBeLessThanOrEqual(edits.length)
          expect(found > 0).toBe(JSON.stringify(edited) !== JSON.stringify(rows(size)))
        },
      ),
    )
  })
})

test('a list has differences just when it is not equal, whatever the rules and matchers', () => {
  check(
    fc.property(fc.array(json, { maxLength: 12 }), options, fc.gen(), (actual, given, random) => {
      const expected = actual.filter(() => random(fc.nat, 9) > 0).map((item) => nearly(item, random))
      const rules = { ...given, strict: false }
      return differences(actual, expected, rules).length > 0 !== isEqual(actual, expected, rules)
    }),
    1500,
  )
})

test('each edit is named, and the error, its differences and the diff of a runner tell one story', async () => {
  const expected = rows(300)
  const actual = EDITS.move(EDITS.change(expected.slice(1), 100, 0, 'x'), 20, 200)
  const error = await caught(() => assertEq(actual, expected))
  expect(error.message.split('\n')).toEqual([
    'Values differ in 3 places',
    '  [0]: missing, expected { id: 0, name: "user 0", city: "city 0", zip: 0 }',
    '  [99].name: expected "user 101", got "other x"',
    '  [200]: moved from [21], { id: 21, name: "user 21", city: "city 21", zip: 147 }',
  ])
  expect(error.differences.map(({ path }) => path)).toEqual([[0], [99, 'name'], [200]])
  expect(error.differences).toEqual(differences(actual, expected))
  expect(
    [Object.keys(error.actual).length, Object.keys(error.expected).length].every((size) => size <= 3),
  ).toBe(true)
})

test('two rows that are missing from 100,000 are two places', () => {
  const expected = rows(100_000)
  const actual = expected.filter(({ id }) => id !== 10_000 && id !== 70_000)
  expect(differences(actual, expected).map(({ path }) => path)).toEqual([[10_000], [70_000]])
})

test('matchers and patterns take part', async () => {
  const loose = rows(30).map((one) => ({ ...one, id: anything }))
  expect(differences(rows(29, 1), loose).map(({ path }) => path)).toEqual([[0]])
  const { differences: found } = await caught(() =>
    assertMatch(
      rows(31),
      rows(30, 1).map(({ id }) => ({ id })),
    ),
  )
  expect(found).toMatchObject([{ path: [0], reason: expect.stringMatching(/^unexpected/) }])
})

test('the same items in another order take a few lines', async () => {
  expect(await linesOf(rows(500).reverse(), rows(500))).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/same 500 items in reverse order/),
      'They are equal with { ignoreOrder: true }',
    ]),
  )
  expect((await linesOf(rows(500).reverse(), rows(500))).length).toBeLessThan(9)
})

test('lists that differ only in place are explained by position', async () => {
  expect(await linesOf([1, 2, 3, 4], [1, 9, 3, 8])).toEqual([
    'Values differ in 2 places',
    '[1]: expected 9, got 2',
    '[3]: expected 8, got 4',
  ])
})

test('a predicate that throws on an item that it was not written for hides no failure', async () => {
  const expected = [1, satisfies((text) => text.toUpperCase() === 'A'), null, 5]
  expect(
    (await caught(() => assertEq([2, 'b', null, 6], expected))).differences.map(({ path }) => path),
  ).toEqual([[0], [1], [3]])
})

test('rows that refer to their list can be aligned', () => {
  const [actual, expected] = [rows(20, 1), rows(21)].map((list) =>
    Object.assign(
      list,
      list.map((one) => ({ ...one, list })),
    ),
  )
  expect(differences(actual, expected).map(({ path }) => path[0])).toContain(0)
})

test("a user's compare is asked a bounded number of times about lists with nothing in common", async () => {
  const asked = async (size) => {
    let calls = 0
    await caught(() => assertEq(rows(size), rows(size, size), { compare: () => void calls++ }))
    return calls
  }
  expect(await asked(20_000)).toBeLessThan(20 * 20_000)
})

test('a check that passes reads each value once', () => {
  let reads = 0
  const counted = rows(50).map(({ id }) => ({
    get id() {
      reads++
      return id
    },
  }))
  assertEq(
    counted,
    rows(50).map(({ id }) => ({ id })),
  )
  expect(reads).toBe(50)
})
