import { EventEmitter, once } from 'node:events'
import { connect, createServer } from 'node:net'
import * as f from 'flow-assert'
import * as step from 'flow-assert/pipe'
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { WebSocket, WebSocketServer } from 'ws'
import { caught, expectMisuse, setWarnings } from '../support/errors.js'
import { holding } from '../support/mailboxes.js'
import { called } from '../support/mocks.js'

const LONG = [1, 'minute']
const messageOf = async (call) => (await caught(call)).message

afterEach(() => vi.unstubAllEnvs())

describe('receiveExactly', () => {
  test('pairs messages in any order with patterns, one to one', async () => {
    const box = holding({ id: 1, n: 1 })
    box.sendAfter({ id: 2 }, 5)
    await f.receiveExactly(box, f.inAnyOrder([f.anything, { id: 1 }]), LONG)
    expect(box.messages).toEqual([])
  })

  test.each([
    [[1, 1], f.inAnyOrder([1, 2]), /in any order\n {2}\[1\]: expected 2, got 1/],
    [[2], f.inAnyOrder([1, 2]), /^Only 1 of 2 messages arrived within 0 ms\n {2}missing 1/],
    [[2, 1, 3], f.inAnyOrder([1, 2]), /only 2 messages\n {2}unexpected 3/],
    [[1], f.inAnyOrder([]), /no messages/],
    [
      [...'acd'],
      [...'abcd'],
      /^Message 2 of 4 does not match\n {2}\[1\]: missing, expected "b"\n {2}The mailbox/,
    ],
    [[...'ac'], [...'abcd'], /\[1\]: missing, expected "b"\n {2}The mailbox/],
    [[...'aabc'], [...'abc'], /\[1\]: unexpected "a"/],
    [[...'acbd'], [...'abcd'], /moved from/],
    [[{ n: 1 }, { n: 9 }], [{ n: 1 }, { n: 2 }, { n: 3 }], /match\n {2}n: expected 2, got 9/],
  ])('says what is wrong with %j, and leaves the messages', async (messages, patterns, said) => {
    const box = holding(...messages)
    expect(await messageOf(() => f.receiveExactly(box, patterns, 0))).toMatch(said)
    expect(box.messages).toEqual(messages)
  })
})

describe('a mailbox of several events', () => {
  test("hears a socket's events in one order, past its end", async () => {
    const server = createServer((peer) => peer.end('hi')).listen(0, '127.0.0.1')
    onTestFinished(() => server.close())
    await once(server, 'listening')
    const socket = connect(server.address().port, '127.0.0.1').setEncoding('utf8')
    const box = f.mailbox(socket, ['connect', 'data', 'close'], { timeout: LONG })
    await f.receiveExactly(box, [{ event: 'connect' }, { event: 'data', data: 'hi' }, { event: 'close' }])
  })

  test('hears those of a WebSocket', async () => {
    const server = new WebSocketServer({ port: 0, host: '127.0.0.1' }).on('connection', (peer) => {
      peer.send('hi')
      peer.close()
    })
    onTestFinished(() => server.close())
    await once(server, 'listening')
    const box = f.mailbox(new WebSocket(`ws://127.0.0.1:${server.address().port}`), [
      'open',
      'message',
      'close',
    ])
    await f.receiveExactly(
      box,
      [{ event: 'open' }, { event: 'message', data: 'hi' }, { event: 'close' }],
      LONG,
    )
  })

  test('takes an error as a message only if it is listed, and leaves no listener', async () => {
    const bus = new EventEmitter()
    const [listing, other] = [
      f.mailbox(bus, ['a', 'error']),
      f.mailbox(bus, ['a', 'b'], { map: ({ event }) => event }),
    ]
    expect(bus.listenerCount('error')).toBe(2)
    bus.emit('b')
    bus.emit('error', new Error('boom'))
    await f.receiveOnly(listing, { event: 'error' })
    await f.receiveOnly(other, 'b')
    expect(await messageOf(() => f.refuteReceive(other))).toBe('boom')
    listing.close()
    expect(bus.eventNames()).toEqual([])
  })
})

