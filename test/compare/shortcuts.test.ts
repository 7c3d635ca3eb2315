import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Traversal } from '../../src/compare/walk/traversal.js'
import { readComparison } from '../../src/rules/comparison.js'
import { canPair, check, options, pairOf, rich } from '../support/arbitraries.js'
import { REAL_OBJECTS } from '../values/fixtures/real-objects.js'

const SYMBOL = Symbol('key')
class Row {
  id = 1
}
class Named extends Error {
  name = 'Named'
}
class Tucked {
  id = 1
  get secret() {
    return this.kept
  }
}
const withKey = (value, key, held) => Object.assign(value, { [key]: held })
const tucked = (value, key, held) => Object.defineProperty(value, key, { value: held, enumerable: false })

const PAIRS = [
  ['an instance with a symbol key', false, (n) => withKey(new Row(), SYMBOL, n)],
  ['an instance with state behind a getter', false, (n) => tucked(new Tucked(), 'kept', n)],
  ['a null-prototype object', false, (n) => withKey(Object.create(null), 'a', n)],
  ['a null-prototype object with a symbol key', false, (n) => withKey(Object.create(null), SYMBOL, n)],
  ['a map with a key of its own', false, (n) => withKey(new Map(), 'a', n)],
  ['a set with a symbol key', false, (n) => withKey(new Set(), SYMBOL, n)],
  ['a map that holds undefined', false, (n) => new Map([[n, undefined]])],
  ['an impostor of a map', false, () => Object.create(Map.prototype)],
  ['an impostor of bytes', false, () => Object.create(Uint8Array.prototype)],
  ['floats with NaN', true, () => Float64Array.of(Number.NaN)],
  ["an error's message", false, (n) => new Named(`${n}`)],
  ["an error's code", false, (n) => withKey(new Error('x'), 'code', n)],
  ["an error's cause", false, (n) => new Error('x', { cause: n })],
  ["an error's errors", false, (n) => new AggregateError([n], 'x')],
  [
    'an error whose stack is a key',
    true,
    (n) => Object.defineProperty(new Error('x'), 'stack', { value: n, enumerable: true }),
  ],
  [
    'an error whose name is a key on one side',
    true,
    (n) => (n === 1 ? withKey(new Error('x'), 'name', 'Error') : new Error('x')),
  ],
]

function verdict(actual, expected, given, takesShortcuts) {
  const walk = Object.assign(new Traversal(), { takesShortcuts })
  return walk.run(actual, expected, readComparison(given).scope)
}

test.each(PAIRS)('%s gets one verdict, with shortcuts and without', (_, wanted, make) => {
  expect([true, false].map((takes) => verdict(make(1), make(2), {}, takes))).toEqual([wanted, wanted])
})

const MAKERS = [
  ...PAIRS.map(([, , make]) => make),
  ...Object.entries(REAL_OBJECTS).flatMap(([name, [make]]) => (name === 'CryptoKey' ? [] : [make])),
  (n) => withKey(new Date(0), SYMBOL, n),
  (n) => withKey(new Error('x'), 'retry', n === 1 ? () => {} : n),
  (n) => withKey(new Row(), 'a', n),
]
const made = fc
  .tuple(fc.constantFrom(...MAKERS), fc.constantFrom(1, 1, 2))
  .map(([make, n]) => [make(1), make(n)])
const pair = fc.oneof(pairOf(rich), made)

test('each shortcut gives the verdict of the general path', () => {
  const verdicts = new Set()
  check(
    fc.property(pair, options, ([actual, expected], given) => {
      const general = verdict({ a: actual }, { a: expected }, given, false)
      verdicts.add(general)
      return verdict({ a: actual }, { a: expected }, given, true) === general
    }),
    3000,
  )
  expect(verdicts.size).toBe(2)
})

test('the loop for plain data gives the verdict of the general path, past its depth and budget too', () => {
  const verdicts = new Set()
  const filler = (length) => Array.from({ length }, (_, id) => ({ id, holes: Array(2) }))
  const buried = (value, levels, length) =>
    levels === 0 ? value : { before: filler(length), rest: [buried(value, levels - 1, length)] }
  check(
    fc.property(pair, fc.nat(10), fc.constantFrom(0, 3, 90), (sides, levels, length) => {
      const [actual, expected] = sides.map((side) => [{ a: buried(side, levels, length) }, side])
      const general = verdict(actual, expected, {}, false)
      verdicts.add(general)
      return verdict(actual, expected, {}, true) === general
    }),
    1000,
  )
  expect(verdicts.size).toBe(2)
})

test('the loop for plain data reads a getter once, and tells a hole from undefined', () => {
  let reads = 0
  const counted = {
    get id() {
      return ++reads
    },
    row: new Row(),
  }
  expect([verdict({ a: counted }, { a: { id: 1, row: new Row() } }, {}, true), reads]).toEqual([true, 1])
  expect(verdict({ a: Array(1) }, { a: [undefined] }, {}, true)).toBe(false)
})

test('pairing by id, and by fingerprint, gives the verdict of trying every pair', () => {
  const verdicts = new Set()
  check(
    fc.property(
      fc.array(pair, { minLength: 1, maxLength: 3 }),
      options,
      fc.boolean(),
      (pairs, drawn, hasIds) => {
        const given = { ...drawn, strict: false, ignoreOrder: true }
        // Pairing by id starts at eight rows.
        const rowsOf = (side) =>
          Array.from({ length: hasIds ? 8 : pairs.length }, (_, at) => ({
            key: hasIds ? at : 0,
            a: pairs[at]?.[side],
          }))
        const [actual, expected] = [rowsOf(0), rowsOf(1).reverse()]
        const fits = (one, other) => verdict([one], [other], given, false)
        const general =
          hasIds && given.only ? verdict(actual, expected, given, false) : canPair(actual, expected, fits)
        verdicts.add(general)
        return verdict(actual, expected, given, true) === general
      },
    ),
    600,
  )
  expect(verdicts.size).toBe(2)
})
