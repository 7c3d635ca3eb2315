import { anything, assertContains, assertionFails, refuteContains } from 'flow-assert'
import { expect, test } from 'vitest'
import { expectMisuse } from '../support/errors.js'

// Each row: a whole, a part that it has, one of which it has nothing, and options.
test.each([
  [[1, 2, 3], 2, 4],
  [
    [1, 2, 2],
    [2, 2, 1],
    [4, 5],
  ],
  [[1, 2], new Set([2]), new Set([3])],
  [[undefined], undefined, null],
  [[1, 'a'], [anything, 1], /b/],
  [
    [[1, 2], [3]],
    [1, 2],
    [2, 1],
  ],
  [[[1, 2], [3]], [[3]], [[1]]],
  [new Set([{ a: 1 }]), { a: 1 }, {}],
  [Uint8Array.of(1, 2), [2], 3],
  [{ a: 1, b: { c: 2 } }, { b: { c: 2 } }, { a: 2, b: {}, z: undefined }],
  [{ a: 1 }, new Map([['a', 1]]), new Map([['a', 2]])],
  [new URL('https://shop.test/a'), { pathname: '/a' }, { pathname: '/b' }],
  [
    new Map([
      ['a', 1],
      ['b', 2],
    ]),
    { a: 1 },
    { a: 2, has: anything },
  ],
  [
    new Map([
      [{ k: 1 }, 1],
      [{ k: 2 }, 2],
    ]),
    new Map([[{ k: 1 }, 1]]),
    new Map([[{ k: 3 }, 1]]),
  ],
  [new Headers({ Accept: 'a' }), { Accept: 'a' }, { 'not a name': 'a' }],
  [new URLSearchParams('a=1&a=2&b=3'), { a: ['1', '2'], b: '3' }, { a: '3' }],
  ['green tea', 'n t', 'Tea'],
  ['green tea', ['tea', /^g/], ['milk', /^t/]],
  ['Green\n tea', 'green TEA', 'greentea', { whitespace: 'squish', ignoreCase: true }],
  ['a b', ' ', '\t', { whitespace: 'trim' }],
  [[{ id: 1, n: 1 }], { n: 1.1 }, { id: 1, n: 2 }, { except: ['id'], within: 0.1 }],
  [[{ id: 1, n: 1 }], { n: 1 }, { n: 2 }, { only: 'expectedKeys' }],
  [[{ a: { id: 1 } }], { a: { id: 1, n: 1 } }, { a: { id: 2 } }, { only: ['**.id'] }],
  [['A'], 'a', 'b', { map: (text) => text.toLowerCase() }],
])('%# %o has %o and not %o', (whole, present, absent, options) => {
  expect(assertContains(whole, present, options)).toBe(whole)
  expect(refuteContains(whole, absent, options)).toBe(whole)
  assertionFails(/^Expected .* missing/, { operator: 'assertContains' }, () =>
    assertContains(whole, absent, options),
  )
  assertionFails('Found what should not be there', () => refuteContains(whole, present, options))
})

test('having some of the items fails both ways', () => {
  assertionFails('Expected items are missing\n  missing 4\n  Searched: [1, 2]', () =>
    assertContains([1, 2], [1, 4]),
  )
  assertionFails(/found 1/, () => refuteContains([1, 2], [4, 1]))
  assertionFails(/missing 1/, () => assertContains([1], [1, 1]))
})

test('a missing object is shown against the nearest item', () => {
  assertionFails(/nearest items:\n {2}\[1\]\.qty: expected 3, got 2/, () =>
    assertContains(
      [
        { id: 1, qty: 1 },
        { id: 2, qty: 2 },
      ],
      { id: 2, qty: 3 },
    ),
  )
})

test('a mistyped path cannot make the refutation pass', () => {
  assertionFails(/found/, () => refuteContains([{ id: 1 }], { id: 1 }, { only: ['di'] }))
})

test('nothing at all is a failure both ways', () => {
  assertionFails(/got null/, () => assertContains(null, 1))
  assertionFails(/^why\n[\s\S]*got undefined/, () => refuteContains(undefined, 1, { message: 'why' }))
})

test.each([
  [[1], [], /checks nothing/],
  ['a', '', /empty string/],
  [{}, {}, /empty object/],
  [5, 5, /the subject must be a list/],
  [[1].values(), 1, /the subject must be a list/],
  ['15', 5, /text or a regex/],
  [{ a: 1 }, 'a', /use assertFields/],
  [[1], Promise.resolve(1), /await/],
  [[1], 1, /leave nothing of the items/, { only: ['0'] }],
  [{ a: 1 }, { a: 2 }, /leave no entry/, { except: ['a'] }],
])('%# %o and %o are refused', async (whole, part, message, options) => {
  await expectMisuse(() => assertContains(whole, part, options), message)
  await expectMisuse(() => refuteContains(whole, part, options), message)
})
