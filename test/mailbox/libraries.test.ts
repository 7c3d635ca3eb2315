import { once } from 'node:events'
import { createServer } from 'node:http'
import { PassThrough } from 'node:stream'
import { EventSource } from 'eventsource'
import {
  anything,
  mailbox,
  matching,
  receiveExactly,
  receiveOnly,
  refuteReceive,
  refuteReceived,
} from 'flow-assert'
import { legacy_createStore } from 'redux'
import { Server } from 'socket.io'
import { io } from 'socket.io-client'
import * as svelte5 from 'svelte/store'
import * as svelte4 from 'svelte-4/store'
import { expect, onTestFinished, test } from 'vitest'
import { assign, createActor, createMachine } from 'xstate'
import { createStore } from 'zustand/vanilla'
import { caught } from '../support/errors.js'
import { PATIENTLY } from '../support/mailboxes.js'

async function serve(handler?) {
  const server = createServer(handler).listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => {
    server.closeAllConnections()
    server.close()
  })
  return [server, `http://127.0.0.1:${server.address().port}`]
}

test('a Redux store gives its state after each action, until the mailbox is closed', async () => {
  const store = legacy_createStore((n = 0, { type }) => (type === 'add' ? n + 1 : n))
  const box = mailbox(store)
  for (const type of ['add', 'add']) store.dispatch({ type })
  expect((await caught(() => refuteReceive(box, 2, 0))).name).toBe('AssertionError')
  await receiveExactly(box, [1, 2])
  box.close()
  store.dispatch({ type: 'add' })
  refuteReceived(box)
})

test('a Zustand store gives each new state', async () => {
  const store = createStore(() => ({ n: 0 }))
  const box = mailbox(store)
  store.setState({ n: 1 })
  expect(await receiveOnly(box, { n: 1 })).toBe(box)
})

test.each([
  [4, svelte4],
  [5, svelte5],
])(
  'a store of Svelte %i gives its value and each next one, and is left when the mailbox closes',
  async (_, { writable, derived }) => {
    let isStopped = false
    const store = writable(1, () => () => {
      isStopped = true
    })
    const [box, doubled] = [mailbox(store), mailbox(derived(store, (n) => n * 2))]
    store.set(2)
    await Promise.all([receiveExactly(box, [1, 2]), receiveExactly(doubled, [2, 4])])
    for (const each of [box, doubled]) each.close()
    expect(isStopped).toBe(true)
  },
)

test('an XState actor gives its snapshots, and its error', async () => {
  const on = {
    add: { actions: assign({ n: ({ context }) => context.n + 1 }) },
    crash: { actions: () => JSON.parse('x') },
  }
  const actor = createActor(createMachine({ context: { n: 0 }, on })).start()
  const box = mailbox(actor)
  actor.send({ type: 'add' })
  await receiveOnly(box, matching({ context: { n: 1 } }))
  actor.send({ type: 'crash' })
  expect((await caught(() => refuteReceive(box))).message).toMatch(/JSON/)
})

test('both ends of socket.io give each payload whole', async () => {
  const [http, url] = await serve()
  const server = new Server(http)
  const client = io(url, { transports: ['websocket'], reconnection: false })
  onTestFinished(() => {
    client.close()
    return server.close()
  })
  const atClient = mailbox(client, 'chat')
  const [socket] = await once(server, 'connection')
  const atServer = mailbox(socket, 'chat')
  for (const end of [socket, client])
    for (const payload of ['hello', { data: 1, from: 'Ada' }]) end.emit('chat', payload)
  for (const box of [atClient, atServer])
    expect(await receiveExactly(box, ['hello', { data: 1, from: 'Ada' }], PATIENTLY)).toBe(box)
})

test('an EventSource gives its data, and one that has failed for good is an error', async () => {
  const [, url] = await serve((request, response) => {
    response
      .writeHead(request.url === '/gone' ? 404 : 200, { 'content-type': 'text/event-stream' })
      .write('data: hello\n\n')
  })
  const [open, gone] = [new EventSource(url), new EventSource(`${url}/gone`)]
  onTestFinished(() => open.close())
  const [box, failed] = [mailbox(open), mailbox(gone)]
  await receiveOnly(box, 'hello', PATIENTLY)
  expect((await caught(() => refuteReceive(failed, anything, PATIENTLY))).message).toMatch(/404/)
})

test('a stream that something else holds paused is not taken for silent', async () => {
  const stream = new PassThrough().on('readable', () => {})
  const error = await caught(() => {
    const box = mailbox(stream)
    stream.write('secret')
    return refuteReceive(box, anything, 20)
  })
  expect(error.name).toMatch(/AssertionError|UsageError/)
})

test('an ended source does not cut a wait short while a message is due', async () => {
  const box = mailbox((async function* () {})())
  box.sendAfter('late', 20)
  expect((await caught(() => refuteReceive(box, 'late', PATIENTLY))).message).toMatch(/late/)
})

test('a sendAfter that finds the mailbox full is not dropped in silence', async () => {
  const box = mailbox()
  box.sendAfter('late', 1)
  for (let n = 0; n < 500_000; n++) box.send(n)
  expect((await caught(() => refuteReceive(box, 'late', PATIENTLY))).message).toMatch(/500,000/)
})
