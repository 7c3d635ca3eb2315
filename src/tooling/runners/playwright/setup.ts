import { UsageError } from '../../../index.js'
import { isUpdateAsked } from '../../../recording/protocol.js'
import { startRecording } from '../../update/recorder.js'
import { lead } from '../../update/session.js'
import { noteFilter, skippedByFilter } from '../filters.js'
import { type Watch, watchWaits } from '../waits.js'

type Use = () => Promise<void>

interface WorkerInfo {
  readonly project: { readonly name: string }
}

interface TestInfo {
  readonly status?: string
  readonly expectedStatus?: string
}

const LEADING = Symbol.for('flow-assert.leading')

let watch: Watch<TestInfo> | undefined

/** Playwright's own process loads each test file to list its tests. It outlasts the workers, so it is the one to write. */
function leadWorkers(): void {
  if (process.send || !process.getBuiltinModule || !isUpdateAsked() || LEADING in process) return
  Reflect.set(process, LEADING, true)
  noteFilter(/^(-g$|--grep|--last-failed|--shard|--test-list)|:\d+$/, process.argv)
  process.once('exit', lead(import.meta.url))
}

// biome-ignore lint/correctness/noEmptyPattern: Playwright reads from the pattern which fixtures this one needs
async function watchTest({}: object, use: Use, test: TestInfo): Promise<void> {
  watch?.begin(test)
  await use()
  watch?.end(test, test.status !== 'passed')
}

// biome-ignore lint/correctness/noEmptyPattern: as above
async function watchWorker({}: object, use: Use, { project }: WorkerInfo): Promise<void> {
  watch ??= watchWaits()
  const finishRecording = startRecording(import.meta.url, {
    project: project.name,
    needsLeader: true,
    isMeantToFail: () => watch?.owner()?.expectedStatus === 'failed',
    skippedTitles: skippedByFilter,
  })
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
  leadWorkers()
  // Automatic fixtures start before hooks and other fixtures, and so end after them.
  return base.extend({
    flowAssertWorker: [watchWorker, { auto: true, box: true, scope: 'worker' }],
    flowAssertTest: [watchTest, { auto: true, box: true }],
  })
}
