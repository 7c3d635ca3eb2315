import {
  anything,
  assertContains,
  assertEq,
  assertionFails,
  assertMatch,
  differences,
  inAnyOrder,
  isEqual,
  refuteContains,
  satisfies,
} from 'flow-assert'
import { expect, test } from 'vitest'

// Each of these is past the size at which trying every pair is refused, so passing shows that it was not needed.
const SIZE = 5000
const times = (make, size = SIZE) => Array.from({ length: size }, (_, index) => make(index))
const anyOrder = { ignoreOrder: true }
const wrapped = (value, levels) =>
  levels === 0 ? value : { a: 1, b: 2, c: 3, inner: wrapped(value, levels - 1) }
class Sku {
  #code
  constructor(code) {
    this.#code = code
  }
  get code() {
    return this.#code
  }
}

test.each([
  ['rows', (n) => ({ id: n, tags: [`t${n}`] }), undefined, {}],
  ['rows that differ only deep inside', (n) => wrapped(n, 5), undefined, {}],
  ['rows that differ only late in a list', (n) => [...Array(160).fill(0), n], undefined, {}],
  ['long text', (n) => `${'x'.repeat(150)}${n}${'x'.repeat(150)}`, undefined, {}],
  ['dates', (n) => new Date(n), undefined, {}],
  ['maps, sets and bytes', (n) => new Map([['k', new Set([Uint16Array.of(n)])]]), undefined, {}],
  ['instances with hidden state', (n) => new Sku(n), undefined, {}],
  ['rows with a skipped key', (n) => ({ id: n, n }), (n) => ({ n }), { except: ['id'] }],
  ['rows with one chosen key', (n) => ({ id: n, n }), (n) => ({ n }), { only: ['n'] }],
  ['rows with a sought key', (n) => ({ id: n, n }), (n) => ({ n }), { only: ['**.n'] }],
  ['rows with a matcher', (n) => ({ id: n, n }), (n) => ({ id: anything, n }), {}],
  [
    'rows with matchers in different places',
    (n) => ({ a: n, b: n }),
    (n) => (n % 2 ? { a: anything, b: n } : { a: n, b: anything }),
    {},
  ],
  ['text under rules', (n) => ` Row ${n}`, (n) => `row ${n}`, { whitespace: 'trim', ignoreCase: true }],
  ['numbers under within', (n) => n / 100, (n) => n / 100 + 4, { within: 4.001 }],
  ['points under within', (n) => ({ x: n, y: -n }), (n) => ({ x: n + 0.1, y: -n }), { within: 0.2 }],
  [
    'times under within',
    (n) => new Date(n * 1000),
    (n) => new Date(n * 1000 + 900).toISOString(),
    { within: [1, 'second'] },
  ],
  ['nested lists in any order', (n) => [n, -n], (n) => [-n, n], { ignoreOrder: 'deep' }],
  ['duplicates', (n) => ({ n: n % 2 }), undefined, {}],
])('many %s are paired without trying every pair', (_name, makeActual, makeExpected = makeActual, rules) => {
  const [actual, expected] = [times(makeActual), times(makeExpected).reverse()]
  const options = { ...anyOrder, ...rules }
  expect(isEqual(actual, expected, options)).toBe(true)
  actual[1234] = makeActual(1e6 + 1)
  assertionFails(/^Values differ/, () => assertEq(actual, expected, options))
})

test('many patterns are paired by their exact keys', () => {
  const rows = times((id) => ({ id, name: `n${id}` }))
  expect(assertMatch(rows, inAnyOrder(times((id) => ({ id, name: /n/ })).reverse()))).toBe(rows)
})

test('a search among many items is not quadratic', () => {
  const rows = times((id) => ({ id }), 50_000)
  expect(
    assertContains(
      rows,
      times((n) => ({ id: n * 2 }), 25_000),
    ),
  ).toBe(rows)
  expect(
    refuteContains(
      rows,
      times((n) => ({ id: -1 - n }), 25_000),
    ),
  ).toBe(rows)
})

