import * as f from 'flow-assert'
import { expect, onTestFinished, test, vi } from 'vitest'
import { caught, expectMisuse } from '../support/errors.js'

const pause = (ms = 5) => new Promise((resolve) => setTimeout(resolve, ms))
const SHORT = { timeout: 30 }

function besideAssertions() {
  const neighbour = setInterval(() => f.assertEq(1, 1), 1)
  onTestFinished(() => clearInterval(neighbour))
}

test('a poll is not passed by the assertions of other code', async () => {
  besideAssertions()
  expect((await caught(() => f.assertEventually(() => pause(), SHORT))).message).toMatch(/^Check did not/)
})

test('two waits in one Promise.all are judged apart', async () => {
  const results = await Promise.allSettled([
    f.assertEventually(() => pause(10), SHORT),
    f.assertEventually(async () => {
      await pause()
      f.assertEq(1, 1)
    }),
  ])
  expect(results.map(({ status }) => status)).toEqual(['rejected', 'fulfilled'])
})

test.each([
  () => pause().then(() => void f.assertEq(1, 1)),
  () => new Promise((resolve) => setTimeout(() => resolve(void f.assertEq(1, 1)))),
  async () => void (await f.assertEventually(() => 1, 1)),
])('a poll counts its own assertion in %s', (check) => f.assertEventually(check))

test('a callback that returns false is refused beside other assertions', () => {
  besideAssertions()
  return expectMisuse(() => f.flow([1]).each(async () => pause().then(() => false)), /returned false/)
})

test.each([async () => pause().then(() => f.refute(false)), () => pause().then(() => f.refute(false))])(
  'false is the subject of a later assertion in %s',
  (callback) => f.flow([1]).each(callback).value,
)

test('a recorded value takes an instance wherever it is compared', () => {
  const save = vi.fn()
  save(
    new (class User {
      name = 'Ada'
    })(),
  )
  f.assertCalledWith(save, f.recorded({ name: 'Ada' }))
  expect(() => f.refuteCalledWith(save, f.recorded({ name: 'Ada' }))).toThrow(/no call/)
})