describe('timeouts', () => {
  test('a mailbox has its own, which a call overrides and refuteReceive ignores', async () => {
    const box = f.mailbox(new EventEmitter(), 'done', { timeout: 7 })
    expect(await messageOf(() => f.receive(box))).toMatch('within 7 ms')
    expect(await messageOf(() => f.receiveOnly(box, 1, 3))).toMatch('within 3 ms')
    await f.refuteReceive(f.mailbox({ timeout: [1, 'day'] }))
  })

  test('FLOW_ASSERT_TIMEOUT_SCALE stretches the waits for something to come, and no others', async () => {
    vi.stubEnv('FLOW_ASSERT_TIMEOUT_SCALE', '2.5')
    for (const wait of [
      () => f.receive(f.mailbox(), 1, 4),
      () => f.receiveOnly(f.mailbox({ timeout: 4 }), 1),
      () => f.assertEventually(() => 1, 2, { timeout: 4 }),
    ])
      expect(await messageOf(wait)).toMatch('within 10 ms')
    vi.stubEnv('FLOW_ASSERT_TIMEOUT_SCALE', '1000000')
    await f.refuteReceive(f.mailbox(), 1, 5)
    await f.assertAlways(() => 1, 1, { duration: 5 })
  })

  test.each(['fast', '0', '-1', '1e3'])('a scale of %s is refused', (scale) => {
    vi.stubEnv('FLOW_ASSERT_TIMEOUT_SCALE', scale)
    return expectMisuse(() => f.receiveOnly(holding(1), 1), /FLOW_ASSERT_TIMEOUT_SCALE/)
  })

  test('no wait leaves a timer behind', async () => {
    const timers = () => process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length
    const before = timers()
    await f.receiveExactly(holding(1), f.inAnyOrder([1]), LONG)
    await f.assertEventually(() => true)
    await caught(() => f.assertAlways(() => 1, 2, { duration: LONG }))
    expect(timers()).toBeLessThanOrEqual(before)
  })
})

describe('assertAlways', () => {
  test('reads again at its end, and resolves to the last value', async () => {
    let reads = 0
    expect(
      await f.assertAlways(async () => ++reads, f.atLeast(1), { duration: 20, interval: [1, 'day'] }),
    ).toBe(reads)
    expect(reads).toBeGreaterThan(1)
  })

  test('fails at the first read that does not match, and says when', async () => {
    let reads = 0
    const message = await messageOf(() =>
      f.assertAlways(() => ({ up: ++reads < 3 }), { up: true }, { duration: LONG }),
    )
    expect([message, reads]).toEqual([
      expect.stringMatching(/Read 3, after \d+ ms, gave:\n {2}up: expected true, got false/),
      3,
    ])
    expect(await messageOf(() => f.assertAlways(() => JSON.parse('{'), f.anything))).toMatch(
      /first read.* threw SyntaxError/,
    )
  })
})

describe('assertEventually with no pattern', () => {
  test.each([
    (next) => () => next() === 3,
    (next) => async () => next() === 3,
    (next) => () => f.assertEq(next(), 3),
    (next) => () => f.refute(next() < 3),
    (next) => async () => {
      f.assertEq(await next(), 3)
    },
    (next) => () => {
      f.refute(false)
      return next() === 3
    },
    (next) => () => f.assertPresent({ isDone: next() === 3 }).isDone,
  ])('tries %s until it passes', async (make) => {
    let reads = 0
    vi.stubEnv('FLOW_ASSERT_TIMEOUT_SCALE', '60')
    await f.assertEventually(make(() => ++reads))
    expect(reads).toBe(3)
  })

  test('shows the last failure in full', async () => {
    const message = await messageOf(() =>
      f.assertEventually(() => f.assertEq({ a: 1, b: 1 }, { a: 2, b: 2 }), f.anything, { timeout: 0 }),
    )
    expect(message).toMatch(/failed:\n {4}Values differ in 2 places\n {6}a: expected 2, got 1\n {6}b: /)
  })

  test('is not what a pattern of undefined means', async () => {
    expect(await f.assertEventually(() => undefined, undefined)).toBeUndefined()
  })
})

