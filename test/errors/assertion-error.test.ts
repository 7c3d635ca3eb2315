import { serialize } from 'node:v8'
import * as f from 'flow-assert'
import * as step from 'flow-assert/pipe'
import { expect, test } from 'vitest'
import { caught, thisLine, topFrame } from '../support/errors.js'

const errorOf = (...args) => f.assertionFails(/./, () => f.assertEq(...args))
const assertEven = f.defineAssertion((n) => void f.assertEq(n % 2, 0))
const assertLater = f.defineAssertion(async (n) => {
  await null
  expect(n).toBe(0)
})

test('the fields hold what was compared', () => {
  const [left, right] = [{ qty: 2 }, { qty: 3 }]
  const error = errorOf(left, right)
  expect(error).toBeInstanceOf(f.AssertionError)
  expect([
    error.left === left,
    error.right === right,
    error.actual === left,
    error.expected === right,
  ]).toEqual([true, true, true, true])
  expect(error).toMatchObject({ name: 'AssertionError', operator: 'assertEq', showDiff: true })
  expect(error.differences).toEqual([{ path: ['qty'], reason: 'expected 3, got 2', actual: 2, expected: 3 }])
})

test.each([
  ['a rule', [{ id: 1, n: 1 }, { id: 2, n: 2 }, { except: ['id'] }], { n: 1 }, { n: 2 }],
  [
    'a matcher',
    [
      { id: 1, n: 1 },
      { id: f.anything, n: 2 },
    ],
    { n: 1 },
    { n: 2 },
  ],
  [
    'a negative zero',
    [
      { z: -0, n: 1 },
      { z: 0, n: 2 },
    ],
    { n: 1 },
    { n: 2 },
  ],
  [
    'size',
    [
      [...Array(99).fill(0), 1],
      [...Array(99).fill(0), 2],
    ],
    { '[99]': 1 },
    { '[99]': 2 },
  ],
  ['a bigint', [1n, 2n], '1n', '2n'],
  ['a control character', ['\x1b', 'a'], '\\u001b', 'a'],
  ['missing items', [[], [1, 2], { ignoreOrder: true }], {}, { item: 1, "item'": 2 }],
])(
  'actual and expected are reduced to the differences where there is %s',
  (_name, args, actual, expected) => {
    const error = errorOf(...args)
    expect([error.actual, error.expected]).toEqual([actual, expected])
  },
)

test('actual and expected are never alike', () => {
  const { actual, expected } = errorOf({ run() {} }, { run() {} })
  expect(actual).not.toEqual(expected)
})

test('the error can be sent to another process whatever it holds', () => {
  const value = { big: 1n, run() {}, [Symbol('s')]: new WeakMap() }
  value.self = value
  const error = errorOf(value, {})
  expect(JSON.parse(JSON.stringify(error))).toMatchObject({ name: 'AssertionError', message: error.message })
  expect(structuredClone(error).message).toBe(error.message)
  expect(() => [JSON.stringify({ ...error }), serialize({ ...error })]).not.toThrow()
})

test('instanceof tells the classes and their subclasses apart', () => {
  class Special extends f.AssertionError {}
  const usage = new f.UsageError('x')
  expect([
    usage instanceof TypeError,
    usage instanceof f.AssertionError,
    null instanceof f.UsageError,
  ]).toEqual([true, false, false])
  expect([
    new Special('x') instanceof f.AssertionError,
    new Special('x') instanceof Special,
    errorOf(1, 2) instanceof Special,
  ]).toEqual([true, true, false])
})

// `here` notes the line that it is called on, and passes its argument on.
test.each([
  ['a function', (here) => f.assertEq(1, here(2))],
  ['a usage error', (here) => f.assertEq(1, 1, here({ no: 1 }))],
  ['a matcher', (here) => f.closeTo(here('x'), 1)],
  ['an async assertion', (here) => f.receiveOnly(f.mailbox(), here(1), 1)],
  ['a rejection', (here) => f.assertRejects(here(Promise.resolve()))],
  ['a poll', (here) => f.assertEventually(Date.now, here(0), { timeout: 1 })],
  ['a chain', (here) => f.flow(1).assertEq(here(2))],
  ['an async chain', (here) => f.flow(Promise.resolve(1)).assertEq(here(2))],
  ['a pipe', (here) => f.pipe(1, step.assertEq(here(2)))],
  ['a step in then', (here) => Promise.resolve(1).then(step.assertEq(here(2)))],
  ['a custom assertion', (here) => assertEven(here(1))],
  ['an async custom assertion', (here) => assertLater(here(1))],
  ['a custom step', (here) => f.pipe(1, here(assertEven).step())],
  ['a custom method', (here) => f.createFlow({ assertEven })(here(1)).assertEven()],
  ['fail', (here) => f.fail(here('no'))],
])("the stack of %s starts at the caller's line", async (_name, call) => {
  let line
  const error = await caught(() =>
    call((value) => {
      line = thisLine(1)
      return value
    }),
  )
  expect(topFrame(error)).toContain(line)
  expect(error.stack.startsWith(`${error.name}: ${error.message}\n`)).toBe(true)
})

test("a failure inside a user's callback keeps its own line", async () => {
  const [line, action] = [thisLine(), () => f.assertEq(1, 2)]
  const error = await caught(() => f.flow(1).assertThat(action, { changes: Date.now }))
  expect([topFrame(error).includes(line), error.operator]).toEqual([true, 'assertEq'])
})
