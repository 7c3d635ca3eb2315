// Each doubtful check passes with a warning. Beside it are right tests near it, which get none.
import nodeAssert from 'node:assert'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { PassThrough } from 'node:stream'
import { Worker } from 'node:worker_threads'
import * as f from 'flow-assert'
import { JSDOM } from 'jsdom'
import { EMPTY, Subject } from 'rxjs'
import { expect, onTestFinished, test, vi } from 'vitest'
import { WebSocket, WebSocketServer } from 'ws'
import { caught, expectMisuse, setWarnings } from '../support/errors.js'
import { holding } from '../support/mailboxes.js'
import { called } from '../support/mocks.js'

const PATIENT = { timeout: 100_000 }
const child = (code) => spawn(process.execPath, ['-e', code], { stdio: ['ignore', 'pipe', 'pipe', 'ipc'] })
const worker = (code) => new Worker(code, { eval: true })
const after = async (source, event) => (await once(source, event)) && source
const stream = (finish) => {
  const source = new PassThrough()
  const box = f.mailbox(source, PATIENT)
  source[finish]()
  return box
}
async function socket(finish) {
  const server = await after(new WebSocketServer({ host: '127.0.0.1', port: 0 }), 'listening')
  onTestFinished(() => server.close())
  server.on('connection', finish)
  return f.mailbox(new WebSocket(`ws://127.0.0.1:${server.address().port}`), PATIENT)
}
const completed = new Subject()
completed.complete()
const even = f.defineMatcher('even', (n) => n % 2 === 0)

