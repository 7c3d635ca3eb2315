import { UsageError } from '../../../index.js'
import { startRecording } from '../../update/recorder.js'
import { type Watch, watchWaits } from '../waits.js'

type Use = () => Promise<void>

let watch: Watch<unknown> | undefined

// biome-ignore lint/correctness/noEmptyPattern: Playwright reads from the pattern which fixtures this one needs
async function watchTest({}: object, use: Use, test: { readonly status?: string }): Promise<void> {
  watch?.begin(test)
  await use()
  watch?.end(test, test.status !== 'passed')
}

// biome-ignore lint/correctness/noEmptyPattern: as above
async function watchWorker({}: object, use: Use): Promise<void> {
  watch ??= watchWaits()
  const finishRecording = startRecording(import.meta.url)
  await use()
  finishRecording()
  watch.finish()
}

/**
 * The setup for Playwright Test: gives a `test` with which a forgotten `await` fails.
 *
 * @example
 * import { test as base } from '@playwright/test'
 * import flowAssert from 'flow-assert/playwright'
 *
 * const test = flowAssert(base)
 */
export default function flowAssert<Test extends { readonly extend: unknown }>(base: Test): Test {
  if (typeof base?.extend !== 'function')
    throw new UsageError("flow-assert/playwright: the argument must be the `test` of '@playwright/test'.")
  // Automatic fixtures start before hooks and other fixtures, and so end after them.
  return base.extend({
    flowAssertWorker: [watchWorker, { auto: true, box: true, scope: 'worker' }],
    flowAssertTest: [watchTest, { auto: true, box: true }],
  })
}
