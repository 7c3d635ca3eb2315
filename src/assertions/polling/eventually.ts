import { agree } from '../../compare/judge.js'
import type { Pattern } from '../../compare/types/expected.js'
import type { WiderPattern } from '../../compare/types/wider.js'
import { assertion } from '../../define/assertion.js'
import type { Matched, Resolved, Written } from '../../define/types/narrowing.js'
import { checkFunction, readOptions } from '../../errors/arguments.js'
import { misuse } from '../../errors/claim.js'
import { refusePromise } from '../../errors/unawaited.js'
import { codeIn } from '../../language/code.js'
import { count, describe } from '../../language/text.js'
import { nextTurn, realTimer } from '../../mailbox/real-time.js'
import { failure } from '../../report/failure.js'
import { PATTERN } from '../../rules/scope.js'
import { readMilliseconds } from '../../time/duration.js'
import type { Timeout } from '../../time/timeout.js'
import { readTimeout, scaled } from '../../time/timeout.js'
import { isPlain } from '../../values/classes.js'
import { isObject } from '../../values/keys.js'
import { fakeClockNotes } from '../messages/waiting.js'
import type { Read } from './read-once.js'
import { readOnce, reportOn } from './read-once.js'

export interface Polling {
  /** How long to keep trying, in real time. The default is 1,000 ms. */
  readonly timeout?: Timeout | undefined
  /** The pause between reads. The default is 10 ms. */
  readonly interval?: Timeout | undefined
}

/** Milliseconds that the read at the deadline may take. */
const LAST_READ_GRACE = 100

/** What a wait is for: whether a value will do, and the pattern for a failure to show. */
interface Goal {
  readonly accepts: (read: { readonly value: unknown; readonly ranCheck: boolean }) => boolean
  readonly pattern: unknown
  readonly headline: string
  readonly notes?: readonly string[]
}

const OPTIONS_ADVICE =
  'Options come third: assertEventually(check, true, options) for a check that returns true, or with `anything` for one that throws.'

function looksLikeOptions(pattern: unknown): boolean {
  const keys = isPlain(pattern) ? Object.keys(pattern) : []
  return keys.length > 0 && keys.every((key) => key === 'timeout' || key === 'interval')
}

function toMatch(pattern: unknown, mayBeOptions: boolean): Goal {
  const accepts: Goal['accepts'] = ({ value, ranCheck }) => {
    if (mayBeOptions && (value === true || (ranCheck && !isObject(value))))
      throw misuse(`the second argument is a pattern. ${OPTIONS_ADVICE}`)
    return agree(value, pattern, PATTERN)
  }
  return {
    accepts,
    pattern,
    headline: 'Value did not come to match',
    notes: mayBeOptions ? [OPTIONS_ADVICE] : [],
  }
}

/** Whether a function's result is that of an assertion, as in `() => refute(busy)`, where `false` is a pass. */
function endsInAssertion(check: unknown): boolean {
  const [first = '', returned, another] = codeIn(check).split(/\breturn\b/)
  const result = (returned ?? first.slice(first.indexOf('=>') + 2)).replace(/\(0,\s*([\w$.]+)\)/g, '$1')
  let depth = 0
  const outsideBrackets = result.replace(/./gs, (mark) => {
    depth += Number(mark === '(') - Number(mark === ')')
    return depth > 0 ? '' : mark
  })
  return (
    another === undefined && /^\s*(await\s+)?([\w$]+\.)*(assert|refute)\w*\)[\s;}]*$/.test(outsideBrackets)
  )
}

function toPass(check: unknown): Goal {
  const accepts: Goal['accepts'] = ({ value, ranCheck }) => {
    if (value === false) return ranCheck && endsInAssertion(check)
    if (value === true || ranCheck) return true
    throw misuse(
      `the check gave ${describe(value)}, and ran none of our assertions. Return true or false, or give a pattern, as in assertEventually(read, step.assertPresent()).`,
    )
  }
  return { accepts, pattern: true, headline: 'Check did not come to pass' }
}

function neverMet(
  last: Read | undefined,
  { pattern, headline, notes = [] }: Goal,
  reads: number,
  timeout: number,
): Error {
  return failure({
    headline: `${headline} within ${timeout} ms`,
    notes: [...notes, ...fakeClockNotes()],
    right: pattern,
    ...(last
      ? reportOn(last, pattern, `The last of ${count(reads, 'read')}`)
      : { details: ['The first read never finished'] }),
  })
}

function poll(read: () => unknown, goal: Goal, timeout: number, interval: number): Promise<unknown> {
  let isOver = false
  let isLastRead = false
  let cancelPause: (() => void) | undefined
  let cancelDeadline: (() => void) | undefined
  let last: Read | undefined
  let reads = 0
  const outcome = new Promise((resolve, reject) => {
    const tryOnce = async (): Promise<void> => {
      cancelPause = undefined
      const reading = await readOnce(read)
      if (isOver) return
      last = reading
      reads++
      if ('value' in reading && goal.accepts(reading)) resolve(reading.value)
      else if (isLastRead) reject(neverMet(last, goal, reads, timeout))
      else cancelPause = realTimer(() => void tryOnce().catch(reject), interval)
    }
    // The deadline has a timer of its own, so that a read which hangs cannot outlast it.
    const giveUp = (): Promise<never> =>
      nextTurn().then(() => Promise.reject(neverMet(last, goal, reads, timeout)))
    const readOnceMore = (): void => {
      isLastRead = true
      // A read that is under way is the last one.
      if (cancelPause) {
        cancelPause()
        tryOnce().catch(reject)
      }
      cancelDeadline = realTimer(() => void giveUp().catch(reject), scaled(LAST_READ_GRACE))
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
 * Calls `read` until its value matches the pattern, and resolves to that value. A read that throws is tried again.
 * With no pattern, it calls it until it returns `true`, or runs one of our assertions without failing.
 *
 * The options are `timeout`, by default 1,000 ms, and `interval`, by default 10 ms.
 *
 * @example
 * const job = { status: 'queued' }
 * setTimeout(() => { job.status = 'done' }, 5)
 * await assertEventually(() => job, { status: 'done' }, { timeout: [5, 'seconds'] })
 * await assertEventually(() => assertEq(job.status, 'done'))
 */
export const assertEventually: <
  V,
  const P extends Pattern<Awaited<V>> = Pattern<Awaited<V>>,
  const E = never,
>(
  read: () => V,
  pattern?: Written<Awaited<V>, P> | WiderPattern<Awaited<V>, E>,
  options?: Polling,
) => Promise<Matched<Awaited<V>, P>> = /* @__PURE__ */ assertion(
  'assertEventually(read, pattern?, options?)',
  (...args) => {
    const [pattern, options] = args
    refusePromise('the pattern', pattern)
    const { timeout, interval = 10 } = readOptions(options, ['timeout', 'interval'])
    const [length, pause] = [readTimeout(timeout) ?? 1000, readMilliseconds('the interval', interval)]
    return (read) => {
      checkFunction('the subject', read)
      const goal =
        args.length === 0 ? toPass(read) : toMatch(pattern, args.length === 1 && looksLikeOptions(pattern))
      return poll(read, goal, scaled(length), pause)
    }
  },
  { waits: 'always' },
)

export type AssertEventuallyInChain = <
  T,
  const P extends Pattern<Resolved<T>> = Pattern<Resolved<T>>,
  const E = never,
>(
  read: T,
  pattern?: Written<Resolved<T>, P> | WiderPattern<Resolved<T>, E>,
  options?: Polling,
) => Promise<Matched<Resolved<T>, P>>
