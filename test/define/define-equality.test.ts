import Decimal from 'decimal.js'
import * as f from 'flow-assert'
import { expect, onTestFinished, test } from 'vitest'
import { expectMisuse } from '../support/errors.js'

const { isEqual } = f
const define = (Class, view) => onTestFinished(f.defineEquality(Class, view))

class Path {
  constructor(text, cache) {
    Object.assign(this, { text, cache })
  }
}
class Url extends Path {}

test('a view holds everywhere, under the rules in force, for subclasses too', () => {
  define(Path, (path) => path.text.split('/'))
  expect([
    isEqual(new Path('a/b', 1), new Path('a/b', 2)),
    isEqual(new Url('a/b', 1), new Url('a/b', 2)),
    isEqual(new Set([new Path('a', 1), new Path('b', 1)]), new Set([new Path('b'), new Path('a')])),
    isEqual(new Path('A/b'), new Path('b/a'), { ignoreCase: true, ignoreOrder: true }),
  ]).not.toContain(false)
  expect([
    isEqual(new Path('a'), new Path('b')),
    isEqual(new Path('a'), new Url('a')),
    isEqual(new Path('a'), ['a']),
  ]).not.toContain(true)
  const path = new Path('a')
  f.refuteThat(() => Object.assign(path, { cache: 1 }), { changes: () => path })
  expect(f.differences([path], [null])[0].reason).toBe('expected null, got Path(["a"])')
})

test('the latest view wins, and each can be undone alone', () => {
  const undo = [() => 0, (path) => path.cache].map((view) => f.defineEquality(Path, view))
  const verdict = () => isEqual(new Path('a', 1), new Path('b', 2))
  expect([verdict(), undo[1](), undo[1](), verdict(), undo[0](), verdict()]).toEqual([
    false,
    undefined,
    undefined,
    true,
    undefined,
    false,
  ])
})

test('it wins over a known type, a built-in and a time', () => {
  define(Decimal, (number) => number.isNegative())
  define(Date, (date) => date.getUTCFullYear())
  expect(
    isEqual([new Decimal(1), new Date(0)], [new Decimal(2), new Date(1e9)], { within: [1, 'second'] }),
  ).toBe(true)
  define(Date, (date) => ({ date: Symbol(date) }))
  expect(isEqual([[new Date(0)], 1], [1, [new Date(0)]], { ignoreOrder: true })).toBe(false)
})

test.each([
  [() => undefined, /returned undefined/],
  [async () => 1, /promise/],
  [(path) => path, /the instance itself/],
])('the view %s is refused', (view, message) => {
  define(Path, view)
  return expectMisuse(() => f.refuteEq(new Path('a'), new Path('b')), message)
})

test.each([
  [{}, String, /must be a class/],
  [Path, 'text', /the view must be a function/],
  [Object, String, /nearly every comparison/],
])('bad arguments are refused', (Class, view, message) =>
  expectMisuse(() => f.defineEquality(Class, view), message),
)
