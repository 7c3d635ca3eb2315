import { expect, onTestFinished, vi } from 'vitest'

/** What `fn` throws or rejects with, caught without the library's help. */
export async function caught(fn) {
  try {
    await fn()
  } catch (error) {
    return error
  }
  throw new Error('Nothing was thrown')
}

export async function expectMisuse(fn, message) {
  const error = await caught(fn)
  expect(error).toMatchObject({ name: 'UsageError', message: expect.stringMatching(message) })
  return error
}

const framesOf = (error) => error.stack.split('\n').filter((line) => /^\s+at /.test(line))

export const topFrame = (error) => framesOf(error)[0]

/** A file and line as a stack shows them: the caller's, or that of a caller further `up`. */
export const thisLine = (up = 0) => /[^/\\]+:\d+:/.exec(framesOf(new Error())[1 + up])[0]

/** Unit tests run with warnings as errors. This changes that for the rest of the test. */
export function setWarnings(setting) {
  vi.stubEnv('FLOW_ASSERT_WARNINGS', setting)
  onTestFinished(() => void vi.unstubAllEnvs())
}
