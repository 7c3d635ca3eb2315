import { assertDefined } from 'flow-assert'
import { expect, onTestFinished, test, vi } from 'vitest'
import { setWarnings } from '../support/errors.js'

test('a warning is written once for its line, and to the console if the descriptor refuses it', () => {
  setWarnings(undefined)
  const write = vi
    .spyOn(process.getBuiltinModule('node:fs'), 'writeSync')
    .mockReturnValueOnce(0)
    .mockImplementationOnce(() => {
      throw new Error('The pipe is full')
    })
  const warn = vi.spyOn(console, 'warn').mockReturnValue()
  onTestFinished(() => void vi.restoreAllMocks())
  for (const promise of [Promise.resolve(), Promise.resolve()]) void assertDefined(promise)
  expect(write.mock.calls).toEqual([
    [2, expect.stringMatching(/written-warnings\.test\.ts:\d+.*\n {2}assertDefined: /)],
  ])
  void assertDefined(Promise.resolve())
  expect(warn).toHaveBeenCalledOnce()
})