const account = () => ({ balance: 5, owner: { name: 'Ada' }, seenAt: 1 })
const changing = (assertion, changes, options) => () =>
  f.flow(account())[assertion]((it) => Object.assign(it, changes), { changes: (it) => it, ...options })

test.each([
  changing('assertThat', { balance: 0 }, { onlyIn: 'balance' }),
  changing(
    'assertThat',
    { balance: 0, owner: { name: 'Bo' }, seenAt: 2 },
    { onlyIn: ['balance', 'owner.name'], except: ['seenAt'] },
  ),
  changing('assertThat', { note: 'new' }, { onlyIn: ['note'] }),
  changing('refuteThat', { seenAt: 2 }, { except: 'seenAt' }),
])('%# a change in the right place passes', (call) => {
  expect(call).not.toThrow()
})

test.each([
  [
    changing('assertThat', { balance: 0, seenAt: 2 }, { onlyIn: ['balance'] }),
    /only in balance, but:\n {2}seenAt: expected 1, got 2/,
  ],
  [
    changing('assertThat', { balance: 0 }, { onlyIn: ['balance', 'seenAt'] }),
    /seenAt: expected a change, but it is still 1/,
  ],
  [changing('assertThat', { balance: 0 }, { onlyIn: ['balanse'] }), /nothing at that path/],
  [changing('assertThat', { seenAt: 2 }, { except: ['seenAt'] }), /expected a change/],
  [
    changing('refuteThat', { balance: 0, seenAt: 2 }, { except: ['seenAt'] }),
    /but:\n {2}balance: expected 5, got 0$/,
  ],
])('%# a change in the wrong place fails', async (call, said) => {
  expect(await messageOf(call)).toMatch(said)
})

test('a failure says that an object which was recorded twice may have changed', async () => {
  const job = { page: 1 }
  const mock = called(job)
  expect(await messageOf(() => f.assertCalledWith(mock, { page: 0 }))).not.toMatch('changed')
  mock(job)
  expect(await messageOf(() => f.assertCalledWith(mock, { page: 0 }))).toMatch(/calls 1 and 2.*changed/)
  expect(await messageOf(() => f.assertReceived(holding(job, job), { page: 0 }))).toMatch(
    /messages 1 and 2.*changed/,
  )
})

test('ensure returns nothing, and assertDefined takes null and a promise', async () => {
  setWarnings('off')
  const promise = Promise.resolve()
  expect([f.ensure(1), f.assertDefined(null), f.assertDefined(promise) === promise]).toEqual([
    undefined,
    null,
    true,
  ])
  expect(await messageOf(() => f.ensure(0, 'why'))).toMatch(/^why\nExpected a truthy value/)
  expect(await messageOf(() => f.pipe(promise, step.assertDefined()))).toMatch(/defined/)
})

test.each([
  [() => f.mailbox(new EventEmitter(), []), /a list of names/],
  [() => f.mailbox(new EventEmitter(), 'a', { timeout: 'soon' }), /timeout/],
  [() => f.receiveExactly(holding(), f.inOrder([1])), /inAnyOrder/],
  [() => f.assertAlways(() => 1, 1, { timeout: 5 }), /unknown option/],
  [changing('assertThat', {}, { onlyIn: [] }), /refuteThat/],
  [() => f.assertThat(() => {}, { changes: () => 1, onlyIn: ['a'] }), /an object or a list/],
])('%s is refused', (call, advice) => expectMisuse(call, advice))

test('an assertion or a regex in the watched value is just data', async () => {
  for (const before of [f.assertPresent, /a/]) {
    const state = { check: before }
    expect(
      await messageOf(() =>
        f.refuteThat(() => Object.assign(state, { check: 'a' }), { changes: () => state }),
      ),
    ).toMatch(/check: /)
  }
})
