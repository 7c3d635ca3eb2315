import { Option } from 'effect'
import * as f from 'flow-assert'
import { Map as FrozenMap, Set as FrozenSet, List } from 'immutable'
import { observable } from 'mobx'
import { describe, expect, test } from 'vitest'
import { caught, expectMisuse } from '../support/errors.js'
import { holding } from '../support/mailboxes.js'
import { called } from '../support/mocks.js'

class Row {
  secret = 'x'
}
class Bag {
  #items = ['x']
  label = 'bag';
  *[Symbol.iterator]() {
    yield* this.#items
  }
}

/** Subjects that hold the entry `secret: 'x'`. */
const KEYED = {
  object: () => ({ secret: 'x' }),
  'null-prototype object': () => Object.assign(Object.create(null), { secret: 'x' }),
  instance: () => new Row(),
  error: () => Object.assign(new Error('no'), { secret: 'x' }),
  map: () => new Map([['secret', 'x']]),
  'Immutable map': () => FrozenMap({ secret: 'x' }),
  'MobX map': () => observable.map({ secret: 'x' }),
  headers: () => new Headers({ Secret: 'x' }),
  'search parameters': () => new URLSearchParams('secret=x'),
}
/** Subjects that hold the item `'x'`. */
const LISTED = {
  text: () => 'x',
  list: () => ['x'],
  set: () => new Set('x'),
  'Immutable list': () => List(['x']),
  'Immutable set': () => FrozenSet(['x']),
  'MobX set': () => observable.set(['x']),
  option: () => Option.some('x'),
  iterable: () => new Bag(),
  iterator: () => ['x'].values(),
  bytes: () => Buffer.from('x'),
}
const OTHERS = {
  ...Object.fromEntries(
    [undefined, null, 0, 1, Number.NaN, '', true, 1n].map((value) => [`the value ${value}`, () => value]),
  ),
  'empty list': () => [],
  'empty object': () => ({}),
  'empty option': () => Option.none(),
  rows: () => [{ secret: 'x' }],
  'instance rows': () => [new Row()],
  JSON: () => '{"secret":"x"}',
  date: () => new Date(0),
  response: () => new Response('x'),
  promise: () => Promise.resolve('x'),
  chain: () => f.flow('x'),
  function: () => () => 'x',
  'throwing function': () => () => JSON.parse('x'),
  mock: () => called('x'),
  mailbox: () => holding('x', { secret: 'x' }),
}

const PARTS = [
  undefined,
  'x',
  'secret',
  /x/,
  1,
  ['x'],
  ['secret'],
  { secret: 'x' },
  { secret: 'y' },
  f.anything,
  f.matching({ secret: 'x' }),
]
const ARGUMENTS = [[], ...PARTS.map((part) => [part])]
const NAMES = Object.keys(f).filter((name) => name.startsWith('refute') && name !== 'refuteThat')

async function holds(check) {
  try {
    await check()
    return true
  } catch (error) {
    if (error instanceof f.AssertionError || error instanceof f.UsageError) return false
    throw error
  }
}

describe.each(Object.entries({ ...KEYED, ...LISTED, ...OTHERS }))('on %s', (_, make) => {
  test('no assertion holds together with its refutation', async () => {
    const both = []
    for (const name of NAMES) {
      for (const given of ARGUMENTS) {
        const args = name === 'refuteReceive' && given.length > 0 ? [...given, 0] : given
        const outcomes = [
          await holds(() => f[name](make(), ...args)),
          await holds(() => f[name.replace('refute', 'assert')](make(), ...args)),
        ]
        if (outcomes.every(Boolean)) both.push([name, ...args])
      }
    }
    expect(both).toEqual([])
  })

  test('no matcher holds together with its negation', async () => {
    const matchers = [
      f.containing('x'),
      f.containing({ secret: 'x' }),
      f.matching({ secret: 'x' }),
      f.hasLength(1),
      f.atLeast(0),
      f.startingWith('x'),
      f.hasSlice(['x']),
      f.inAnyOrder(['x']),
      f.instanceOf(Row),
      f.closeTo(1, 1),
      /x/,
    ]
    for (const matcher of matchers)
      expect([
        await holds(() => f.assertEq(make(), matcher)),
        await holds(() => f.assertEq(make(), f.not(matcher))),
      ]).not.toEqual([true, true])
  })
})

