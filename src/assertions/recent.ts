import { disagreement } from '../compare/judge.js'
import type { Taken } from '../compare/types/expected.js'
import { assertion } from '../define/assertion.js'
import { failure } from '../report/failure.js'
import { Scope } from '../rules/scope.js'
import { type Duration, readDuration } from '../time/duration.js'
import type { Time } from '../time/instant.js'

/**
 * Asserts that `time` is within `recency` of now, on either side, and returns it. The default is
 * ten seconds. "Now" follows a fake clock.
 *
 * @example
 * assertRecent(new Date().toISOString(), [1, 'minute'])
 */
export const assertRecent: <T>(time: Taken<T, Time>, recency?: Duration) => NonNullable<T> =
  /* @__PURE__ */ assertion('assertRecent(time, recency?)', (recency = [10, 'seconds']) => {
    const scope = new Scope({ tolerance: { of: 'times', ...readDuration('recency', recency) } })
    return (time) => {
      const now = new Date(Date.now())
      const findings = disagreement(time, now, scope)
      if (findings) throw failure({ headline: 'Time is not recent', findings, left: time, right: now })
      return time
    }
  })
