import { EventEmitter } from 'node:events'
import { PassThrough } from 'node:stream'
import fc from 'fast-check'
import * as f from 'flow-assert'
import { expect, test } from 'vitest'
import { check } from '../support/arbitraries.js'
import { caught, expectMisuse } from '../support/errors.js'
import { PATIENTLY } from '../support/mailboxes.js'

const source = (chunks) => ({
  subscribe({ next, complete }) {
    for (const chunk of chunks) next(chunk)
    complete()
  },
})
const texts = fc
  .array(fc.constantFrom('a', ' ', 'é', '茶', '🍵', '\n', '\r\n', '\r', '\ufeff'), { maxLength: 30 })
  .map((parts) => parts.join(''))

test('the lines are the same wherever the chunks are cut', () => {
  check(
    fc.property(texts, fc.array(fc.nat(80)), fc.boolean(), (text, cuts, asBytes) => {
      const whole = asBytes ? Buffer.from(text) : text
      const edges = [0, ...cuts.sort((one, other) => one - other), Infinity]
      const chunks = edges.slice(1).map((end, at) => whole.slice(edges[at], end))
      const lines = text.replace(/^\ufeff/, '').split(/\r?\n/)
      if (lines.at(-1) === '') lines.pop()
      expect(f.mailbox(source(chunks), { lines: true }).messages).toEqual(lines)
    }),
    2000,
  )
})

test('`map` gets each line', () =>
  f.receiveExactly(
    f.mailbox(new Response('{"n":1}\n{"n":2}').body, { lines: true, map: JSON.parse }),
    [{ n: 1 }, { n: 2 }],
    PATIENTLY,
  ))

test('a source that fails gives its last words', async () => {
  const bus = new EventEmitter()
  const box = f.mailbox(bus, 'data', { lines: true })
  bus.emit('data', 'FATAL')
  expect((await caught(() => f.assertReceived(box, /FATAL/))).message).toMatch('has not ended: "FATAL"')
  await expectMisuse(() => f.refuteReceived(box, /FATAL/), /has not ended yet/)
  bus.emit('error', new Error('lost'))
  expect(box.messages).toEqual(['FATAL'])
})

test('a line that never ends counts toward the limit', async () => {
  const chunk = 'x'.repeat(2 ** 14)
  async function* endless() {
    for (;;) yield chunk
  }
  await expectMisuse(() => f.receive(f.mailbox(endless(), { lines: true }), f.anything, PATIENTLY), /256 MiB/)
})

test.each([
  [() => f.mailbox(new PassThrough(), ['data', 'end'], { lines: true }), /one event/],
  [() => f.mailbox(new PassThrough(), { lines: 'yes' }), /true or false/],
  [() => f.receive(f.mailbox(source([{}]), { lines: true })), /text or bytes/],
])('%s is refused', (call, message) => expectMisuse(call, message))
