import Decimal from 'decimal.js'
import * as f from 'flow-assert'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { caught, expectMisuse } from '../support/errors.js'

const user = { id: 1, home: { city: 'Oslo' }, 'a.b': 'literal', a: { b: 'nested' }, tags: ['x', 'y'] }
const pending = Promise.resolve()
const throwing = (error) => () => {
  throw error
}

test.each([
  [() => f.assertSame(pending, pending) === pending, true],
  [() => f.assertSame(Number.NaN, Number.NaN), Number.NaN],
  [() => f.assertLength(new Map([[1, 2]]), f.atLeast(1)).size, 1],
  [() => f.assertGreaterThan(2n ** 64n, 1), 2n ** 64n],
  [() => f.assertLessThan('2026-03-01T10:00+02:00', new Date('2026-03-01T09:00Z')), '2026-03-01T10:00+02:00'],
  [() => `${f.assertGreaterThan(new Decimal('0.30000000000000000001'), 0.3)}`, '0.30000000000000000001'],
  [() => f.assertBetween('b', 'a', 'b'), 'b'],
  [() => f.assertInstanceOf(pending, Promise) === pending, true],
  [() => f.assertInstanceOf('a', String), 'a'],
  [() => f.refuteThrows(async () => 7), 7],
  [() => f.assertThrows(throwing(new Error('[db] no row')), f.containing('no row')).message, '[db] no row'],
  [() => f.assertThrows(throwing(new Error('[db] no row')), f.startingWith('[db]')).message, '[db] no row'],
  [() => f.assertThrows(() => z.number().parse('x'), z.ZodError).issues.length, 1],
  [() => f.flow(user).get('home.city').value, 'Oslo'],
  [() => f.flow(user).get('a.b').value, 'literal'],
  [() => f.flow(user).get('tags').get(-1).value, 'y'],
  [() => f.isEqual(['a', 'b', 'c'], f.endingWith([/b/, 'c'])), true],
  [() => f.isEqual(['a'], f.startingWith(['a', 'b'])), false],
  [() => f.isEqual(' Tea ', f.endingWith('EA'), { whitespace: 'trim', ignoreCase: true }), true],
  [() => f.isEqual([1, 2], f.hasLength(3), { within: 5 }), false],
  [() => f.isEqual({ n: 5 }, { n: f.between(1, 5) }), true],
  [() => f.isEqual({ owner: { ...user } }, { owner: f.sameAs(user) }), false],
  [() => f.isEqual([user], [f.matching({ home: { city: /sl/ } })]), true],
])('%s gives %o', async (check, result) => {
  expect(await check()).toEqual(result)
})

test.each([
  [() => f.assertSame({ id: 1 }, { id: 1 }), /\{ id: 1 \}[\s\S]*equal, but are two objects/],
  [() => f.assertSame({ id: 1 }, { id: 2 }, 'owners'), /^owners\n.*\n {2}id: expected 2, got 1/],
  [() => f.assertSame(0, -0), /expected -0, got 0/],
  [() => f.refuteSame(user, user), /both are \{ id: 1/],
  [() => f.assertLength(['tea', 'jam'], 3), /length of 3\n {2}got 2: \["tea", "jam"\]/],
  [() => f.assertLength(undefined, 0), /length of 0\n {2}got undefined/],
  [() => f.refuteEmpty(null), /got null/],
  [() => f.assertGreaterThan(41.5, 60), /greater than 60\n {2}got 41.5$/],
  [() => f.assertGreaterThan('10', 9), /got "10", which is no number/],
  [() => f.assertLessThan(null, 1), /got null, which is no number/],
  [() => f.assertAtMost(Number.NaN, 1), /got NaN/],
  [() => f.assertAtLeast('Fri, 02 Jan 2026 00:00:00 GMT', new Date(0)), /which is no time/],
  [() => f.assertBetween(6, 1, 5), /between 1 and 5\n {2}got 6/],
  [() => f.assertInstanceOf(new TypeError('boom'), RangeError), /RangeError\n.*TypeError.*boom/],
  [() => f.assertInstanceOf(new (class Row {})(), class Row {}), /another class of the same name/],
  [() => f.refuteThrows(throwing(new Error('boom'))), /boom/],
  [() => f.refuteThrows(() => Promise.reject(new Error('late'))), /late/],
  [() => f.refuteMatch(user, { home: { city: /sl/ } }), /\/sl\/[\s\S]*Oslo|Oslo[\s\S]*\/sl\//],
  [() => f.assertThrows(throwing(new RangeError('x')), z.ZodError), /ZodError/],
  [() => f.assertOk({ ok: false, status: 'fulfilled' }), /ok: false/],
  [
    () => f.flow(user).at('home.city', (city) => city.assertEq('Rome')),
    /home\.city: expected "Rome", got "Oslo"/,
  ],
  [() => f.flow(user).get('tags').get(-3), /-3/],
  [() => f.assertEq(1, 2, 'totals'), /^totals\nValues differ/],
])('%s fails with both values', async (check, message) => {
  expect(await caught(check)).toMatchObject({
    name: 'AssertionError',
    message: expect.stringMatching(message),
  })
})

test.each([
  [() => f.assertSame(1, f.anything), /assertEq/],
  [() => f.refuteSame(pending, 1), /await/],
  [() => f.refuteSame(1, pending), /await/],
  [() => f.assertLength([], -1), /whole number/],
  [() => f.assertLength({ a: 1 }, 1), /Object\.keys/],
  [() => f.assertGreaterThan(5, undefined), /bound must be a number/],
  [() => f.atMost(Number.NaN), /bound must be/],
  [() => f.assertBetween(5, 9, 1), /lower bound first/],
  [() => f.between(1, 'z'), /different kinds/],
  [() => f.assertInstanceOf(1, 'Number'), /class/],
  [() => f.startingWith(''), /Name what to look for/],
  [() => f.refuteThrows(5), /function/],
  [() => f.createProve((_, run) => run()).prove('Fri, 02 Jan 2026', '<', 'Thu, 01 Jan 2026'), /ISO 8601/],
])('%s is refused with its remedy', (check, remedy) => expectMisuse(check, remedy))

test("a user's own method wins over a built-in one that is newer than createFlow", () => {
  const assertLength = f.defineAssertion(() => f.fail('mine'))
  expect(() => f.createFlow({ assertLength })([]).assertLength()).toThrow('mine')
})

test('an example may give a list of arguments', () => {
  const { examples } = f.createProve((_, run) => run())
  examples(Math.max, { two: { args: [1, 2], returns: 2 } })
  expect(() => examples(Math.max, { two: { args: [1, 2], returns: 1 } })).toThrow(/expected 1, got 2/)
})

test('assertEventually reads once more at its deadline', async () => {
  let reads = 0
  expect(await f.assertEventually(() => ++reads, 2, { timeout: 200, interval: [1, 'day'] })).toBe(2)
})
