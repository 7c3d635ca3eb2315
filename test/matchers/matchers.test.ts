import vm from 'node:vm'
import * as f from 'flow-assert'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { expectMisuse } from '../support/errors.js'

const multipleOf = f.defineMatcher('multipleOf', (value, step) => value % step === 0)
class Pet {}
class Cat extends Pet {}

// Each row: a matcher, a value that it takes, one that it does not, and what the failure says.
test.each([
  [f.satisfies((n) => n > 1), 2, 1, /expected satisfies\(\(n\) => n > 1\), got 1/],
  [f.instanceOf(Pet), new Cat(), {}, /instanceOf\(Pet\)/],
  [f.instanceOf(Number), 1, '1', /instanceOf\(Number\)/],
  [f.instanceOf(String), Object('a'), null, /got null/],
  [f.instanceOf(Object), Object.create(null), 1, /got 1/],
  [f.instanceOf(Error), vm.runInNewContext('new TypeError()'), {}, /instanceOf\(Error\)/],
  [f.closeTo(1, 0.1), 1.1, 1.2, /expected 1 ± 0.1, got 1.2/],
  [f.closeTo(1, 0.1), 1, '1', /got "1"/],
  [f.closeTo('2022-01-02', [1, 'day']), new Date('2022-01-03'), '2022-01-04', /2 days later/],
  [f.inAnyOrder([1, { a: 2 }]), [{ a: 2 }, 1], [{ a: 3 }, 1], /value\[0\]\.a: expected 2, got 3/],
  [f.inAnyOrder([1]), new Set([1]), 1, /expected inAnyOrder\(\[1\]\), got 1/],
  [f.containing('a'), ['a', 'b'], ['b'], /missing "a"/],
  [f.containing('a'), 'bar', 5, /expected containing\("a"\)/],
  [f.containing({ a: 1 }), { a: 1, b: 2 }, 'a', /got "a"/],
  [f.hasSlice([2, f._]), [1, 2, 3], [1, 3, 2], /hasSlice\(\[2, anything\]\)/],
  [f.hasSlice([1]), Uint8Array.of(1), new Set([1]), /got Set/],
  [f.oneOf(1, { a: /x/ }), { a: 'x' }, { a: 'y' }, /oneOf\(1, \{ a: \/x\/ \}\)/],
  [f.not(f.oneOf(1, 2)), 3, 2, /not\(oneOf\(1, 2\)\)/],
  [f.conformsTo(z.object({ a: z.number() })), { a: 1 }, { a: 'x' }, /value\.a: .*number.*\(got "x"\)/],
  [f.conformsTo(v.object({ a: v.number() })), { a: 1 }, {}, /value\.a: Invalid key/],
  [f.conformsTo(v.string()), 'a', 1, /value: Invalid type/],
  [multipleOf(3), 6, 7, /expected multipleOf\(3\), got 7/],
])('%# %s works here and in Vitest', (matcher, good, bad, message) => {
  expect(f.isEqual({ value: good }, { value: matcher })).toBe(true)
  f.assertionFails(message, () => f.assertEq({ value: bad }, { value: matcher }))
  expect({ value: good }).toEqual({ value: matcher })
  expect({ value: bad }).not.toEqual({ value: matcher })
})

test.each([
  [expect.any(Number), 1, '1', /Any<Number>/],
  [
    expect.objectContaining({ a: f.closeTo(1, 1) }),
    { a: 2, b: 1 },
    { a: 3 },
    /ObjectContaining\(\{ a: closeTo/,
  ],
  [expect.not.stringContaining('a'), 'b', 'a', /StringNotContaining/],
  [{ asymmetricMatch: (value) => value === 1 }, 1, {}, /expected matcher, got \{\}/],
])("%# another library's matcher works here", (matcher, good, bad, message) => {
  expect(f.isEqual([0, good], [matcher, 0], { ignoreOrder: true })).toBe(true)
  f.assertionFails(message, () => f.assertEq([bad], [matcher]))
})

test.each([f.anything, f.not(1), expect.not.stringContaining('a')])(
  'a missing key or a hole does not match %s',
  (matcher) => {
    expect([
      f.isEqual({}, { a: matcher }),
      f.isEqual(new Array(1), [matcher]),
      f.isEqual(new Map(), new Map([[1, matcher]])),
    ]).toEqual([false, false, false])
  },
)

test('anything takes undefined', () => {
  expect(f.isEqual({ a: undefined }, { a: f.anything })).toBe(true)
})

test('the rules in force reach inside a matcher', () => {
  const options = { except: ['id'], ignoreCase: true }
  for (const matcher of [
    f.inAnyOrder([{ n: 'A' }]),
    f.containing({ n: 'A' }),
    f.hasSlice([{ n: 'A' }]),
    f.oneOf([{ n: 'A' }]),
  ]) {
    expect([
      f.isEqual([{ id: 1, n: 'a' }], matcher, options),
      f.isEqual([{ id: 1, n: 'a' }], matcher),
    ]).toEqual([true, false])
  }
})

test('matchers pair with set members and map keys', () => {
  expect(f.isEqual(new Set([1, 'a']), new Set([f.anything, 1]))).toBe(true)
  expect(f.isEqual(new Map([['k1', 1]]), new Map([[/^k/, 1]]))).toBe(true)
})

test('the three strengths', () => {
  const isOne = (n) => n === 1
  expect([
    f.isEqual({ a: 1 }, { a: isOne }),
    f.goodEnough({ a: 1 }, { a: isOne }),
    f.goodEnough({ a: 1, b: 1 }, { a: isOne }),
  ]).toEqual([false, true, false])
  expect(f.goodEnough({ type: String }, { type: String })).toBe(true)
  expect(f.goodEnough(2, f.not(isOne))).toBe(true)
})

test('an error in a predicate is not taken for a "no"', () => {
  expect(() =>
    f.refuteEq(
      null,
      f.satisfies((value) => value.length > 0),
    ),
  ).toThrow(TypeError)
})

test.each([
  [() => f.satisfies(1), /must be a function/],
  [() => f.satisfies(Boolean), /instanceOf\(Boolean\)/],
  [() => f.goodEnough({}, Pet), /Pet is a constructor/],
  [() => f.goodEnough(1, () => 1), /returned 1, not a boolean/],
  [() => f.refuteEq(1, f.not(f.satisfies(async () => false))), /cannot be async/],
  [() => f.satisfies(() => undefined).asymmetricMatch(1), /^satisfies: a predicate returned undefined/],
  [
    () =>
      f.isEqual(
        1,
        f.not((n) => n > 0),
      ),
    /not\(satisfies\(fn\)\)/,
  ],
  [() => f.instanceOf('string'), /a class/],
  [() => f.closeTo(1), /too few/],
  [() => f.closeTo(new Date(), 5), /for times/],
  [() => f.closeTo('soon', [1, 'day']), /ISO 8601/],
  [() => f.inAnyOrder('ab'), /a list or a set/],
  [() => f.containing([]), /checks nothing/],
  [() => f.hasSlice([]), /at least one item/],
  [() => f.oneOf(), /too few/],
  [() => f.not(Promise.resolve(1)), /await/],
  [() => f.conformsTo({}), /Standard Schema/],
  [() => f.isEqual('a', f.conformsTo(z.string().refine(async () => true))), /answers at once/],
  [() => f.defineMatcher('', () => true), /the name/],
  [() => f.isEqual(1, f.defineMatcher('odd', (n) => n % 2)()), /returned 1/],
])('%s is refused', (call, message) => expectMisuse(call, message))
