import { createSecretKey } from 'node:crypto'
import * as f from 'flow-assert'
import { JSDOM } from 'jsdom'
import { describe, expect, test } from 'vitest'
import { caught, expectMisuse, setWarnings } from '../support/errors.js'
import { holding } from '../support/mailboxes.js'
import { called } from '../support/mocks.js'

class Connection {
  close = () => this
}
class Auth {}
const form = new JSDOM('<form><input><p>Name is required</p></form>').window.document.forms[0]
const key = (byte) => createSecretKey(Buffer.alloc(32, byte))
const boom = () => {
  throw new Error('boom')
}
const failing = () => f.assertEq(1, 2)
const topics = { async subscribe() {} }
const task = Promise.resolve()
const proving = (...args) => f.createProve((_, run) => run()).prove(...args)
const set = called('k', 'v', 'EX', 60)
const reply = { errors: { email: 'bad' } }

// What is warned about, what the warning advises, and that spelling. Each of the two checks passes.
const KINDS = {
  'first arguments': [
    () => f.refuteCalledWith(set, 'k', 'v'),
    /equalTo/,
    () => f.refuteCalledWith(set, 'k', f.equalTo('v')),
  ],
  'first arguments, beside an unrelated call': [
    () =>
      f.refuteCalledWith(
        Object.assign(() => {}, { isSinonProxy: true, args: [['up'], ['failed', 1]] }),
        /failed/,
      ),
    /anything/,
    () => f.refuteCalledWith(called('up'), /failed/, f.anything),
  ],
  'more keys': [
    () => f.refuteContains([{ id: 1, done: true }, { id: 2 }], { id: 1 }),
    /equalTo/,
    () => f.refuteContains([{ id: 1, done: true }], f.equalTo({ id: 1 })),
  ],
  'more keys under not': [
    () => f.assertEq({ a: 1, b: 2 }, f.not({ a: 1 })),
    /equalTo/,
    () => f.assertEq({ a: 1, b: 2 }, f.not(f.equalTo({ a: 1 }))),
  ],
  "an error's message": [
    () => f.refuteContains([new Error('x')], 'x'),
    /equalTo/,
    () => f.refuteContains([new Error('x')], f.equalTo('x')),
  ],
  'a class for its instance': [
    () => f.refuteContains([new Auth()], Auth),
    /instanceOf/,
    () => f.refuteContains(['auth'], Auth),
  ],
  'a list of arguments': [
    () => f.refuteReceived(holding([1, 2]), 1),
    /equalTo/,
    () => f.refuteReceived(holding([1, 2]), f.equalTo(1)),
  ],
  'a timeout as the pattern': [
    () => f.refuteReceive(holding('up'), 500),
    /equalTo/,
    () => f.refuteReceive(holding('up'), f.equalTo(500)),
  ],
  'undecided values': [() => f.refuteEq(key(1), key(2)), /refuteSame/, () => f.refuteSame(key(1), key(2))],
  'undecided items': [
    () => f.refuteContains([new Connection()], new Connection()),
    /sameAs/,
    () => f.refuteContains([new Connection()], f.sameAs(new Connection())),
  ],
  'a key in JSON text': [
    () => f.refuteFields({ id: 1, schema: '{"key":1}' }, '**.key'),
    /leave it out/,
    () => f.refuteFields({ id: 1 }, '**.key'),
  ],
  'a key of a promise': [
    () => f.refuteFields({ task }, 'task.cancel'),
    /key in promise/,
    () => f.refute('cancel' in task),
  ],
  'a key of a function': [
    () => f.refuteFields(boom, 'cancel'),
    /key in fn/,
    () => f.refute('cancel' in boom),
  ],
  'a key of an opaque value': [
    () => f.refuteFields(new Blob([]), 'path'),
    /key in value/,
    () => f.refute('path' in new Blob([])),
  ],
  'texts of digits': [
    () => f.assertBetween('10115', '10', '15'),
    /assert\(a < b\)/,
    () => f.assert('10115' < '15'),
  ],
  'dates as texts': [
    () => proving('2024/01/02', '<', '2024/02/01'),
    /ISO 8601/,
    () => proving('2024-01-02', '<', '2024-02-01'),
  ],
  'an async subscribe': [
    () => f.mailbox(topics),
    /void source/,
    () => f.mailbox({ subscribe: () => void topics.subscribe() }),
  ],
  'a verdict after a check': [
    () => f.defineAssertion((n) => ({ n: f.assertPresent(n), pass: false }))(1),
    /return nothing/,
    () => f.defineAssertion((n) => void f.assertPresent(n))(1),
  ],
  'a part of a text': [
    () => f.refuteMatch('teapot', 'tea'),
    /equalTo/,
    () => f.refuteMatch('teapot', f.equalTo('tea')),
  ],
  'words of a text inside a pattern': [
    () => f.refuteMatch({ a: 'db is locked' }, { a: 'locked' }),
    /containing/,
    () => f.refuteMatch({ a: 'unlocked' }, { a: 'locked' }),
  ],
  'a part of a list': [
    () => f.refuteMatch({ a: [1, 2] }, { a: [1] }),
    /equalTo/,
    () => f.refuteMatch({ a: [1, 2] }, { a: f.equalTo([1]) }),
  ],
  'a part of a map': [
    () =>
      f.refuteMatch(
        new Map([
          [1, 1],
          [2, 2],
        ]),
        new Map([[1, 1]]),
      ),
    /containing/,
    () => f.refuteMatch(new Map([[2, 2]]), f.containing(new Map([[1, 1]]))),
  ],
  'a regex on a number': [
    () => f.refuteMatch(404, /^5/),
    /String\(value\)/,
    () => f.refuteMatch(String(404), /^5/),
  ],
  'text in a DOM node': [
    () => f.refuteContains(form, 'required'),
    /textContent/,
    () => f.refuteContains(form.textContent, 'optional'),
  ],
  'an empty pattern': [
    () => f.assertMatch(reply, { errors: {} }),
    /instanceOf\(Object\)/,
    () => f.assertMatch(reply, { errors: f.instanceOf(Object) }),
  ],
  'an empty pattern for a message': [
    () => f.assertReceive(holding(reply), {}),
    /equalTo\(\{\}\)/,
    () => f.assertReceive(holding({}), f.equalTo({})),
  ],
  'a promise that is defined': [
    () => f.assertDefined(task),
    /assertInstanceOf/,
    () => f.assertInstanceOf(task, Promise),
  ],
  'no description of an error': [
    () => f.assertThrows(boom, undefined),
    /Leave it out/,
    () => f.assertThrows(boom),
  ],
  'no description of a rejection': [
    () => f.assertRejects(async () => boom(), undefined),
    /give Error/,
    () => f.assertRejects(async () => boom(), Error),
  ],
  'no pattern for a message': [
    () => f.receive(holding(1), undefined),
    /anything/,
    () => f.receive(holding(1), f.anything),
  ],
  'a failure as the error': [
    () => f.assertThrows(failing, Error),
    /assertionFails/,
    () => f.assertionFails(/differ/, failing),
  ],
  'a failure as the rejection': [
    () => f.assertRejects(async () => failing()),
    /name its class/,
    () => f.assertRejects(async () => failing(), f.AssertionError),
  ],
  'an unused chain': [
    () => f.flow([{ a: 1 }]).each((row) => void f.refute(row.a)),
    /\.value/,
    () => f.flow([{}]).each((row) => void f.refute(row.value.a)),
  ],
  'an unused chain in an async callback': [
    () => f.flow({ a: 1 }).at('a', async (_) => {}),
    /its methods/,
    () => f.flow({ a: 1 }).at('a', async (a) => a.assertEq(1)),
  ],
}

