import type { Known } from '../compare/expected.js'
import { assertion } from '../define/assertion.js'
import { readSteps, runForItsChecks, type Step } from '../define/callbacks.js'
import type { Eventually } from '../define/types/narrowing.js'
import { isAssertionFailure } from '../errors/assertion-error.js'
import { andThen, attempt, ignore, inTurn } from '../language/promises.js'
import { count, oneLine } from '../language/text.js'
import { failure } from '../report/failure.js'

interface Miss {
  readonly position: number
  readonly error: Error
}

const MAX_LISTED = 20
const MAX_CHARACTERS = 3400

/** Each failure gets an even share of the message, so a long one cannot crowd out the rest. */
function missLines({ position, error }: Miss, share: number): string[] {
  const [headline, ...details] = error.message.slice(0, share).split('\n')
  const cut = error.message.length > share ? ['   …'] : []
  return [
    `${position}) ${oneLine(headline ?? '', share)}`,
    ...details.map((line) => ` ${oneLine(line, share)}`),
    ...cut,
  ]
}

function failureOf(misses: readonly Miss[], stepCount: number, subject: unknown): Error {
  const listed = misses.slice(0, MAX_LISTED)
  const details = listed.flatMap((miss) => missLines(miss, Math.floor(MAX_CHARACTERS / listed.length) - 30))
  const notes = misses.length > listed.length ? [`… and ${misses.length - listed.length} more`] : []
  const headline = `${misses.length} of ${count(stepCount, 'check')} failed`
  return failure({ headline, details, notes, left: subject, wanted: 'a value that passes every check' })
}

type On<T, Result> = (subject: NoInfer<T>) => Result

/** Each of the first steps has its own result type, so that an async one among sync ones is noticed. */
export type Steps<T, A, B, C, D, E, F> = [On<T, A>, On<T, B>?, On<T, C>?, On<T, D>?, On<T, E>?, ...On<T, F>[]]

/**
 * Runs every step on the subject, and fails once with all that did not hold. Returns the subject, or a
 * promise of it if a step is async.
 *
 * @example
 * import * as step from 'flow-assert/pipe'
 *
 * assertAll(['tea', 'jam'], step.assertContains('tea'), (items) => assertEq(items.length, 2))
 */
export const assertAll: AssertAll = /* @__PURE__ */ assertion(
  'assertAll(subject, step, ...steps)',
  (...given) => {
    const steps = readSteps(given)
    return (subject) => {
      const misses: Miss[] = []
      const tryStep = ([index, step]: [number, Step]): unknown =>
        attempt(
          () => runForItsChecks(() => step(subject), subject),
          ignore,
          (error) => {
            if (!isAssertionFailure(error)) throw error
            misses.push({ position: index + 1, error })
          },
        )
      return andThen(inTurn([...steps.entries()], tryStep), () => {
        if (misses.length > 0) throw failureOf(misses, steps.length, subject)
        return subject
      })
    }
  },
  { waits: true },
)

type AssertAll = <T, A, B = void, C = void, D = void, E = void, F = void>(
  subject: T,
  ...steps: Steps<T, A, B, C, D, E, F>
) => Eventually<[A, B, C, D, E, F], Known<T>>
