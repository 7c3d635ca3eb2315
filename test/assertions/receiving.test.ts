import * as f from 'flow-assert'
import { afterEach, expect, test } from 'vitest'
import { caught, expectMisuse, thisLine, topFrame } from '../support/errors.js'
import { holding, PATIENTLY } from '../support/mailboxes.js'

const { assertionFails, mailbox, receive, receiveExactly, receiveOnly } = f

afterEach(f.assertNothingPending)

test('what was matched is consumed, and the rest stays in order', async () => {
  const box = holding('a', { type: 'saved', id: 1 }, undefined, 'z')
  expect(await receive(box, { type: 'saved' })).toEqual({ type: 'saved', id: 1 })
  expect(f.assertReceived(box, 'z').messages).toEqual(['a', undefined])
  box.send('last')
  expect((await receiveExactly(box, ['a', undefined, /last/])).messages).toEqual([])
})

test.each([
  [
    ['a', 'b'],
    (box) => receiveOnly(box, 'a'),
    'Expected only 1 message\n  unexpected "b"\n  The mailbox holds 2 messages:\n    "a"\n    "b"',
  ],
  [['b', 'a'], (box) => receiveOnly(box, 'a'), /^The message does not match\n {2}expected "a", got "b"/],
  [
    [],
    (box) => receiveOnly(box, 'a'),
    'The message did not arrive within 100 ms\n  expected "a"\n  The mailbox is empty',
  ],
  [
    ['a', { n: 1 }],
    (box) => receiveExactly(box, ['a', { n: 2 }]),
    /^Message 2 of 2 does not match\n {2}n: expected 2, got 1/,
  ],
  [
    ['a'],
    (box) => receiveExactly(box, ['a', 'b'], [5, 'milliseconds']),
    'Message 2 of 2 did not arrive within 5 ms',
  ],
  [['a'], (box) => receiveExactly(box, []), 'Expected no messages'],
  [
    [{ id: 1, n: 1 }],
    (box) => f.assertReceive(box, { id: 1, n: 2 }, 0),
    /nearest message differs in:\n {2}n: expected 2, got 1/,
  ],
  [Array(20).fill(0), (box) => f.assertReceived(box, 1), /holds 20 messages[\s\S]*and 12 more/],
  [['a', 'b'], (box) => f.refuteReceive(box, 'b'), /should not come\n {2}got "b"/],
  [[undefined], (box) => f.refuteReceived(box), /got undefined/],
])('%# a failure on %o says why, and consumes nothing', async (messages, check, message) => {
  const box = holding(...messages)
  await assertionFails(message, () => check(box))
  expect(box.messages).toEqual(messages)
})

test('messages that come later in the same tick, or after a timeout, are not lost', async () => {
  const box = mailbox()
  await assertionFails(/within 1 ms/, () => receive(box, 1, 1))
  const waiting = receiveExactly(box, [1, 2], PATIENTLY)
  ;[1, 2].forEach(box.send)
  expect(await waiting).toBe(box)
})

test('an extra message is seen when it comes a tick later, but one that is yet to be sent is not waited for', async () => {
  const box = holding('a')
  setImmediate(() => box.send('b'))
  await assertionFails(/unexpected "b"/, () => receiveOnly(box, 'a'))
  box.sendAfter('c', [1, 'hour'])
  await receiveExactly(box, ['a', 'b'], [2, 'hours'])
  box.close()
})

test('an empty list passes on an empty mailbox', async () => {
  expect((await receiveExactly(mailbox(), [])).messages).toEqual([])
})

test('several waits each get their own message', async () => {
  const box = mailbox()
  const waits = [
    receive(box, 'b', PATIENTLY),
    receive(box, f._, PATIENTLY),
    receive(box, f._, PATIENTLY),
    receiveOnly(box, 'd', PATIENTLY),
  ]
  ;['a', 'b', 'c', 'd'].forEach(box.send)
  expect(await Promise.all(waits)).toEqual(['b', 'a', 'c', box])
})

test('a failed wait hands its messages on to another', async () => {
  const box = mailbox()
  const failing = assertionFails(/does not match/, () => receiveExactly(box, ['a', 'b'], PATIENTLY))
  const waiting = receive(box, 'a', PATIENTLY)
  ;['a', 'x'].forEach(box.send)
  await failing
  expect([await waiting, box.messages]).toEqual(['a', ['x']])
})

test('a refutation sees a message that another wait takes', async () => {
  const box = mailbox()
  const waits = [
    receive(box, 'a', PATIENTLY),
    assertionFails(/got "a"/, () => f.refuteReceive(box, 'a', PATIENTLY)),
  ]
  ;['other', 'a'].forEach(box.send)
  expect((await Promise.all(waits))[0]).toBe('a')
})

