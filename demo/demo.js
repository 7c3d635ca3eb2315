import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { Worker } from 'node:worker_threads'
import {
  assert,
  assertEq,
  assertionFails,
  defineAssertion,
  fail,
  flow,
  mailbox,
  pipe,
  receiveExactly,
} from 'flow-assert'
import * as step from 'flow-assert/pipe'
import { showRecording } from './recording.js'

const server = createServer((_request, response) => {
  const line = (name, price) => ({ id: randomUUID(), name, price })
  const lines = [line('Jam', 3.2), line('Green  tea', 0.1 + 0.2), line('Rice 5\u00a0kg', 12)]
  response.setHeader('content-type', 'application/json')
  response.end(JSON.stringify({ id: randomUUID(), placedAt: new Date(), lines }))
})
await once(server.listen(0, '127.0.0.1'), 'listening')
const order = await (await fetch(`http://127.0.0.1:${server.address().port}/order`)).json()
server.close()

const lines = [
  { name: 'Green tea', price: 0.3 },
  { name: 'Rice 5 kg', price: 12 },
  { name: 'Jam', price: 3.2 },
]
const options = { except: ['**.id', 'placedAt'], ignoreOrder: ['lines'], within: 0.001 }
assertEq(order, { lines }, { ...options, whitespace: 'squish' })
console.log("✓ assertEq: the server's reply, with except, ignoreOrder, within and whitespace combined")

flow(order)
  .at('placedAt', (time) => time.assertRecent([1, 'minute']))
  .get('lines')
  .each((line) => line.assertFields({ id: /^[\da-f-]{36}$/, price: (price) => price > 0 }))
console.log('✓ a chain: the order is recent, and each line has an id and a price')

pipe(
  order.lines,
  step.assertContains({ name: 'Jam' }, { only: ['name'] }),
  (all) => all.length,
  step.assertEq(3),
)
console.log('✓ a pipe: there is jam, among three lines')

const assertAffordable = defineAssertion(({ lines }, budget) => {
  const total = lines.reduce((sum, { price }) => sum + price, 0)
  if (total > budget) fail('Over budget', { left: total, right: budget })
})
assertAffordable(order, 20)
assertionFails('Over budget', { left: 15.5, right: 10 }, () => assertAffordable(order, 10))
console.log('✓ a custom assertion, and a meta-test of its failure')

const worker = new Worker(new URL('thumbnails.js', import.meta.url))
const box = mailbox(worker)
worker.postMessage(['tea.png', 'jam.png'])
await receiveExactly(
  box,
  [{ file: 'tea.png' }, { file: 'jam.png' }, { type: 'done', count: 2 }],
  [1, 'minute'],
)
await worker.terminate()
console.log('✓ a mailbox on a worker: these three, in order, and no other')

function showFailure(title, check) {
  console.log(`\n${title}:\n\n${assertionFails(/./, check)}`)
}

showFailure('The first check again, without its whitespace option', () => assertEq(order, { lines }, options))

showFailure('A chain, which names its way and goes on to the other elements', () =>
  flow(order)
    .get('lines')
    .each((line) => line.get('price').assertLessThan(1)),
)

showFailure("A team's own assertion, inside an expected value", () =>
  assertEq({ customer: 'Ada', order }, { customer: 'Ada', order: assertAffordable.step(10) }),
)

const page = Array.from({ length: 300 }, (_, id) => ({ id, name: `user ${id}` }))
const edited = page.slice(1).with(99, { id: 100, name: 'Grase' })
edited.splice(200, 0, ...edited.splice(20, 1))
showFailure('A list of 300 rows, as its edits', () => assertEq(edited, page))

class Stack {
  #items
  constructor(...items) {
    this.#items = items
  }
  get size() {
    return this.#items.length
  }
}
showFailure('A private field', () => assertEq(new Stack('tea'), new Stack('jam')))

const [cart, limit] = [{ total: () => 41.5 }, 37]
showFailure("An expression's values, with the one-line setup", () => assert(cart.total() > limit * 2))

showRecording()
