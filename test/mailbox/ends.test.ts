import { fork, spawn } from 'node:child_process'
import { EventEmitter, once } from 'node:events'
import { PassThrough, Readable } from 'node:stream'
import { Worker } from 'node:worker_threads'
import * as f from 'flow-assert'
import { createStore } from 'redux'
import { concat, of, throwError } from 'rxjs'
import { describe, expect, onTestFinished, test } from 'vitest'
import { WebSocket, WebSocketServer } from 'ws'
import { caught, expectMisuse } from '../support/errors.js'
import { holding, PATIENTLY } from '../support/mailboxes.js'

const messageOf = async (check) => (await caught(check)).message
async function* giving(error) {
  yield 'a'
  if (error) throw error
}

// Each sends 'a' and ends, or fails with the error that it is given.
const MAY_FAIL = {
  'an iterable': giving,
  'a Node stream': (error) => Readable.from(giving(error)),
  'a web stream': (error) => ReadableStream.from(giving(error)),
  'an observable': (error) =>
    error
      ? concat(
          of('a'),
          throwError(() => error),
        )
      : of('a'),
  'a worker': (error) =>
    new Worker(
      `require('node:worker_threads').parentPort.postMessage('a'); ${error ? "setTimeout(() => { throw new RangeError('lost') }, 50)" : ''}`,
      { eval: true },
    ),
}
const MAY_END = {
  ...MAY_FAIL,
  'a port'() {
    const { port1, port2 } = new MessageChannel()
    port1.postMessage('a')
    port1.close()
    return port2
  },
  'a child process': () =>
    fork('-', { execArgv: ['--eval', "process.send('a', () => process.disconnect())"] }),
  "a child's output": () =>
    spawn(process.execPath, ['--eval', "process.stdout.write('a')"]).stdout.setEncoding('utf8'),
  async 'a WebSocket'() {
    const server = new WebSocketServer({ port: 0, host: '127.0.0.1' })
    onTestFinished(() => server.close())
    server.on('connection', (socket) => socket.send('a', () => socket.close()))
    await once(server, 'listening')
    return new WebSocket(`ws://127.0.0.1:${server.address().port}`)
  },
}
const open = async (make, error) => f.mailbox(await make(error), { timeout: PATIENTLY })

describe('receiveEnd', () => {
  test.each(Object.entries(MAY_END))('sees the end of %s', async (_, make) => {
    const box = await open(make)
    expect(await messageOf(() => f.receiveEnd(box))).toMatch(/^Messages were left unread.*\n.*\n {4}"a"$/)
    await f.receiveOnly(box, 'a')
    expect(await f.receiveEnd(box)).toBe(box)
    expect(await messageOf(() => f.receiveEnd(box, { throws: Error }))).toMatch(
      /^Expected the source to fail/,
    )
  })

  test.each(Object.entries(MAY_FAIL))('sees the failure of %s', async (_, make) => {
    const box = await open(make, new RangeError('lost'))
    await f.assertReceive(box, 'a')
    expect(await messageOf(() => f.receiveEnd(box))).toMatch(/^The source failed\n.*lost/)
    expect(await messageOf(() => f.receiveEnd(box, { throws: TypeError }))).toMatch(/class TypeError/)
    await f.receiveEnd(box, { throws: 'lost' })
  })

  test('lets a wait beside it take its messages', async () => {
    const box = await open(giving)
    expect(await Promise.all([f.receiveEnd(box), f.receiveExactly(box, ['a'])])).toEqual([box, box])
  })

  test('fails if the source goes on, or the mailbox is closed first, and leaves no listener', async () => {
    const stream = new PassThrough()
    const box = f.mailbox(stream)
    expect(await messageOf(() => f.receiveEnd(box, { timeout: 5 }))).toMatch(
      /^The source did not end within 5 ms/,
    )
    box.close()
    expect(await messageOf(() => f.receiveEnd(box))).toMatch(/before the mailbox was closed/)
    expect(stream.listenerCount('data') + stream.listenerCount('end')).toBe(0)
  })

  test("does not take an error of `map` for the source's", async () => {
    const box = f.mailbox(giving(), { map: JSON.parse, timeout: PATIENTLY })
    expect(await caught(() => f.receiveEnd(box, { throws: Error }))).toBeInstanceOf(SyntaxError)
  })

  test.each([
    () => f.mailbox(),
    () => f.mailbox(new EventEmitter(), 'done'),
    () => f.mailbox(new EventTarget()),
    () => f.mailbox(new PassThrough(), ['data', 'end']),
    () => f.mailbox(createStore(() => 1)),
  ])('refuses %s, which cannot end', (make) =>
    expectMisuse(() => f.receiveEnd(make()), /never says that it has ended/),
  )
})

describe('receiveInOrder', () => {
  test('takes just its messages', async () => {
    const box = holding('open', 'ping', { n: 1, more: true }, 'ping')
    box.sendAfter('close', 5)
    await f.receiveInOrder(box, ['open', { n: 1 }, /^cl/], PATIENTLY)
    expect(box.messages).toEqual(['ping', 'ping'])
  })

  test('says that a message came too early, and takes none', async () => {
    const box = holding('close', 'open')
    expect(await messageOf(() => f.receiveInOrder(box, ['open', 'close'], 5))).toMatch(
      /^Message 2 of 2 did not arrive within 5 ms\n.*"close"\n {2}after "open"\n {2}"close" came, but before that/,
    )
    expect(box.messages).toEqual(['close', 'open'])
  })

  test('does not take an earlier message that another wait gives back', async () => {
    const box = holding('close', 'open')
    const other = caught(() => f.receiveInOrder(box, ['close', 'never'], 1))
    const outcome = caught(() => f.receiveInOrder(box, ['open', 'close'], PATIENTLY))
    await other
    box.close()
    expect((await outcome).message).toMatch(/^Message 2 of 2/)
  })

  test.each([[[]], ['open']])('refuses %j', (patterns) =>
    expectMisuse(() => f.receiveInOrder(holding(), patterns), /a list of at least one/),
  )
})
