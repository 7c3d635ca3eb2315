import { expect, test } from 'vitest'
import { expectPrivateFieldsRead, expectQuietFallback, READING_RUNNERS } from '../runners/private-fields.js'
import { folderWith, run } from '../support/processes.js'
import { binary } from './binary.js'

test.concurrent.each(READING_RUNNERS)('private fields are read on Node 24 under %s', (name, runner) =>
  expectPrivateFieldsRead(binary('node'), name, runner),
)

test.concurrent("Node 24's permission model gets the fallback, without noise", () =>
  expectQuietFallback(binary('node'), '--permission'))

test.concurrent("Bun's matchers, mocks and fake timers work with ours", async () => {
  const file = `import { expect, jest, mock, spyOn, test } from 'bun:test'
    jest.useFakeTimers()
    const f = await import('flow-assert')
    test('matchers', () => {
      f.assertEq({ id: 1, tags: ['a', 'b'] }, { id: expect.any(Number), tags: expect.arrayContaining(['b']) })
      f.refuteEq({ id: '1' }, { id: expect.any(Number) })
      f.refuteEq({ roles: new Set(['guest']) }, expect.objectContaining({ roles: new Set(['admin']) }))
    })
    test('mocks', () => {
      for (const save of [mock(), spyOn({ save() {} }, 'save')]) {
        f.refuteCalled(save)({ id: 7 })
        f.assertionFails(/id: expected 8, got 7/, () => f.assertCalledWith(f.assertCalled(save, 1), { id: 8 }))
      }
    })
    test('timers', async () => {
      jest.useFakeTimers()
      const box = f.mailbox()
      box.sendAfter('late', 60000)
      await f.refuteReceive(box, 'late', 20)
      await f.assertionFails(/./, () => f.assertEventually(() => 1, 2, { timeout: 20 }))
      await f.assertionFails(/Only 0 of 1/, () => f.receiveExactly(box, f.inAnyOrder(['late']), 5))
      await f.assertAlways(() => box.messages, [], { duration: 15 })
      let reads = 0
      await f.assertEventually(() => ++reads === 2)
      jest.advanceTimersByTime(60000)
      await f.receiveOnly(box, 'late')
    }, 60000)`
  const result = await run(folderWith('bun-native', { 'a.test.js': file }), binary('bun'), 'test')
  expect(result).toEqual({ code: 0, output: expect.stringMatching(/3 pass/) })
})
