import { spawn } from 'node:child_process'
import { EventEmitter, getEventListeners, once } from 'node:events'
import { PassThrough, Readable } from 'node:stream'
import { Worker } from 'node:worker_threads'
import {
  assertionFails,
  assertNothingPending,
  mailbox,
  receive,
  receiveExactly,
  receiveOnly,
  refuteReceive,
  refuteReceived,
} from 'flow-assert'
import { of, Subject } from 'rxjs'
import { afterEach, describe, expect, onTestFinished, test } from 'vitest'
import { WebSocket, WebSocketServer } from 'ws'
import { caught, expectMisuse } from '../support/errors.js'
import { PATIENTLY } from '../support/mailboxes.js'

afterEach(assertNothingPending)

function startWorker(code) {
  const worker = new Worker(`const { parentPort } = require('node:worker_threads'); ${code}`, { eval: true })
  onTestFinished(() => worker.terminate())
  return worker
}

async function connectSockets() {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 })
  await once(server, 'listening')
  const client = new WebSocket(`ws://127.0.0.1:${server.address().port}`)
  const [[peer]] = await Promise.all([once(server, 'connection'), once(client, 'open')])
  onTestFinished(() => {
    client.terminate()
    server.close()
  })
  return { client, peer }
}

// Each opens a source, and gives the arguments for `mailbox` and whichever of these actions it has.
const SOURCES = {
  'an EventEmitter'() {
    const emitter = new EventEmitter()
    return {
      args: [emitter, 'x'],
      send: (text) => emitter.emit('x', text),
      fail: (error) => emitter.emit('error', error),
      listeners: () => emitter.eventNames().length,
    }
  },
  'an EventTarget'() {
    const target = new EventTarget()
    return {
      args: [target],
      send: (data) => target.dispatchEvent(new MessageEvent('message', { data })),
      listeners: () => getEventListeners(target, 'message').length,
    }
  },
  'a MessagePort'() {
    const { port1, port2 } = new MessageChannel()
    onTestFinished(() => port1.close())
    return {
      args: [port2],
      send: (text) => port1.postMessage(text),
      end: () => port1.close(),
      listeners: () => getEventListeners(port2, 'message').length,
    }
  },
  'a worker'() {
    const worker = startWorker(
      "parentPort.on('message', (m) => { if (m instanceof Error) throw m; m ? parentPort.postMessage(m) : parentPort.close() })",
    )
    const send = (message) => worker.postMessage(message)
    return {
      args: [worker],
      send,
      end: () => send(null),
      listeners: () => worker.listenerCount('message'),
      isRemote: true,
    }
  },
  async 'a WebSocket'() {
    const { client, peer } = await connectSockets()
    return {
      args: [client],
      send: (text) => peer.send(text),
      end: () => peer.close(),
      listeners: () => client.listenerCount('message'),
    }
  },
  'a Node stream'() {
    const stream = new PassThrough({ objectMode: true })
    const fail = (error) => setImmediate(() => stream.destroy(error))
    return {
      args: [stream],
      send: (text) => stream.write(text),
      end: () => stream.end(),
      fail,
      listeners: () => stream.listenerCount('data'),
    }
  },
  'a web stream'() {
    let controller
    const stream = new ReadableStream({
      start(given) {
        controller = given
      },
    })
    const fail = (error) => setImmediate(() => controller.error(error))
    return {
      args: [stream],
      send: (text) => controller.enqueue(text),
      end: () => controller.close(),
      fail,
      listeners: () => Number(stream.locked),
    }
  },
  'an async generator'() {
    const feed = new PassThrough({ objectMode: true })
    async function* generate() {
      for await (const item of feed) {
        if (item instanceof Error) throw item
        yield item
      }
    }
    const send = (item) => feed.write(item)
    return { args: [generate()], send, end: () => feed.end(), fail: send }
  },
  'an RxJS subject'() {
    const subject = new Subject()
    return {
      args: [subject],
      send: (text) => subject.next(text),
      end: () => subject.complete(),
      fail: (error) => subject.error(error),
      listeners: () => Number(subject.observed),
    }
  },
}

describe.each(Object.entries(SOURCES))('%s', (_name, open) => {
  async function start(...options) {
    const source = await open()
    const box = mailbox(...source.args, ...options)
    onTestFinished(box.close)
    return { ...source, box }
  }

  test('delivers in order, decoded, from before the wait began', async () => {
    const { box, send } = await start({ map: (text) => text.toUpperCase() })
    send('a')
    send('b')
    expect(await receiveExactly(box, ['A', 'B'], PATIENTLY)).toBe(box)
  })

  test('lets no second message slip by', async () => {
    const { box, send, isRemote } = await start()
    send('a')
    send('b')
    // Nothing bounds how long a busy machine keeps another thread waiting, so there the test waits for both.
    while (isRemote && box.messages.length < 2) await new Promise(setImmediate)
    await assertionFails(/unexpected "b"/, () => receiveOnly(box, 'a', PATIENTLY))
  })

  test('keeps its messages ahead of its end or its error, and is let go', async () => {
    for (const action of ['end', 'fail', 'close']) {
      const {
        box,
        send,
        listeners = () => 0,
        [action]: stop = action === 'close' && box.close,
      } = await start()
      if (!stop) continue
      const error = new Error('broken')
      send('a')
      if (action === 'close') await receive(box, 'a', PATIENTLY)
      stop(error)
      const outcome = await caught(() => receive(box, 'never', [1, 'hour']))
      if (action === 'fail') expect(outcome).toBe(error)
      else expect(outcome.message).toMatch(/before the (source ended|mailbox was closed)/)
      expect([box.messages, listeners()]).toEqual([action === 'close' ? [] : ['a'], 0])
    }
  })
})

