import { mailbox, receive, receiveEnd, receiveInOrder } from 'flow-assert'
import { expect, test } from 'vitest'
import { watchWithHooks } from '../../../src/tooling/runners/hooks.js'
import { watchWaits } from '../../../src/tooling/runners/waits.js'

const forget = () => void receive(mailbox(), 'never', 1)

test('a wait belongs to the only test that is running, and is reported once', () => {
  const { begin, end, finish } = watchWaits()
  begin('forgets')
  forget()
  begin('innocent')
  end('innocent')
  expect(() => end('forgets')).toThrow(/1 async assertion pending/)
  expect(finish).not.toThrow()
})

test('a wait that could belong to either of two tests, or to none, is reported at the end', () => {
  const { begin, end, finish } = watchWaits()
  forget()
  for (const name of ['a', 'b']) begin(name)
  forget()
  for (const name of ['a', 'b']) end(name)
  expect(finish).toThrow(/2 async assertions pending/)
})

test('a test that has failed is not also told that it did not reach its await', () => {
  const { begin, end, finish } = watchWaits()
  begin('fails')
  forget()
  expect(() => [end('fails', true), finish()]).not.toThrow()
})

test('hooks that are not told their test blame one only if it ran alone', () => {
  const hooks = {}
  watchWithHooks(
    Object.fromEntries(
      ['beforeEach', 'afterEach', 'afterAll'].map((name) => [
        name,
        (body) => Object.assign(hooks, { [name]: body }),
      ]),
    ),
  )
  hooks.beforeEach()
  forget()
  expect(hooks.afterEach).toThrow(/pending/)
  hooks.beforeEach()
  forget()
  hooks.beforeEach()
  hooks.afterEach()
  hooks.afterEach()
  expect(hooks.afterAll).toThrow(/1 async assertion pending/)
})

test.each([
  () => receiveEnd(mailbox(new ReadableStream()), { timeout: 5 }),
  () => receiveInOrder(mailbox(), [1], 5),
])('the setup catches a forgotten await on %s', (forget) => {
  const watch = watchWaits()
  watch.begin('a test')
  forget()
  expect(() => watch.end('a test')).toThrow(/1 async assertion pending/)
})
