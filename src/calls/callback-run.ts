import type { AsyncLocalStorage } from 'node:async_hooks'
import { isThenable } from '../language/promises.js'

/** One run of a user's callback, such as a read of a poll, and the assertions that ran in it. */
export interface CallbackRun {
  readonly outer: CallbackRun | undefined
  /** A failure in it is an answer, as in a poll or a search, and not the end of a test. */
  readonly catchesFailures: boolean
  judgements: number
  /** The assertions that only hand over what a mock has seen. */
  reads: number
  isOver: boolean
}

let running: CallbackRun | undefined
/** Before Node 24 it slows every promise, so it is enabled only while some run is `followed`. */
let storage: AsyncLocalStorage<CallbackRun> | undefined
const followed = /* @__PURE__ */ new Set<CallbackRun>()
/** Runs that wait with no storage to follow them. Each has the test that it belongs to, where a setup can tell. */
const unfollowed = /* @__PURE__ */ new Map<CallbackRun, unknown>()

/** The setup keeps one set of pending assertions for each test, so that set stands for the test. */
function currentTest(): unknown {
  const { get } = Object.getOwnPropertyDescriptor(globalThis, Symbol.for('flow-assert.pending')) ?? {}
  return get?.()
}

/** The runs that the running code is a part of. */
function currentRuns(): CallbackRun[] {
  const runs: CallbackRun[] = []
  for (let run = running ?? storage?.getStore(); run; run = run.outer) runs.push(run)
  for (const [run, test] of unfollowed) if (test === currentTest()) runs.push(run)
  return runs
}

export function countCheck(onlyReads: boolean | undefined): void {
  if (!running && followed.size + unfollowed.size === 0) return
  for (const run of currentRuns()) run[onlyReads ? 'reads' : 'judgements']++
}

export function areFailuresCaught(): boolean {
  return currentRuns().some((run) => run.catchesFailures && !run.isOver)
}

export function newRun(catchesFailures: boolean): CallbackRun {
  return { outer: running ?? storage?.getStore(), catchesFailures, judgements: 0, reads: 0, isOver: false }
}

export function endRun(run: CallbackRun): void {
  run.isOver = true
  if (unfollowed.size > 0) unfollowed.delete(run)
  if (followed.size > 0 && followed.delete(run) && followed.size === 0) storage?.disable()
}

function follow(run: CallbackRun, callback: () => unknown): unknown {
  const hooks = globalThis.process?.getBuiltinModule?.('node:async_hooks')
  if (!hooks) return callback()
  storage ??= new hooks.AsyncLocalStorage()
  followed.add(run)
  return storage.run(run, callback)
}

/**
 * Calls `callback` as `run`, which ends when its result is there. Without `mayWait`, what runs after a wait cannot
 * be told from other code of the same test.
 */
export function runAs(run: CallbackRun, callback: () => unknown, mayWait: boolean): unknown {
  const outer = running
  let waiting: Promise<unknown> | undefined
  running = run
  try {
    const result = mayWait ? follow(run, callback) : callback()
    if (!isThenable(result)) return result
    if (!followed.has(run)) unfollowed.set(run, currentTest())
    waiting = Promise.resolve(result).finally(() => endRun(run))
    return waiting
  } finally {
    running = outer
    if (!waiting) endRun(run)
  }
}
