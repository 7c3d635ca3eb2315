import { createRequire } from 'node:module'
import { mock } from 'node:test'
import FakeTimers from '@sinonjs/fake-timers'
import * as f from 'flow-assert'
import { expect, onTestFinished, test, vi } from 'vitest'

const NOW = new Date('2024-01-01')
class Deadline extends Date {}

// Each sets the time, and gives how to remove its clock.
const CLOCKS = {
  "Vitest's setSystemTime": () => vi.setSystemTime(NOW).useRealTimers,
  "Vitest's fake timers": () => vi.useFakeTimers({ now: NOW }).useRealTimers,
  Jest() {
    const { ModernFakeTimers } = createRequire(import.meta.url)('@jest/fake-timers')
    const timers = new ModernFakeTimers({ global: globalThis, config: { fakeTimers: {} } })
    timers.useFakeTimers({ now: NOW, doNotFake: ['nextTick', 'queueMicrotask'] })
    return () => timers.useRealTimers()
  },
  Sinon() {
    const clock = FakeTimers.install({ now: NOW, toFake: ['Date'] })
    return () => clock.uninstall()
  },
  'node:test'() {
    mock.timers.enable({ apis: ['Date'], now: NOW })
    return () => mock.timers.reset()
  },
}

test.each(Object.entries(CLOCKS))('a date from the clock of %s is a date', (_, install) => {
  const uninstall = install()
  onTestFinished(() => void uninstall())
  const [faked, later] = [new Date(), new Date(+NOW + 1)]
  const verdicts = () => [
    f.isEqual(faked, NOW),
    f.isEqual({ at: NOW }, { at: faked }),
    f.isEqual([later, faked], [NOW, later], { ignoreOrder: true }),
    f.isEqual([faked, NOW], f.every(f.instanceOf(Date))),
    !f.isEqual(later, NOW),
    !f.isEqual(faked, new Deadline(NOW)),
  ]
  expect(verdicts()).not.toContain(false)
  f.assertRecent(NOW)
  f.refuteThat(() => {}, { changes: () => faked })
  f.assertionFails(/got Date\(2024/, () => f.assertEq(later, NOW))
  uninstall()
  expect(verdicts()).not.toContain(false)
})
