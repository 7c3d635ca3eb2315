import { EventEmitter } from 'node:events'
import { expect, test, vi } from 'vitest'
import { caught } from '../../support/errors.js'
import { recordedAfter, updated } from '../../support/updating.js'

const called = (...lists) => {
  const mock = vi.fn()
  for (const args of lists) mock(...args)
  return mock
}
const sent = (f, ...messages) => {
  const emitter = new EventEmitter()
  const box = f.mailbox(emitter, 'a')
  for (const message of messages) emitter.emit('a', message)
  return box
}
const after = (check, written, value) => recordedAfter(written, [value], check, { called, sent })

test.each([
  ['f.assertThrows(() => { throw value }, $)', '', new RangeError('a'), "new RangeError('a')"],
  ['f.assertThrows(() => { throw value }, $)', "'b'", new RangeError('a'), "'a'"],
  ['f.assertRejects(Promise.reject(value), Error, $)', '', new Error('a'), "'a'"],
  ['f.assertionFails($, async () => f.fail(value))', '', 'No', "'No'"],
  ['f.assertFields(value, $)', '', { a: 1 }, '{ a: 1 }'],
  ['f.assertFields(value, $)', "{ 'a.b': 1 }", { a: { b: 2 }, c: 3 }, "{ 'a.b': 2 }"],
  ['f.assertFields(value, { a: $ })', '', { a: 1, b: 2 }, '1'],
  ['f.assertThat(async () => value.push(1), { changes: () => value, from: $ })', '', [], '[]'],
  ['f.receiveOnly(sent(f, value), { a: $ })', '1', { a: 2 }, '2'],
  ['f.assertCalledWith(called([1, value]), 1, $)', '', 2, '2'],
  ['f.assertResponse(Response.json(value), $)', '', { a: 1 }, '{ status: 200, body: { a: 1 } }'],
  ['f.assertResponse(Response.json(value), $)', '500', 1, '200'],
  ['f.responseContent(Response.json(value), { body: $ })', '{ a: 1 }', { a: 1, b: 2 }, '{ a: 1, b: 2 }'],
  ['f.assertEq(value, f.json($))', '', '[1]', '[1]'],
  ['f.defineAssertion((one, other) => { f.assertEq(one.a, other) })(value, $)', '', { a: 1 }, '1'],
])('%s is updated', async (check, written, value, wanted) => {
  expect((await after(check, written, value)).replace(/,\n\}/, ' }').replace(/\s+/g, ' ')).toBe(wanted)
})

test.each([
  ['f.receiveOnly(sent(f, 1, 2), $)', /only 1 message/],
  ['f.assertCalledWith(called([1], [2]), $)', /exactly one value/],
  ['f.assertEventually(() => f.assertEq(1, $), { timeout: 5 })', /inside a poll/],
  ['f.assertEq([1, 1], [2, $])', /outside what is recorded/],
  ['f.assertEq([1, 2], [$, 2], { ignoreOrder: true })', /Values differ/],
  ['f.assertResponse(new Response("a", { status: 500 }), { status: 200, body: $ })', /status: expected 200/],
])('%s is not', async (check, reason) => {
  expect((await caught(() => after(check, '3'))).message).toMatch(reason)
})

const now = (...args) => args.find((arg) => typeof arg === 'function')()
const names = {
  waitFor: now,
  test: Object.assign((...args) => now(...args), { failing: now, each: () => now }),
  expect: (fn) => ({ toPass: fn }),
}
const CHECK = '() => f.assertEq(1, f.recorded(2))'

test.each([
  [`waitFor(${CHECK})`, /inside a retry/],
  [`const check = ${CHECK}; waitFor(check)`, /inside a retry/],
  [`const check = ${CHECK}\nwaitFor(() => { check() })`, /inside a retry/],
  [`expect(${CHECK}).toPass()`, /inside a retry/],
  [`test.failing('a', ${CHECK})`, /meant to fail/],
  [`test('a', { todo: true }, ${CHECK})`, /meant to fail/],
  [`test.each([1, 2])('row %i', ${CHECK})`, /a filter/],
  [`for (const n of [1]) test(\`row \${n}\`, ${CHECK})`, /a filter/],
  ['for (const n of [1, 2]) f.assertEq(n, f.recorded())', /two different values/],
  ['for (const n of [1, 2]) f.assertEq(n, f.recorded(2))', /two different values/],
  [`f.assertEq(1, f.recorded())\n//# ${'sourceMappingURL'}=a.map`, /build output/],
  ['f.assertEq(1, Reflect.apply(f.recorded, f, []))', /not certain/],
])('%s is left, and says why', async (code, reason) => {
  expect((await caught(() => updated(code, [names], { skippedTitles: () => ['row 2'] }))).message).toMatch(
    reason,
  )
})

test('a filter that leaves out no row of a table does not stop its update', async () => {
  const code = `test.each([1, 2])('row %i', ${CHECK})`
  expect(await updated(code, [names], { skippedTitles: () => ['another'] })).toBe(code.replace('(2)', '(1)'))
})
