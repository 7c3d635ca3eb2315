import { createHook, executionAsyncResource } from 'node:async_hooks'
import { resolve } from 'node:path'
import type * as NodeTest from 'node:test'
import { isMainThread } from 'node:worker_threads'
import { textOnDisk } from '../../source/files.js'
import { sayOnce } from '../notice.js'
import { watchWaits } from '../waits.js'
import { makeSendable } from './sendable.js'

const WATCHED = 'FLOW_ASSERT_WATCHED'

interface Test {
  readonly name: string
  readonly fullName?: string
  readonly error?: { readonly cause?: unknown } | null
  readonly signal: AbortSignal
  after(hook: () => void): void
}

const LOADS_RUNNER = /(from|require\()\s*['"](node:test|flow-assert\/node)['"]/
const LOADS_OWN_FILE = /(?<=(?:from|require\()\s*['"])\.\.?\/[^'"]+/g

/** Whether a script gets node:test itself, or from a helper that it names. */
function loadsRunner(script: string): boolean {
  const text = textOnDisk(script)
  const helpers = script.includes('node_modules') ? [] : (text.match(LOADS_OWN_FILE) ?? [])
  return (
    LOADS_RUNNER.test(text) ||
    helpers.some((name) => LOADS_RUNNER.test(textOnDisk(resolve(script, '..', name))))
  )
}

/** Whether this is neither a worker thread nor the process that only starts node:test's others. */
export function mayRunTests(): boolean {
  return (
    isMainThread &&
    (!process.execArgv.includes('--test') || /test-isolation[= ]none/.test(process.execArgv.join(' ')))
  )
}

/** Adding a hook starts node:test's reporter, so the runner's own process and a test's children must not. */
export function runsNodeTests(): boolean {
  if (!mayRunTests()) return false
  if (process.execArgv.includes('--test')) return true
  if (process.env.NODE_TEST_CONTEXT && !process.env[WATCHED]) return true
  return loadsRunner(process.argv[1] ?? '')
}

/** For tests that came by a way that `runsNodeTests` cannot see. Node loads a reporter with the first test. */
export function sayIfTestsWereMissed(): void {
  process.once('exit', () => {
    const { moduleLoadList = [] } = process as { moduleLoadList?: string[] }
    if (moduleLoadList.some((name) => name.includes('test_runner/reporter/')))
      sayOnce(
        'the setup did not see these tests start, so a forgotten `await` was not caught. Run them with `node --test`.',
      )
  })
}

/**
 * Each test, suite and hook of node:test is an async resource of one type. This gives the one whose code is running.
 * An AsyncLocalStorage would not do, as no hook runs around a test's body.
 */
function followResources(): () => { readonly signal?: unknown } | undefined {
  const owners = new WeakMap<object, object>()
  const current = (): object | undefined => owners.get(executionAsyncResource())
  const init = (_id: number, type: string, _trigger: number, resource: object): void => {
    const owner = type === 'Test' ? resource : current()
    if (owner) owners.set(resource, owner)
  }
  createHook({ init }).enable()
  return current
}

export function watchNodeTests({ beforeEach, afterEach }: typeof NodeTest): void {
  process.env[WATCHED] = '1'
  const bySignal = new Map<unknown, Test>()
  const currentResource = followResources()
  const watch = watchWaits<Test>({
    current() {
      const resource = currentResource()
      // A hook has a signal of its own, and works for whichever test is running.
      return resource?.constructor.name === 'TestHook' ? undefined : (bySignal.get(resource?.signal) ?? null)
    },
    isInside: (inner, outer) => inner.fullName?.startsWith(`${outer.fullName} > `) ?? false,
  })
  const end = (test: Test, hasFailed: boolean): void => {
    if (process.env.NODE_TEST_CONTEXT) makeSendable(test.error?.cause)
    if (bySignal.delete(test.signal)) watch.end(test, hasFailed)
  }
  const judged = new WeakSet<Test>()
  beforeEach((context) => {
    const test = context as Test
    bySignal.set(test.signal, test)
    watch.begin(test)
    // A test that skips itself gets no `afterEach`, and a clean-up that throws stops those after it.
    test.after(() => judged.has(test) || end(test, true))
    test.signal.addEventListener('abort', () => end(test, true), { once: true })
  })
  afterEach((context) => {
    const test = context as Test
    judged.add(test)
    // The hooks of `t.after` run last, and this is the last of those.
    test.after(() => end(test, Boolean(test.error)))
  })
  // The file's own `after` may run while a top-level `await` is still declaring tests.
  process.once('exit', () => {
    try {
      watch.finish()
    } catch (error) {
      console.error((error as Error).stack)
      process.exitCode ||= 1
    }
  })
}
