import { defineEquality, isEqual } from 'flow-assert'
import { expect, test } from 'vitest'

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

// While any view is defined, nothing is read in place.
test.each(PAIRS)('%s gets one verdict, read in place or not', (_, verdict, make) => {
  const inPlace = isEqual(make(1), make(2))
  const undo = defineEquality(class {}, () => 0)
  const dissected = isEqual(make(1), make(2))
  undo()
  expect([inPlace, dissected]).toEqual([verdict, verdict])
})