test('a child process delivers its messages, and then its end', async () => {
  const child = spawn(process.execPath, ['--eval', "process.send('a'); process.send('b')"], {
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  })
  const box = await receiveExactly(mailbox(child), ['a', 'b'], PATIENTLY)
  await assertionFails(/before the source ended/, () => receive(box, 'never', [1, 'hour']))
})

test("a worker's error surfaces in every kind of wait", async () => {
  const box = mailbox(startWorker("throw new Error('crashed')"))
  for (const wait of [
    () => receiveOnly(box, 1, PATIENTLY),
    () => refuteReceive(box),
    () => refuteReceived(box),
    () => receiveExactly(box, []),
  ]) {
    expect((await caught(wait)).message).toBe('crashed')
  }
})

test('a refused connection and a message that cannot be decoded surface too', async () => {
  const { client, peer } = await connectSockets()
  const box = mailbox(client, { map: JSON.parse })
  peer.send('1')
  peer.send('{')
  expect(await caught(() => receiveExactly(box, [1, 2], PATIENTLY))).toBeInstanceOf(SyntaxError)
  const socket = Object.assign(new EventTarget(), { send() {} })
  const refused = mailbox(socket)
  socket.dispatchEvent(new Event('error'))
  expect((await caught(() => receive(refused))).message).toMatch(/event of type error/)
})

test('several arguments are a list, and an event that is no message is itself', () => {
  const [emitter, target, event] = [new EventEmitter(), new EventTarget(), new Event('click')]
  const boxes = [mailbox(emitter, 'error'), mailbox(target, 'click')]
  for (const args of [[], [1], [1, 2]]) emitter.emit('error', ...args)
  target.dispatchEvent(event)
  expect(boxes.map(({ messages }) => messages)).toEqual([[undefined, 1, [1, 2]], [event]])
})

test('a store that takes a function, and sources that are over already', async () => {
  const listeners = new Set()
  const store = {
    getState() {},
    subscribe(listener) {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
  }
  const box = mailbox(store)
  for (const listener of listeners) listener('new', 'old')
  box.close()
  expect([box.messages, listeners.size, mailbox(of(1, 2)).messages]).toEqual([['new'], 0, [1, 2]])
  await assertionFails(/source ended/, () => receive(mailbox(Readable.from([]).destroy()), 1, [1, 'hour']))
  const broken = Readable.from([])
    .on('error', () => {})
    .destroy(new Error('gone'))
  expect((await caught(() => receive(mailbox(broken)))).message).toBe('gone')
})

test('closing stops a generator', async () => {
  const stopped = mailbox()
  async function* count() {
    try {
      for (;;) yield 1
    } finally {
      stopped.send('stopped')
    }
  }
  const box = mailbox(count())
  await receive(box, 1, PATIENTLY)
  box.close()
  expect(await receive(stopped, 'stopped', PATIENTLY)).toBe('stopped')
})

const megabyte = new Uint8Array(2 ** 20)

test.each([
  [
    'generator',
    async function* () {
      for (;;) yield megabyte
    },
  ],
  [
    'stream',
    () =>
      new Readable({
        objectMode: true,
        read() {
          this.push(megabyte)
        },
      }),
  ],
])('an endless %s is paused at the limit, and goes on when there is room', async (_name, open) => {
  const box = mailbox(open())
  onTestFinished(box.close)
  while (box.messages.length < 256) await new Promise(setImmediate)
  await assertionFails(/holds 256 messages[\s\S]*That is its limit/, () => receive(box, 'never', 5))
  await expectMisuse(() => refuteReceive(box, 'never', 5), /limit of 500,000 unread messages or 256 MiB/)
  for (let taken = 0; taken < 600; taken++) await receive(box, () => true, PATIENTLY)
})

test('an endless source does not starve the event loop', async () => {
  const box = mailbox(
    (async function* () {
      for (;;) yield 1
    })(),
  )
  await new Promise(setImmediate)
  expect(box.messages.length).toBeLessThan(5000)
  box.close()
})

test('a source that pushes past the limit is refused, and nothing is dropped in silence', async () => {
  const emitter = new EventEmitter()
  const [fed, direct] = [mailbox(emitter, 'x'), mailbox()]
  for (let sent = 0; sent < 257; sent++) emitter.emit('x', megabyte)
  await expectMisuse(
    () =>
      receiveExactly(
        fed,
        Array(256).fill(() => true),
      ),
    /has not seen what came after/,
  )
  await expectMisuse(() => {
    for (;;) direct.send(megabyte)
  }, /^send: .*limit/)
  expect([fed.messages.length, direct.messages.length, emitter.listenerCount('x')]).toEqual([256, 256, 0])
})

const locked = new ReadableStream()
locked.getReader()

test.each([
  ...[undefined, null, 5, {}, [1], [1].values()].map((source) => [
    () => mailbox(source),
    /the source must be/,
  ]),
  [() => mailbox(Promise.resolve()), /await/],
  [() => mailbox(new EventEmitter()), /needs an event's name/],
  [() => mailbox(new EventEmitter(), 5), /the event must be/],
  [() => mailbox(new Subject(), 'data'), /no named events/],
  [() => mailbox(new Subject(), { mpa: String }), /Did you mean "map"/],
  [() => mailbox(new Subject(), { map: 1 }), /must be a function/],
  [() => receive(mailbox(of(1), { map: async () => 1 })), /result of map is a promise/],
  [() => mailbox(locked), /locked/],
])('%# %s is refused', (call, message) => expectMisuse(call, message))
