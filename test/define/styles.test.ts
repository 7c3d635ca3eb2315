import * as f from 'flow-assert'
import * as step from 'flow-assert/pipe'
import { describe, expect, test, vi } from 'vitest'
import { expectMisuse } from '../support/errors.js'

const holding = (...messages) => {
  const box = f.mailbox()
  messages.forEach(box.send)
  box.close()
  return box
}
const throwing = () => {
  throw new Error('no')
}
const calledWith = (...args) => {
  const mock = vi.fn()
  mock(...args)
  return mock
}
const anError = expect.any(Error)
const KEPT = Symbol('the subject')

// By name: the arguments, a subject that passes, one that fails, and what passing gives.
const CASES = {
  assertResponse: () => [[200], new Response('a'), new Response('a', { status: 500 })],
  responseContent: () => [[200], new Response('a'), new Response('a', { status: 500 }), 'a'],
  assertEq: () => [[[1, 2], { ignoreOrder: true }], [2, 1], [2]],
  refuteEq: () => [[1], 2, 1],
  assertContains: () => [[1], [1], [2]],
  refuteContains: () => [[1], [2], [1]],
  assertMatch: () => [[{ a: 1 }], { a: 1, b: 1 }, {}],
  assertFields: () => [[{ a: 1 }], { a: 1, b: 1 }, {}],
  refuteFields: () => [['a'], {}, { a: 1 }],
  assertNoValue: () => [['a'], { a: null }, { a: 1 }],
  refuteNoValue: () => [['a'], { a: 1 }, { a: null }],
  assert: () => [[], 1, 0],
  refute: () => [[], 0, 1],
  assertPresent: () => [[], 0, null],
  assertEmpty: () => [[], [], [1]],
  assertRecent: () => [[[1, 'day']], new Date(), new Date(0)],
  assertThat: () => [[(list) => list.pop(), { changes: (list) => list }], [1], []],
  refuteThat: () => [[(list) => list.pop(), { changes: (list) => list }], [], [1]],
  assertThrows: () => [['no'], throwing, () => {}, anError],
  assertRejects: () => [['no'], async () => throwing(), async () => {}, anError],
  assertEventually: () => [[1, { timeout: 0 }], () => 1, () => 2, 1],
  assertAlways: () => [[1, { duration: 0 }], () => 1, () => 2, 1],
  receiveInOrder: () => [[[1, 3]], holding(1, 2, 3), holding(3, 1)],
  receiveEnd: () => [
    [{ timeout: 60_000 }],
    f.mailbox(ReadableStream.from([])),
    f.mailbox(ReadableStream.from([1])),
  ],
  assertDefined: () => [[], null, undefined],
  assertAll: () => [[step.assertEq(1)], 1, 2],
  assertOk: () => [[], ['ok', 1], ['error', 1]],
  assertError: () => [[], ['error', 1], ['ok', 1]],
  okContent: () => [[], ['ok', 1], ['error', 1], 1],
  errorContent: () => [[], ['error', 1], ['ok', 1], 1],
  singletonContent: () => [[], [1], [], 1],
  receiveOnly: () => [[1], holding(1), holding(1, 2)],
  receiveExactly: () => [[[1, 2]], holding(1, 2), holding(2, 1)],
  assertReceive: () => [[2], holding(1, 2), holding(1)],
  refuteReceive: () => [[2], holding(1), holding(2)],
  assertReceived: () => [[2], holding(1, 2), holding(1)],
  refuteReceived: () => [[], holding(), holding(2)],
  receive: () => [[], holding(1), holding(), 1],
  assertSame: () => [[KEPT], KEPT, Symbol('the subject')],
  refuteSame: () => [[KEPT], 1, KEPT],
  assertLength: () => [[1], [1], []],
  refuteEmpty: () => [[], [1], []],
  assertGreaterThan: () => [[1], 2, 1],
  assertAtLeast: () => [[1], 1, 0],
  assertLessThan: () => [[1], 0, 1],
  assertAtMost: () => [[1], 1, 2],
  assertBetween: () => [[1, 2], 2, 3],
  assertInstanceOf: () => [[Map], new Map(), new Set()],
  refuteMatch: () => [[{ a: 1 }], { a: 2 }, { a: 1, b: 1 }],
  refuteThrows: () => [[], () => 1, throwing, 1],
  assertCalled: () => [[1], calledWith(), vi.fn()],
  refuteCalled: () => [[], vi.fn(), calledWith()],
  assertCalledWith: () => [[1], calledWith(1), calledWith(2)],
  refuteCalledWith: () => [[1], calledWith(2), calledWith(1)],
  calls: () => [[], calledWith(1), undefined, [[1]]],
  assertionFailsFor: () => [[0, /./], f.assert, f.refute],
}

const STYLES = {
  'a function': (name, subject, args) => f[name](subject, ...args),
  'a method': (name, subject, args) => f.flow(subject)[name](...args).value,
  'a method of an async chain': (name, subject, args) =>
    f
      .flow(Promise.resolve(0))
      .map(() => subject)
      [name](...args),
  'a step': (name, subject, args) => f.pipe(subject, step[name](...args)),
  'a step with extra arguments': (name, subject, args) => [subject].map(step[name](...args))[0],
}

test('every assertion and extractor has a step, a method and a case here', () => {
  const withoutSubject = ['assertionFails', 'assertNothingPending']
  const names = Object.keys(f).filter(
    (name) => /^(assert|refute|receive|calls$)|Content$/.test(name) && !withoutSubject.includes(name),
  )
  expect(Object.keys(step).sort()).toEqual([...names, 'at', 'each', 'get', 'pipe', 'withContext'].sort())
  expect(Object.keys(CASES).sort()).toEqual(names.sort())
  expect(names.filter((name) => typeof f.flow(1)[name] !== 'function')).toEqual([])
})

describe.each(Object.entries(STYLES))('as %s', (style, call) => {
  // Called directly, these two have no subject.
  const names = Object.keys(CASES).filter((name) => style !== 'a function' || !name.endsWith('That'))

  test.each(names)('%s passes, fails and refuses surplus arguments', async (name) => {
    const [args, good, bad, result = KEPT] = CASES[name]()
    if (result === KEPT) expect(await call(name, good, args)).toBe(good)
    else expect(await call(name, good, args)).toEqual(result)
    await f.assertionFails(/./, { operator: name }, () => call(name, bad, args))
    if (name.endsWith('CalledWith')) return
    await expectMisuse(() => call(name, good, [...args, 1, 2, 3, 4]), new RegExp(`^${name}: `))
  })
})

test.each([
  ['assertEq', [1, 1]],
  ['assertEq', [{ a: 1 }, { a: 1 }]],
  ['assertContains', ['green tea', 'tea']],
  ['assertMatch', [{ a: 1 }, { a: 1 }]],
  ['assert', [false]],
  ['assertPresent', [undefined]],
  ['assertEmpty', [[1]]],
  ['assertRecent', [new Date()]],
  ['assertThrows', [throwing]],
  ['assertRejects', [Promise.resolve()]],
  ['assertNoValue', [{ a: 1 }, 'a']],
  ['okContent', [['ok', 1]]],
  ['assertAll', [1, step.assertEq(1)]],
  ['receiveOnly', [holding(), 5]],
  ['refuteReceive', [holding()]],
])('the step %s refuses a subject as soon as it is made', (name, args) =>
  expectMisuse(() => step[name](...args), new RegExp(`^${name}: `)),
)
