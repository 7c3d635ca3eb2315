import { inThisCall } from '../../calls/call.js'
import { endRun, newRun } from '../../calls/callback-run.js'
import { passes } from '../../compare/judge.js'
import type { Pattern } from '../../compare/types/expected.js'
import type { WiderPattern } from '../../compare/types/wider.js'
import { assertion } from '../../define/assertion.js'
import type { Matched, Resolved, Written } from '../../define/types/narrowing.js'
import { checkFunction, readOptions } from '../../errors/arguments.js'
import { refusePromise } from '../../errors/unawaited.js'
import { realDeadline, realNow, realSleep } from '../../mailbox/real-time.js'
import { failure } from '../../report/failure.js'
import { PATTERN } from '../../rules/scope.js'
import { LONGEST_TIMER, readMilliseconds } from '../../time/duration.js'
import { scaled, type Timeout } from '../../time/timeout.js'
import { type Read, readOnce, reportOn } from './read-once.js'

export interface Holding {
  /** How long the value has to keep matching, in real time. The default is 100 ms. */
  readonly duration?: Timeout | undefined
  /** The pause between reads. The default is 10 ms. */
  readonly interval?: Timeout | undefined
}

/** Milliseconds that a read may take, beyond the duration. */
const SLOWEST_READ = 2000

function readInTime(read: () => unknown, limit: number): Promise<Read | undefined> {
  const run = newRun(false)
  return new Promise<Read | undefined>((resolve, reject) => {
    const cancel = realDeadline(() => resolve(undefined), limit)
    readOnce(read, run).then(resolve, reject).finally(cancel)
  }).finally(() => endRun(run))
}

async function keepReading(
  read: () => unknown,
  pattern: unknown,
  duration: number,
  interval: number,
): Promise<unknown> {
  const matches = inThisCall(passes)
  const start = realNow()
  const limit = Math.min(duration + scaled(SLOWEST_READ), LONGEST_TIMER)
  let slept = 0
  for (let reads = 1; ; reads++) {
    // The pauses count too, for a runtime whose fake clock stops every other.
    const elapsed = Math.max(realNow() - start, slept)
    const latest = await readInTime(read, limit)
    if (!latest || !('value' in latest) || !matches(latest.value, pattern, PATTERN)) {
      const which =
        reads === 1 ? 'The first read, at 0 ms,' : `Read ${reads}, after ${Math.round(elapsed)} ms,`
      throw failure({
        headline: `Value did not keep matching for ${duration} ms`,
        right: pattern,
        ...(latest
          ? reportOn(latest, pattern, which)
          : { details: [`${which} did not finish within ${limit} ms`] }),
      })
    }
    if (elapsed >= duration) return latest.value
    const pause = Math.max(1, Math.min(interval, duration - elapsed))
    await realSleep(pause)
    slept += pause
  }
}

/**
 * Asserts that every read matches the pattern for a while, and resolves to the last value. It fails at the first
 * read that does not match, that throws, or that takes two seconds longer than the whole duration.
 *
 * The options are `duration`, by default 100 ms, and `interval`, by default 10 ms.
 *
 * @example
 * const server = { state: 'up' }
 * await assertAlways(() => server.state, 'up', { duration: 30 })
 */
export const assertAlways: <V, const P extends Pattern<Awaited<V>>, const E = never>(
  read: () => V,
  pattern: Written<Awaited<V>, P> | WiderPattern<Awaited<V>, E>,
  options?: Holding,
) => Promise<Matched<Awaited<V>, P>> = /* @__PURE__ */ assertion(
  'assertAlways(read, pattern, options?)',
  (pattern, options) => {
    refusePromise('the pattern', pattern)
    const { duration = 100, interval = 10 } = readOptions(options, ['duration', 'interval'])
    const lengths = [
      readMilliseconds('the duration', duration),
      readMilliseconds('the interval', interval),
    ] as const
    return (read) => {
      checkFunction('the subject', read)
      return keepReading(read, pattern, ...lengths)
    }
  },
  { waits: 'always' },
)

export type AssertAlwaysInChain = <T, const P extends Pattern<Resolved<T>>, const E = never>(
  read: T,
  pattern: Written<Resolved<T>, P> | WiderPattern<Resolved<T>, E>,
  options?: Holding,
) => Promise<Matched<Resolved<T>, P>>