test.each([
  [() => f.defineAssertion(() => f.greaterThan(5))(3), /returned a matcher/],
  [() => f.assertAll(3, () => f.greaterThan(5)), /returned a matcher/],
  [() => f.refuteReceived(holding(...Array(50).fill('fine'), 'ERROR: disk full'), 'ERROR'), /containing/],
  [
    () => f.refuteReceive(holding({ text: 'ok' }, { text: 'an ERROR here' }), { text: 'ERROR' }, 1),
    /containing/,
  ],
  [async () => f.refuteReceived(f.mailbox((await after(child(''), 'close')).stderr)), /had ended/],
  [async () => f.refuteReceived(f.mailbox(await after(child(''), 'close'))), /had ended/],
  [async () => f.refuteReceived(f.mailbox(await after(worker(''), 'exit'))), /had ended/],
  [() => f.receiveExactly(f.mailbox(new PassThrough().destroy()), []), /had ended/],
  [() => f.receiveEnd(f.mailbox(completed)), /had ended/],
  [() => f.receiveEnd(f.mailbox(child('process.exit(7)'), PATIENT)), /exited with code 7/],
  [() => f.receiveEnd(f.mailbox(child('process.kill(process.pid)'), PATIENT)), /SIGTERM/],
  [() => f.receiveEnd(f.mailbox(worker('process.exit(3)'), PATIENT)), /code 3/],
  [() => f.receiveEnd(stream('destroy')), /destroyed before its end/],
  [async () => f.receiveEnd(await socket((peer) => peer.terminate())), /1006/],
  [() => f.assertCalled(called(), undefined), /undefined/],
  [() => f.refuteCalledWith(called(1)), /refuteCalled\(/],
  [() => f.refuteEq(1, f.greaterThan), /was not called/],
  [() => f.refuteContains([1], even), /was not called/],
  [() => f.refuteCalledWith(called({ a: 1 }), { a: f.instanceOf }), /was not called/],
  [() => f.refuteReceived(holding(), f.containing), /was not called/],
  [() => f.assertEventually(() => new Map()), /empty set or map/],
  [() => f.assertEventually(() => () => false), /a function/],
  [() => f.assertEventually(async () => new Error('no')), /an error/],
  [() => f.assertMatch({ items: () => [1] }, { items: { length: 0 } }), /name or length/],
  [() => f.assertEq('<html>', f.not(f.json({ a: 1 }))), /no JSON/],
  [() => f.refuteMatch('tea', { a: 1 }), /describes an object/],
])('%s passes with a warning', async (check, warning) => {
  await expectMisuse(check, warning)
  setWarnings('off')
  await check()
})

test.each([
  () => f.defineAssertion((value) => f.assertDefined(value))(f.greaterThan(5)),
  () => f.defineAssertion((_, expected) => f.assertDefined(expected))(1, f.anything),
  () => f.defineExtractor(() => f.anything)(1),
  () => f.refuteReceived(holding('ERROR: disk full'), f.equalTo('ERROR')),
  () => f.refuteReceived(holding({ state: 'unpaid' }), { state: 'paid' }),
  () => f.receiveEnd(f.mailbox(EMPTY)),
  () => f.receiveEnd(stream('end')),
  () => f.receiveEnd(stream('destroy'), { throws: /destroyed/ }),
  () => f.receiveEnd(f.mailbox(child(''), PATIENT)),
  () => f.receiveEnd(f.mailbox(child('process.exit(7)'), PATIENT), { throws: { exitCode: 7 } }),
  async () => f.receiveEnd(await socket((peer) => peer.close(4000))),
  () => f.refuteReceive(f.mailbox(new PassThrough().destroy(), 'error'), f.anything, 1),
  () => f.assertCalled(called(), f.atLeast(1), 'why'),
  () => f.refuteCalledWith(vi.fn()),
  () => f.refuteContains(f.calls(called(1)), f.equalTo([])),
  () => f.refuteEq(1, f.sameAs(f.greaterThan)),
  () => f.assertEventually(() => new Set([1])),
  () => f.assertEventually(() => new Set(), f.anything),
  () => f.assertEventually(() => f.assertInstanceOf(new Error('no'), Error)),
  () => f.assertEventually(() => () => false, f.instanceOf(Function)),
  () => f.assertMatch(new RangeError('no'), { constructor: { name: 'RangeError' } }),
  () => f.assertMatch({ run() {} }, { run: f.satisfies((fn) => fn.name === 'run') }),
  () => f.assertEq('<html>', f.not(f.json(f.anything))),
  () => f.assertEq('tea', f.not(f.equalTo({ a: 1 }, { only: 'expectedKeys' }))),
])('%s gets none', async (check) => {
  await expect((async () => void (await check()))()).resolves.toBeUndefined()
})

test('a failed assertion in the comparison of listsEqual means "not this pair"', () => {
  const same = (a, b) => Boolean(f.assertEq(a, b))
  expect(f.listsEqual([1, 2], [2, 1], same)).toBe(true)
  expect(() => f.listsEqual([1, 2], [2, 3], same)).toThrow(/^Values differ/)
})

test("another library's error leaves a helper as it was", async () => {
  const assertEven = f.defineAssertion(function assertEven(n) {
    nodeAssert.ok(n % 2 === 0, 'must be even')
  })
  expect((await caught(() => assertEven(3))).message).toBe('must be even')
})

test('a subclass of Date is a Date while it is the global one, and not otherwise', () => {
  const before = new Date(0)
  expect(f.isEqual(new (class Other extends Date {})(0), before)).toBe(false)
  vi.stubGlobal('Date', class Clock extends Date {})
  onTestFinished(() => void vi.unstubAllGlobals())
  expect([f.isEqual(new Date(0), before), f.isEqual(new Date(1), before)]).toEqual([true, false])
})

test("a team's assertion takes the place of any of ours, in its own flow alone", () => {
  const check = f.createFlow({ assertEq: f.defineAssertion(() => {}) })
  check(1).assertEq()
  expect(() => f.flow(1).assertEq(2)).toThrow()
})

const [first, second] = new JSDOM('<input name="a"><input name="a">').window.document.querySelectorAll(
  'input',
)

test.each([
  [
    () => f.refuteCalled(called({ a: 'x'.repeat(200), b: 1 }, { queue: 'mail' }, 'urgent')),
    /queue: "mail" \}, "urgent"\)/,
  ],
  [
    () => f.assertEq(Object.assign(Array(2), ['a']), ['a', undefined]),
    /\[1\]: expected undefined, got a hole/,
  ],
  [
    () =>
      f.assertEq(
        `${'<i>'.repeat(40)}<b class="total" id="1">`,
        `${'<i>'.repeat(40)}<b class="total" id="2">`,
      ),
    /<b class="total" id="2">/,
  ],
  [() => f.assertSame(first, second), /expected <input name="a">\n.*\n.*two nodes, with equal markup/],
  [
    () => f.assertEq(Object.assign(Object.create(Object.create(null)), { a: 1 }), { a: 1 }),
    /no Object above it/,
  ],
])('%s shows what it is about', async (check, shown) => {
  expect((await caught(check)).message).toMatch(shown)
})

test('a runner that has made its own diff of lines gets the message without ours', async () => {
  const error = await caught(() => f.assertEq({ a: 'x\ny\nz' }, { a: 'x\nY\nz' }))
  const lines = () => error.toJSON().message.split('\n')
  expect(lines().length).toBeGreaterThan(4)
  error.diff = 'its own'
  expect(lines()).toEqual(['Values differ', '  a: text first differs on line 2'])
})
