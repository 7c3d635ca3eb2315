import type { Known, Pattern } from '../compare/expected.js'
import { agree, explain } from '../compare/judge.js'
import { assertion } from '../define/assertion.js'
import type { Matched, Resolved, Written } from '../define/types/narrowing.js'
import { checkFunction, readOptions } from '../errors/arguments.js'
import { refusePromise } from '../errors/unawaited.js'
import { UsageError } from '../errors/usage-error.js'
import { count } from '../language/text.js'
import { nextTurn, realTimer } from '../mailbox/real-time.js'
import { failure } from '../report/failure.js'
import { show } from '../report/show.js'
import { PATTERN } from '../rules/scope.js'
import { readMilliseconds } from '../time/duration.js'
import { fakeClockNotes, readTimeout, type Timeout } from './messages/waiting.js'

export interface Polling {
  /** How long to keep trying, in real time. The default is 1,000 ms. */
  readonly timeout?: Timeout | undefined
  /** The pause between reads. The default is 10 ms. */
  readonly interval?: Timeout | undefined
}

type Outcome = { readonly value: unknown } | { readonly error: unknown }

/** Milliseconds that the read at the deadline may take. */
const LAST_READ_GRACE = 100

function neverMatched(last: Outcome | undefined, pattern: unknown, reads: number, timeout: number): Error {
  const report = {
    headline: `Value did not come to match within ${timeout} ms`,
    notes: fakeClockNotes(),
    right: pattern,
  }
  const lastRead = `The last of ${count(reads, 'read')}`
  if (!last) return failure({ ...report, details: ['The first read never finished'] })
  if ('error' in last)
    return failure({ ...report, details: [`${lastRead} threw ${show(last.error)}`], cause: last.error })
  return failure({
    ...report,
    details: [`${lastRead} gave:`],
    findings: explain(last.value, pattern, PATTERN),
    left: last.value,
  })
}

async function readOnce(read: () => unknown): Promise<Outcome> {
  try {
    return { value: await read() }
  } catch (error) {
    if (error instanceof UsageError) throw error
    return { error }
  }
}

function poll(read: () => unknown, pattern: unknown, timeout: number, interval: number): Promise<unknown> {
  let isOver = false
  let isLastRead = false
  let cancelPause: (() => void) | undefined
  let cancelDeadline: (() => void) | undefined
  let last: Outcome | undefined
  let reads = 0
  const outcome = new Promise((resolve, reject) => {
    const tryOnce = async (): Promise<void> => {
      cancelPause = undefined
      const reading = await readOnce(read)
      if (isOver) return
      last = reading
      reads++
      if ('value' in reading && agree(reading.value, pattern, PATTERN)) resolve(reading.value)
      else if (isLastRead) reject(neverMatched(last, pattern, reads, timeout))
      else cancelPause = realTimer(() => void tryOnce().catch(reject), interval)
    }
    // The deadline has a timer of its own, so that a read which hangs cannot outlast it.
    const giveUp = (): Promise<never> =>
      nextTurn().then(() => Promise.reject(neverMatched(last, pattern, reads, timeout)))
    const readOnceMore = (): void => {
      isLastRead = true
      // A read that is under way is the last one.
      if (cancelPause) {
        cancelPause()
        tryOnce().catch(reject)
      }
      cancelDeadline = realTimer(() => void giveUp().catch(reject), LAST_READ_GRACE)
    }
    cancelDeadline = realTimer(readOnceMore, timeout)
    tryOnce().catch(reject)
  })
  return outcome.finally(() => {
    isOver = true
    cancelPause?.()
    cancelDeadline?.()
  })
}

/**
 * Calls `read` until its value matches the pattern, and resolves to that value. A read that throws
 * is tried again.
 *
 * @example
 * const job = { status: 'queued' }
 * setTimeout(() => { job.status = 'done' }, 5)
 * await assertEventually(() => job, { status: 'done' }, { timeout: [5, 'seconds'] })
 */
export const assertEventually: <V, const P extends Pattern<Known<Awaited<V>>>>(
  read: () => V,
  pattern: Written<Awaited<V>, P>,
  options?: Polling,
) => Promise<Matched<Awaited<V>, P>> = /* @__PURE__ */ assertion(
  'assertEventually(read, pattern, options?)',
  (pattern, options) => {
    refusePromise('the pattern', pattern)
    const { timeout = 1000, interval = 10 } = readOptions(options, ['timeout', 'interval'])
    const lengths = [readTimeout(timeout), readMilliseconds('the interval', interval)] as const
    return (read) => {
      checkFunction('the subject', read)
      return poll(read, pattern, ...lengths)
    }
  },
  { waits: true },
)

export type AssertEventuallyInChain = <T, const P extends Pattern<Resolved<T>>>(
  read: T,
  pattern: Written<Resolved<T>, P>,
  options?: Polling,
) => Promise<Matched<Resolved<T>, P>>
