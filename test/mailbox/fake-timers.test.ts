import { mock } from 'node:test'
import FakeTimers from '@sinonjs/fake-timers'
import { describe, expect, onTestFinished, test, vi } from 'vitest'

// Each installs a clock, and gives how to advance and to remove it.
const CLOCKS = {
  Vitest() {
    vi.useFakeTimers()
    return { advance: vi.advanceTimersByTime, uninstall: vi.useRealTimers }
  },
  Sinon() {
    const clock = FakeTimers.install({ toNotFake: ['nextTick', 'queueMicrotask'] })
    return { advance: (time) => clock.tick(time), uninstall: () => clock.uninstall() }
  },
  'node:test'() {
    mock.timers.enable()
    return { advance: (time) => mock.timers.tick(time), uninstall: () => mock.timers.reset() }
  },
}

describe.each(Object.entries(CLOCKS))("under %s's clock", (_name, install) => {
  test.each(['before', 'after'])('installed %s the import, waits run on real time', async (when) => {
    vi.resetModules()
    const early = when === 'before' && install()
    const {
      assertAlways,
      inAnyOrder,
      receiveExactly,
      assertEventually,
      assertionFails,
      mailbox,
      receiveEnd,
      receiveInOrder,
      receiveOnly,
      refuteReceive,
    } = await import('flow-assert')
    const { advance, uninstall } = early || install()
    onTestFinished(uninstall)
    const box = mailbox()

    box.sendAfter('late', [2, 'hours'])
    await assertionFails(/Fake timers are installed/, () => receiveOnly(box, 'late', 5))
    await assertionFails(/Fake timers are installed/, () => assertEventually(() => 1, 2, { timeout: 5 }))
    await refuteReceive(box, 'late', 5)
    await assertionFails(/Fake timers are installed/, () => receiveExactly(box, inAnyOrder(['late']), 5))
    await assertionFails(/Fake timers are installed/, () => receiveInOrder(box, ['late'], 5))
    await assertionFails(/Fake timers are installed/, () =>
      receiveEnd(mailbox(new ReadableStream()), { timeout: 5 }),
    )
    await receiveEnd(mailbox(ReadableStream.from([])), { timeout: [1, 'hour'] })
    await assertAlways(() => box.messages, [], { duration: 15 })
    let reads = 0
    await assertEventually(() => ++reads === 2)

    // The fake clock delivers the message, and does not use up the timeout on the way.
    const waiting = receiveOnly(box, 'late', [1, 'hour'])
    advance(7_200_000)
    expect(await waiting).toBe(box)
  })
})