test('a broken predicate fails the wait and not the sender, and consumes nothing', async () => {
  const box = holding('a')
  const waiting = expectMisuse(
    () => receiveExactly(box, ['a', () => 1], PATIENTLY),
    /^receiveExactly: a predicate returned 1/,
  )
  box.send('b')
  await waiting
  expect(box.messages).toEqual(['a', 'b'])
})

test('closing fails a wait at once, keeps what is unread, and refuses more', async () => {
  const box = holding('a')
  const waiting = assertionFails(/before the mailbox was closed/, () => receive(box, 'b', [1, 'hour']))
  box[Symbol.dispose]()
  await waiting
  await expectMisuse(() => box.send('c'), /^send: the mailbox is closed/)
  expect(await receive(box)).toBe('a')
})

test('200,000 messages are each looked at once', async () => {
  const box = mailbox()
  let looks = 0
  const counted = () => ++looks > 0
  for (let n = 0; n < 200_000; n++) box.send(n)
  for (let n = 0; n < 20_000; n++) await receive(box, counted)
  for (let n = 0; n < 80_000; n++) f.assertReceived(box, counted)
  await receiveExactly(box, Array(100_000).fill(counted))
  expect([looks, box.messages]).toEqual([200_000, []])
})

test('assertEventually retries through errors until the value matches', async () => {
  let reads = 0
  const read = async () => {
    if (++reads < 3) throw new Error('not yet')
    return { reads }
  }
  expect(await f.assertEventually(read, { reads: 4 }, { timeout: PATIENTLY, interval: 0 })).toEqual({
    reads: 4,
  })
})

test.each([
  [() => ({ n: 1 }), /reads? gave:\n {2}n: expected 2, got 1/],
  [() => JSON.parse(''), /threw SyntaxError/],
  [() => new Promise(() => {}), /first read never finished/],
])('assertEventually gives up on %s', (read, message) =>
  assertionFails(message, () => f.assertEventually(read, { n: 2 }, { timeout: 15 })),
)

test('assertEventually stops reading when it is over', async () => {
  const reads = []
  await assertionFails(/never finished/, () =>
    f.assertEventually(() => new Promise((resolve) => reads.push(resolve)), 1, { timeout: 0, interval: 0 }),
  )
  reads[0](0)
  await f.refuteReceive(mailbox(), f._, 20)
  expect(reads).toHaveLength(1)
})

test.each([
  ['a function', (box, here) => receiveOnly(box, here(1), PATIENTLY)],
  ['a chain', (box, here) => f.flow(box).receiveOnly(here(1), PATIENTLY).assertPresent()],
])('a forgotten await on %s is reported once, with its line', async (_name, start) => {
  const box = mailbox()
  let line
  start(box, (value) => {
    line = thisLine(1)
    return value
  })
  const error = await caught(f.assertNothingPending)
  expect(error.message).toMatch(/forget `await`\?\n {2}receiveOnly at /)
  expect([error.message.includes(line), topFrame(error).includes(line)]).toEqual([true, true])
  box.close()
})

test('a failure that nobody awaited is reported even after it has happened', async () => {
  // Handled without `then`, so that the runner does not hear of it first.
  Promise.prototype.then.call(receiveOnly(holding(2), 1), undefined, () => {})
  await f.refuteReceive(mailbox(), f._, 5)
  assertionFails(/failed with: The message does not match/, f.assertNothingPending)
})

test('a failure that is awaited late is no longer pending', async () => {
  const late = receiveOnly(holding(2), 1)
  await Promise.prototype.then.call(late, undefined, () => {})
  await assertionFails(/does not match/, () => late)
  expect(f.assertNothingPending()).toBeUndefined()
})

test.each([
  [() => receiveOnly([], 1), /must be a mailbox/],
  [() => receiveOnly(mailbox()), /too few/],
  [() => receiveOnly(mailbox(), Promise.resolve()), /await/],
  [() => receiveExactly(mailbox(), 'a'), /use receiveOnly/],
  ...[-1, Number.NaN, Infinity, 2 ** 31, '5', null, [1, 'moment']].map((timeout) => [
    () => receive(mailbox(), 1, timeout),
    /timeout|unit/,
  ]),
  [() => mailbox().sendAfter(1), /too few/],
  [() => f.assertEventually(1, 1), /must be a function/],
  [() => f.assertEventually(Date.now, 1, { timeuot: 1 }), /Did you mean "timeout"/],
  [() => f.assertEventually(() => f.assertEq(1), 1), /^assertEq: /],
])('%# %s is refused', (call, message) => expectMisuse(call, message))
