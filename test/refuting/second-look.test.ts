import { EventEmitter } from 'node:events'
import { stripVTControlCharacters } from 'node:util'
import { AxiosHeaders } from 'axios'
import * as f from 'flow-assert'
import { PubSub } from 'graphql-subscriptions'
import { describe, expect, test, vi } from 'vitest'
import { caught, expectMisuse } from '../support/errors.js'
import { holding } from '../support/mailboxes.js'
import { called } from '../support/mocks.js'

class Added {
  constructor(id) {
    this.id = id
  }
}
class Removed extends Added {}

function proving(left, right) {
  const register = vi.fn()
  f.createProve(register).prove(left, '!=', right)
  return register.mock.calls[0][1]()
}

/** Each says that `value` is not what is `sought`. A pattern finds an object with more keys at the first look. */
const REFUTATIONS = {
  refuteContains: (value, sought) => f.refuteContains([value], [sought]),
  'refuteContains, among many': (value, sought) => f.refuteContains([value, null], [sought, 7n, 8n]),
  'refuteContains on entries': (value, sought) => f.refuteContains({ a: value }, { a: sought }),
  refuteCalledWith: (value, sought) => f.refuteCalledWith(called(value), sought),
  not: (value, sought) => f.assertEq({ a: value }, { a: f.not(sought) }),
  '!=': (value, sought) => proving([value], f.containing([sought])),
  refuteEq: (value, sought) => f.refuteEq([value], f.containing([sought])),
  'refuteMatch, a pattern': (value, sought) => f.refuteMatch({ a: value }, { a: sought }),
  'refuteReceive, a pattern': (value, sought) => f.refuteReceive(holding(value), sought, 0),
  'refuteReceived, a pattern': (value, sought) => f.refuteReceived(holding({ a: value }), { a: sought }),
}

const URL_TEXT = 'https://shop.test/cart'
const RED = '\x1b[31merror\x1b[39m: disk'