describe.each(Object.entries(KINDS))('%s', (_, [doubtful, advice, advised]) => {
  const passes = (check) => expect((async () => void (await check()))()).resolves.toBeUndefined()

  test('gets a warning', () => expectMisuse(doubtful, advice))
  test('gets none as the warning advises', () => passes(advised))
  test('passes', () => {
    setWarnings('off')
    return passes(doubtful)
  })
})

test.each([
  f.closeTo(5, 1),
  f.closeTo(new Date(), [1, 'day']),
  f.containing(1),
  f.inAnyOrder([1]),
  f.inOrder([1]),
  f.hasSlice([1]),
  f.every(1),
  f.hasLength(1),
  f.startingWith('t'),
  f.json(1),
  f.matching({ a: 1 }),
  f.atLeast(1),
  f.oneOf(/t/, f.atMost(1)),
  f.allOf(/t/),
])('the negation of %s gets a warning on a value of another kind', (matcher) =>
  expectMisuse(() => f.assertEq(true, f.not(matcher)), /kind/),
)

test.each([
  () => f.assertEq(true, f.not(f.oneOf(/t/, false))),
  () => f.refuteMatch({ error: null }, { error: /failed/ }),
  () => f.assertThrows(failing, { name: 'AssertionError' }),
  () => f.assertThrows(failing, f.instanceOf(f.AssertionError)),
  () =>
    f.assertContains(
      [
        { id: 1, errors: { a: 1 } },
        { id: 2, errors: {} },
      ],
      f.matching({ errors: {}, id: 2 }),
    ),
  () =>
    f.flow([1, 2]).each(
      (
        (seen) => (item) =>
          (seen++ > 0 && item.assertEq(2)) || undefined
      )(0),
    ),
  () => f.flow([1]).each(() => {}),
])('%s gets no warning', (check) => {
  expect(check).not.toThrow()
})

test.each([
  () => f.refuteContains([1].values(), 2),
  () => f.refuteContains(Buffer.from('token'), 'token'),
  () => f.refuteContains(Response.json({ a: 1 }), { a: 1 }),
  () => f.refuteMatch(Response.json({ a: 1 }), { a: 1 }),
  () => f.refuteFields(Response.json({ a: 1 }), 'a'),
  () => f.refuteFields({ reply: Response.json({ a: 1 }) }, 'reply.body.a'),
  () => f.refuteFields({ users: [] }, 'users[].password'),
  () => f.defineAssertion(() => ({ pass: false }))(1),
])('%s could not look, and is refused with warnings off', (check) => {
  setWarnings('off')
  return expectMisuse(check, /./)
})

test('with warnings off, a refutation takes no second look', () => {
  const readsUnder = (setting) => {
    setWarnings(setting)
    let reads = 0
    f.refuteMatch(1, () => ++reads < 0)
    f.refuteCalledWith(
      called(1),
      f.satisfies(() => ++reads < 0),
    )
    f.refuteContains(
      [1],
      f.satisfies(() => ++reads < 0),
    )
    return reads
  }
  expect(readsUnder('off')).toBe(3)
  expect(readsUnder('error')).toBeGreaterThan(3)
})

test('a getter that only the second look reads cannot change the verdict', () => {
  const row = Object.defineProperty({ a: 1, b: 2 }, 'c', { enumerable: true, get: boom })
  expect(() => f.refuteContains([[row, 1]], [[{ c: 1 }], [{ c: 2 }]], { except: ['c'] })).not.toThrow()
})

test('a setting that means nothing is refused', async () => {
  setWarnings('loud')
  expect((await caught(() => f.refuteMatch('a', 'b'))).message).toMatch(
    /FLOW_ASSERT_WARNINGS must be "error", "off"/,
  )
})