test('rows that point back at their list are paired', () => {
  const family = () => {
    const rows = []
    for (const id of times(Number, 3000)) rows.push({ id, rows })
    return rows
  }
  expect(isEqual(family(), family().reverse(), { ignoreOrder: 'deep' })).toBe(true)
})

test('a long cycle through sets needs no nested trials', () => {
  const ring = (lastName) => {
    const nodes = times((name) => ({ name, friends: new Set() }), 2000)
    for (const [index, node] of nodes.entries())
      node.friends.add(nodes.at(index - 1)).add(nodes[(index + 1) % 2000])
    nodes[1000].name = lastName
    return nodes[0]
  }
  expect([isEqual(ring('a'), ring('a')), isEqual(ring('a'), ring('b'))]).toEqual([true, false])
})

test('re-pairing can run through every item', () => {
  const expected = times((n) => satisfies((item) => item === n || item === n + 1), 999).concat(
    satisfies((item) => item === 0),
  )
  expect(isEqual(times(Number, 1000), expected, anyOrder)).toBe(true)
})

test('more kinds of loose item than are indexed still pair', () => {
  const row = () => Object.fromEntries(times((n) => [`k${n}`, n], 40))
  expect(
    isEqual(
      times(row, 40),
      times((n) => ({ ...row(), [`k${n}`]: anything }), 40),
      anyOrder,
    ),
  ).toBe(true)
})

test('one misfit among many alike is a failure, not a limit', () => {
  const positive = satisfies((n) => n > 0)
  assertionFails(/\[0\]: expected satisfies.*got 0/, () =>
    assertEq(
      times(Number),
      times(() => positive),
      anyOrder,
    ),
  )
})

test('each leftover is shown against its nearest counterpart', () => {
  const actual = times((id) => ({ id, name: `n${id}`, qty: 1 }))
  const expected = structuredClone(actual)
  expected[10].qty = 2
  expected[20].name = 'other'
  const found = differences(actual, expected.reverse(), anyOrder)
  expect(found.map(({ path }) => path.join('.')).sort()).toEqual(['10.qty', '20.name'])
})

test('bare leftovers go with the ones that are most like them', () => {
  const found = differences(['green tea', 100.5, 'jam'], [100.6, 'Jam', 'green\u00a0tea', true], anyOrder)
  expect(found.map(({ actual, expected }) => [actual, expected])).toEqual(
    expect.arrayContaining([
      [100.5, 100.6],
      ['jam', 'Jam'],
      ['green tea', 'green\u00a0tea'],
      [undefined, true],
    ]),
  )
})

test('a list that is too ambiguous to explain is named as a whole', () => {
  const expected = times((n) => satisfies((item) => item === n)).reverse()
  assertionFails(/cannot all be paired/, () => assertEq(times(Number, SIZE + 1), expected, anyOrder))
})

test('times that crowd each other fail, and do not reach the limit', () => {
  const actual = times((n) => new Date(n).toISOString())
  assertionFails(/^Values differ/, () =>
    assertEq(
      actual,
      times((n) => new Date(n * 0.7)),
      { ...anyOrder, within: [1, 'second'] },
    ),
  )
})

test('items that share a fingerprint by chance are not shown as counterparts', () => {
  const [actual, expected] = ['a', 'b'].map((tag) => times((id) => ({ id, name: tag + id }), 60_000))
  const paths = differences(actual, expected.reverse(), anyOrder).map(({ path }) => path[1])
  expect(new Set(paths)).toEqual(new Set(['name']))
})

test('a refutation that would have to try every pair is refused past the limit', () => {
  expect(() =>
    refuteContains(
      times(Number),
      times(() => satisfies((n) => n < 0)),
    ),
  ).toThrow(/limit of 2,000/)
})
