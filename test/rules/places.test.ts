import { assertContains, assertEq, containing, inAnyOrder, isEqual, matching } from 'flow-assert'
import { expect, test } from 'vitest'
import { caught, expectMisuse } from '../support/errors.js'

class Row {
  constructor(id) {
    this.id = id
  }
}
const bill = (id, net, at, note) => ({ id, lines: [{ net }], at: new Date(at), note })
const BILLS = {
  at: { 'lines.net': { within: 0.01 }, at: { within: [2, 'seconds'] }, note: { ignoreCase: true } },
}
const [near, exact] = [bill(1, 9.999, 1000, 'Paid'), bill(1, 10, 0, 'paid')]

test.each([
  ['each path has its own tolerance', near, exact, BILLS, true],
  ['and an id has none', { ...near, id: 1.001 }, exact, BILLS, false],
  [
    'in any order',
    [bill(2, 5, 0, ''), near],
    [exact, bill(2, 5, 0, '')],
    { ...BILLS, ignoreOrder: true },
    true,
  ],
  ['inside matchers', [near], containing(matching({ lines: inAnyOrder([{ net: 10 }]) })), BILLS, true],
  ['the deeper rule wins', { id: 1, n: 1 }, { id: 2, n: 2 }, { within: 1, at: { id: { within: 0 } } }, false],
  [
    'in whichever order it is written',
    { a: { b: 1 } },
    { a: { b: 2 } },
    { at: { 'a.b': { within: 0 }, a: { within: 1 } } },
    false,
  ],
  [
    'order can be asked for again',
    { a: [2, 1] },
    { a: [1, 2] },
    { ignoreOrder: 'deep', at: { a: { ignoreOrder: false } } },
    false,
  ],
  [
    'a percentage is of the expected number',
    [1_000_900, 0.0010009],
    [1_000_000, 0.001],
    { within: '0.1%' },
    true,
  ],
  ['to its last digit', 100.1, 100, { within: '0.1%' }, true],
  ['and leaves zero no room', 1e-9, 0, { within: '50%' }, false],
  [
    'an absent key or a hole is undefined',
    { a: undefined, c: new Array(1) },
    { b: undefined, c: [undefined] },
    { ignoreUndefined: true },
    true,
  ],
  ['but null is not', { a: null }, {}, { ignoreUndefined: true }, false],
  ['and a list keeps its length', [1, undefined], [1], { ignoreUndefined: true }, false],
  [
    'an instance may equal a literal',
    [new Row(2), new Row(1)],
    [{ id: 1 }, { id: 2 }],
    { ignoreClass: true, ignoreOrder: true },
    true,
  ],
  [
    'at just one place',
    [new Row(new Row(1))],
    [{ id: { id: 1 } }],
    { at: { id: { ignoreClass: true } } },
    false,
  ],
  ...[new Date(0), new Map(), [], new Error('')].map((value) => [
    `${value.constructor.name} stays what it is`,
    value,
    {},
    { ignoreClass: true },
    false,
  ]),
])('%s', (_, actual, expected, options, verdict) => {
  expect(isEqual(actual, expected, options)).toBe(verdict)
})

test('they reach the items of a search, and are named in a failure', async () => {
  assertContains([near], exact, BILLS)
  expect((await caught(() => assertEq({ ...near, at: new Date(5000) }, exact, BILLS))).message).toMatch(
    /at: expected .* ± 2 s.*\n.*Compared with: .*lines\.net/,
  )
})

test.each([
  [{ at: { a: { witin: 1 } } }, /within/],
  [{ at: { a: { except: ['b'] } } }, /except/],
  [{ at: { a: 1 } }, /at/],
  [{ at: ['a'] }, /at/],
  [{ within: '-1%' }, /within/],
  [{ ignoreClass: 'yes' }, /ignoreClass/],
])('%j is refused', (options, remedy) => expectMisuse(() => assertEq({ a: 1 }, { a: 1 }, options), remedy))