// A value, what is sought in vain, what the refusal names, the call that does look, and what is really absent.
const READINGS = {
  'more keys': [{ id: 1, name: 'Ada' }, { id: 1 }, /matching\(/, f.matching({ id: 1 }), { id: 2 }],
  'more keys further in': [
    { user: { id: 1, admin: true } },
    { user: { admin: true } },
    /matching\(/,
    f.matching({ user: { admin: true } }),
    { user: { admin: false } },
  ],
  'a literal for an instance': [new Added(1), { id: 1 }, /matching\(/, f.matching({ id: 1 }), new Removed(1)],
  'a URL': [new URL(URL_TEXT), URL_TEXT, /`href`/, f.matching({ href: URL_TEXT }), `${URL_TEXT}s`],
  'a request': [new Request(URL_TEXT), URL_TEXT, /`url`/, f.matching({ url: URL_TEXT }), `${URL_TEXT}s`],
  "an error's message": [new Error('boom'), /boom/, /message:/, f.matching({ message: /boom/ }), 'bang'],
  'coloured text': [
    RED,
    'error: disk',
    /stripVTControlCharacters/,
    f.satisfies((text) => stripVTControlCharacters(`${text}`) === 'error: disk'),
    'error: net',
  ],
  'JSON text': ['{"admin":true}', { admin: true }, /json\(/, f.json({ admin: true }), { admin: false }],
  'JSON bytes': [
    Buffer.from('{"admin":true}'),
    f.matching({ admin: true }),
    /json\(/,
    f.json({ admin: true }),
    f.matching({ admin: false }),
  ],
  'a key that is a path': [
    { home: { city: 'Oslo' } },
    f.matching({ 'home.city': 'Oslo' }),
    /Nest it/,
    f.matching({ home: { city: 'Oslo' } }),
    f.matching({ 'home.city': 'Rome' }),
  ],
  "a map's entry": [
    new Map([['id', 1]]),
    f.matching({ id: 1 }),
    /containing\(/,
    f.containing({ id: 1 }),
    f.matching({ id: 2 }),
  ],
  'a bare function': [5, (n) => n > 1, /satisfies\(/, f.satisfies((n) => n > 1), f.satisfies((n) => n === 6)],
}
const FOUND_BY_A_PATTERN = /more keys|a literal|a bare function/

describe.each(Object.entries(REFUTATIONS))('%s', (name, refute) => {
  test.each(Object.entries(READINGS))(
    'looks again at %s',
    async (reading, [value, sought, advice, remedy, absent]) => {
      const isFoundAtOnce = name.endsWith('pattern') && FOUND_BY_A_PATTERN.test(reading)
      const error = await caught(() => refute(value, sought))
      expect(error).toMatchObject(
        isFoundAtOnce
          ? { name: 'AssertionError' }
          : { name: 'UsageError', message: expect.stringMatching(advice) },
      )
      expect(await caught(() => refute(value, remedy))).toMatchObject({ name: 'AssertionError' })
      await refute(value, absent)
      if (!(sought?.asymmetricMatch || typeof sought === 'function')) await refute(value, f.equalTo(sought))
    },
  )
})

function emitted(...args) {
  const bus = new EventEmitter()
  return (options) => {
    const box = f.mailbox(bus, 'job', options)
    bus.emit('job', ...args)
    return box
  }
}
const job = emitted({ state: 'failed' }, { tries: 1 })
const picked = emitted(new CustomEvent('pick', { detail: { id: 1 } }))
const raw = emitted(Buffer.from('7'))
const log = called('error', 'disk full')
const reply = { statusCode: 200, body: '{"password":"x"}' }

test.each([
  [() => f.refuteCalledWith(log, 'error'), /`anything`/, () => f.refuteCalledWith(log, 'error', f.anything)],
  [
    () => f.refuteCalledWith(log, /err/),
    /startingWith/,
    () => f.refuteContains(f.calls(log), f.startingWith([/err/])),
  ],
  [
    () => f.refuteReceive(job(), { state: 'failed' }, 0),
    /\[first\]/,
    () => f.refuteReceive(job({ map: ([first]) => first }), { state: 'failed' }),
  ],
  [
    () => f.refuteReceived(picked(), { id: 1 }),
    /event\.detail/,
    () => f.refuteReceived(picked({ map: (event) => event.detail }), { id: 1 }),
  ],
  [
    () => f.refuteReceived(raw(), 7),
    /JSON\.parse/,
    () => f.refuteReceived(raw({ map: (bytes) => JSON.parse(String(bytes)) }), 7),
  ],
  [
    () => f.refuteMatch([{ id: 1 }], { id: 1 }),
    /containing\(matching/,
    () => f.refuteMatch([{ id: 1 }], f.containing(f.matching({ id: 1 }))),
  ],
  [() => f.refuteMatch(['x'], /x/), /containing\(regex/, () => f.refuteMatch(['x'], f.containing(/x/))],
  [
    () => f.refuteContains([new Added(1)], { id: 1 }),
    /ignoreClass/,
    () => f.refuteContains([new Added(1)], { id: 1 }, { ignoreClass: true }),
  ],
  [
    () => f.refuteContains([{ id: 1 }], new Added(1)),
    /ignoreClass/,
    () => f.refuteContains([{ id: 1 }], new Added(1), { ignoreClass: true }),
  ],
  [
    () => f.refuteContains(RED, 'error: disk'),
    /colour/,
    () => f.refuteContains(stripVTControlCharacters(RED), 'error: disk'),
  ],
  [
    () => f.refuteCalledWith(called(new Error('boom')), expect.stringContaining('oo')),
    /message/,
    () => f.refuteCalledWith(called(new Error('boom')), f.matching({ message: /oo/ })),
  ],
  [
    () => f.refuteMatch(new URLSearchParams('a=1&a=2'), { a: '2' }),
    /containing\(/,
    () => f.refuteMatch(new URLSearchParams('a=1&a=2'), f.containing({ a: '2' })),
  ],
  [
    () => f.refuteMatch({ id: 1 }, { id: 1 }, { only: ['di'] }),
    /spelling/,
    () => f.refuteMatch({ id: 1 }, { id: 1 }, { only: ['id'] }),
  ],
  [() => proving(new URL(URL_TEXT), URL_TEXT), /`href`/, () => proving(new URL(URL_TEXT).href, URL_TEXT)],
  [
    () => f.refuteFields(reply, 'body.password'),
    /JSON\.parse/,
    () => f.refuteFields(JSON.parse(reply.body), 'password'),
  ],
  [
    () => f.refuteFields(reply, '**.password'),
    /JSON\.parse/,
    () => f.refuteFields(JSON.parse(reply.body), '**.password'),
  ],
  [
    () => f.refuteFields({ user: Promise.resolve({ key: 1 }) }, 'user.key'),
    /`await`/,
    async () => f.refuteFields({ user: await Promise.resolve({ key: 1 }) }, 'user.key'),
  ],
  [
    () => f.refuteFields(Response.json({ key: 1 }), 'body.key'),
    /response\.json/,
    async () => f.refuteFields(await Response.json({ key: 1 }).json(), 'key'),
  ],
  [
    () => f.refuteFields({ users: [{ key: 1 }] }, 'users[].key'),
    /rows\.id/,
    () => f.refuteFields({ users: [{ key: 1 }] }, 'users.key'),
  ],
  [
    () => f.assertLessThan('100.00', '20.00'),
    /Number\(/,
    () => f.assertLessThan(Number('100.00'), Number('20.00')),
  ],
])('%s is refused, and names a call that does look', async (refused, advice, remedy) => {
  await expectMisuse(refused, advice)
  expect(await caught(remedy)).toMatchObject({ name: 'AssertionError' })
})

class Published {
  #key = 1
  name = 'Ada'
  toJSON() {
    return { key: this.#key }
  }
}

test.each([
  () => f.refuteFields({ user: new Published() }, '**.key'),
  () => f.refuteFields({ headers: new AxiosHeaders({ Authorization: 'x' }) }, 'headers.authorization'),
  () => f.refuteContains(new URLSearchParams('a=1&a=2'), { a: '2' }),
])('%s finds it', async (refutation) => {
  expect(await caught(refutation)).toMatchObject({ name: 'AssertionError' })
})

test.each([
  () => f.refuteContains([{ id: 1 }], {}),
  () => f.refuteContains([[{ id: 1 }]], { id: 1 }),
  () => f.refuteContains(['1'], 1),
  () => f.refuteContains([1], () => {}),
  () => f.refuteContains('a\r\nb', 'a\nb'),
  () => f.refuteContains(RED, '\x1b[32m'),
  () => f.refuteContains(f.calls(log), f.equalTo([])),
  () => f.refuteCalledWith(log, f.equalTo('error')),
  () => f.refuteCalledWith(called(5), vi.fn()),
  () => f.refuteCalledWith(called({ level: 1 }), /error/),
  () => f.refuteEq({ id: 1, name: 'Ada' }, { id: 1 }),
  () => f.refuteEq(RED, 'error: disk'),
  () => proving({ id: 1, name: 'Ada' }, { id: 1 }),
  () => proving('{"id":1}', { id: 1 }),
  () => f.refuteMatch({ note: null }, { note: /x/ }),
  () => f.refuteMatch({ id: 1, tags: ['a'] }, { id: 2, tags: /a/ }),
  () => f.refuteReceived(holding('"ping"'), f.not(/ping/)),
  () => f.refuteFields({ body: '{"name":"Ada"}' }, 'body.password'),
  () => f.refuteFields({ db: { ready: Promise.resolve() } }, '**.password'),
  () => f.refuteFields({ file: Buffer.from('x') }, '**.data'),
  () => f.refuteFields(new Response('x'), 'headers.server'),
  () => f.refuteFields({ home: { id: 7 } }, 'id'),
  () => f.assertLessThan('007', '010'),
  () => f.assertAtLeast('1.0', '1'),
])('%s is a right test, and passes', async (refutation) => {
  await expect((async () => void (await refutation()))()).resolves.toBeUndefined()
})

test('a bare function is never called', async () => {
  const listener = vi.fn()
  await expectMisuse(() => f.refuteCalledWith(called(5), () => listener()), /satisfies/)
  expect(listener).not.toHaveBeenCalled()
})

test("a source whose subscribe returns a promise needs an event's name, and is left with no listener", async () => {
  const events = new EventEmitter()
  const pubsub = new PubSub({ eventEmitter: events })
  await expectMisuse(() => f.mailbox(pubsub), /event's name/)
  const box = f.mailbox(pubsub, 'saved')
  await pubsub.publish('saved', { id: 1 })
  await f.receiveOnly(box, { id: 1 })
  box.close()
  await vi.waitFor(() => expect(events.eventNames()).toEqual([]))
})