test.each(Object.entries(KEYED))('no refutation misses the entry of %s', async (_, make) => {
  const refutations = [
    () => f.refuteFields(make(), 'secret'),
    () => f.refuteFields({ a: make() }, 'a.secret'),
    () => f.refuteFields([make()], 'secret'),
    () => f.refuteFields({ a: [make()] }, '**.secret'),
    () => f.refuteContains(make(), { secret: 'x' }),
    () => f.refuteMatch(make(), { secret: 'x' }),
    () => f.refuteMatch({ a: make() }, { a: { secret: 'x' } }),
    () => f.assertEq(make(), f.not(f.containing({ secret: 'x' }))),
    () => f.assertEq(make(), f.not(f.matching({ secret: 'x' }))),
    () => f.assertEmpty(make()),
  ]
  for (const refutation of refutations)
    expect([`${refutation}`, await holds(refutation)]).toEqual([`${refutation}`, false])
  f.refuteFields(make(), 'other')
  f.refuteContains(make(), { secret: 'y' })
})

test.each(Object.entries(LISTED))('no refutation misses the item of %s', async (_, make) => {
  const refutations = [
    () => f.refuteContains(make(), 'x'),
    () => f.assertEq(make(), f.not(f.containing('x'))),
    () => f.assertEmpty(make()),
  ]
  for (const refutation of refutations)
    expect([`${refutation}`, await holds(refutation)]).toEqual([`${refutation}`, false])
})

test.each([
  [() => f.refuteContains([{ id: 1, name: 'Ada' }], { id: 1 }), /matching\(/],
  [() => f.refuteContains([new Row()], { secret: 'x' }), /ignoreClass/],
  [() => f.assertEq([new Row()], f.not(f.containing({ secret: 'x' }))), /ignoreClass/],
  [() => f.refuteContains(Buffer.from('token'), 'token'), /Decode/],
  [() => f.refuteContains([1], (n) => n > 0), /satisfies\(/],
  [() => f.refuteFields(new Response('{}'), 'password'), /response\.json/],
  [() => f.refuteMatch({ a: 'x' }, /x/), /regex matches only text/],
  [() => f.refuteMatch(new Map([['a', 1]]), { a: 1 }), /containing\(/],
  [() => f.refuteMatch([{ a: 1 }], { a: 1 }), /containing\(matching/],
  [() => f.refuteMatch('{"a":1}', { a: 1 }), /Parse/],
  [() => f.assertEq('10', f.not(f.greaterThan(5))), /says nothing about/],
  [() => f.refuteCalledWith(called({ id: 1, name: 'Ada' }), { id: 1 }), /matching\(/],
  [() => f.flow([new Row()]).each((row) => f.refuteFields(row, 'secret')), /chain/],
  [() => f.defineAssertion(() => ({ pass: false }))(1), /fail\(/],
  [() => f.refuteReceive(holding('saved'), 500), /timeout/],
  [() => f.refuteReceive(holding('saved'), { timeout: 5 }), /timeout/],
  [() => f.refuteReceive(holding(Buffer.from('{"a":1}')), { a: 1 }), /map/],
  [() => f.refuteReceived(holding('{"a":1}'), { a: 1 }), /map/],
])('%s could not have failed, and names the right call', (refutation, remedy) =>
  expectMisuse(refutation, remedy),
)

test.each([
  () => f.refuteContains([{ id: 1, name: 'Ada' }], { id: 2 }),
  () => f.refuteContains([], { id: 1 }),
  () => f.refuteContains([() => 1], (n) => n),
  () => f.refuteContains(Buffer.from('a'), 7),
  () => f.refuteMatch('{"a":2}', { a: 1 }),
  () => f.refuteCalledWith(called({ id: 1, name: 'Ada' }), { id: 2 }),
  () => f.refuteReceive(holding(200), 500, 0),
  () => f.refuteReceive(holding(), 500, 0),
  () => f.refuteReceived(holding('{"a":2}'), { a: 1 }),
])('%s did look, and holds', async (refutation) => {
  expect(await holds(refutation)).toBe(true)
})

test('refuteFields names the row that has the field', async () => {
  expect(
    (await caught(() => f.refuteFields([{ id: 1 }, { id: 2, home: { secret: 'x' } }], 'home.secret')))
      .message,
  ).toContain('[1].home.secret')
})
