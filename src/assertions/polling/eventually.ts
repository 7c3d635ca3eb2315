import type { Later, Pattern } from '../../compare/types/expected.js'
import type { WiderPattern } from '../../compare/types/wider.js'
import { assertion } from '../../define/assertion.js'
import type { Matched, Resolved, Written } from '../../define/types/narrowing.js'
import { checkFunction, readOptions } from '../../errors/arguments.js'
import { isAssertionFailure } from '../../errors/assertion-error.js'
import { refusePromise } from '../../errors/unawaited.js'
import { failure } from '../../report/failure.js'
import { readMilliseconds } from '../../time/duration.js'
import type { Timeout } from '../../time/timeout.js'
import { readTimeout, scaled } from '../../time/timeout.js'
import { isPlain } from '../../values/classes.js'
import type { Fields } from '../../values/keys.js'
import { isNothing } from '../../values/keys.js'
import { fakeClockNotes } from '../messages/waiting.js'
import type { Goal } from './goals.js'
import { toMatch, toPass, toPassOrMatch } from './goals.js'
import type { Pace, Polled } from './poll.js'
import { poll } from './poll.js'
import type { Read } from './read-once.js'

export interface Polling<V> {
  /** The wait fails at once when a read matches this pattern. */
  readonly unless?: Later<Pattern<V>> | undefined
  /** How long to keep trying, in real time. The default is 1,000 ms. */
  readonly timeout?: Timeout | undefined
  /** The pause between reads. The default is 10 ms. */
  readonly interval?: Timeout | undefined
}

const DEFAULTS: Pace = { timeout: 1000, interval: 10 }

function readPace(options: unknown): Pace {
  const {
    timeout,
    interval = DEFAULTS.interval,
    unless,
  } = readOptions(options, ['timeout', 'interval', 'unless'])
  refusePromise('`unless`', unless)
  return {
    unless,
    timeout: readTimeout(timeout) ?? DEFAULTS.timeout,
    interval: readMilliseconds('the interval', interval),
  }
}

/** The options that a second argument gives, if it reads as options. */
function paceIn(second: unknown): Pace | undefined {
  try {
    return isPlain(second) && Object.keys(second).length > 0 ? readPace(second) : undefined
  } catch {
    return undefined
  }
}

function valueOrFailure(polled: Polled, goal: Goal, timeout: number): unknown {
  if ('value' in polled) return polled.value
  throw failure({
    headline: `${goal.headline} within ${timeout} ms`,
    notes: fakeClockNotes(),
    ...(polled.last
      ? goal.report(polled.last, polled.reads)
      : { details: ['The first read never finished'] }),
  })
}

function waitFor(read: () => unknown, goal: Goal, pace: Pace): Promise<unknown> {
  const timeout = scaled(pace.timeout)
  return poll(read, goal, { ...pace, timeout }).then((polled) => valueOrFailure(polled, goal, timeout))
}

/** While reads give nothing, the options may yet turn out to be a pattern, which then has the usual time. */
function waitWithEither(read: () => unknown, second: Fields, pace: Pace): Promise<unknown> {
  const goal = toPassOrMatch(read, second)
  const [timeout, usual] = [scaled(pace.timeout), scaled(DEFAULTS.timeout)]
  const isOpen = (last: Read | undefined): boolean =>
    !last || ('value' in last ? !last.ranCheck && isNothing(last.value) : !isAssertionFailure(last.error))
  const asPattern: Goal = { ...goal, accepts: (latest) => goal.accepts(latest) && goal.hasPatternsKeys() }
  return poll(read, goal, { ...pace, timeout }).then(async (polled) => {
    if ('value' in polled || timeout >= usual || !(goal.hasPatternsKeys() || isOpen(polled.last)))
      return valueOrFailure(polled, goal, timeout)
    const later = await poll(read, asPattern, { ...DEFAULTS, timeout: usual - timeout })
    return goal.hasPatternsKeys() ? valueOrFailure(later, goal, usual) : valueOrFailure(polled, goal, timeout)
  })
}

/**
 * Calls `read` until its value matches the pattern, and resolves to that value. A read that throws is tried again.
 * With no pattern, it calls it until the assertions in it pass. If it runs none, it has to return something truthy
 * other than an empty list.
 *
 * The options are `timeout`, by default 1,000 ms, and `interval`, by default 10 ms. With no pattern, they
 * come second. With `unless`, a pattern too, it fails at once when a read matches that.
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
  pattern?: Written<Awaited<V>, P> | WiderPattern<Awaited<V>, E> | Polling<Awaited<V>>,
  options?: Polling<Awaited<V>>,
) => Promise<Matched<Awaited<V>, P>> = /* @__PURE__ */ assertion(
  'assertEventually(read, pattern?, options?)',
  (...args) => {
    const [pattern, options] = args
    refusePromise('the pattern', pattern)
    const pace = readPace(options)
    const paceGivenSecond = args.length === 1 ? paceIn(pattern) : undefined
    return (read) => {
      checkFunction('the subject', read)
      if (paceGivenSecond) return waitWithEither(read, pattern as Fields, paceGivenSecond)
      return waitFor(read, args.length === 0 ? toPass(read) : toMatch(pattern), pace)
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
  pattern?: Written<Resolved<T>, P> | WiderPattern<Resolved<T>, E> | Polling<Resolved<T>>,
  options?: Polling<Resolved<T>>,
) => Promise<Matched<Resolved<T>, P>>
