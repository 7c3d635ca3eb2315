import { currentCall, during } from '../calls/call.js'
import { newRun, runAs } from '../calls/callback-run.js'
import { misuse } from '../errors/claim.js'
import { warnOf } from '../errors/warnings.js'
import { andThen, isAsyncFunction } from '../language/promises.js'
import { hasMark, hide, peek } from '../language/reflection.js'
import type { Hop } from '../report/way.js'
import { isMatcher } from '../values/marks/matchers.js'
import { STEP, STEP_MAKER } from '../values/marks/steps.js'
import { type Definition, definitionOf, isUnheededVerdict } from './definition.js'

/** What a step carries: its assertion, and how to run it as a part of something larger. */
export interface StepMark extends Definition {
  readonly runAt: (subject: unknown, hop: Hop) => unknown
  /** For a step in an expected value, whose result is dropped. */
  readonly runAsCheck: (subject: unknown, forVerdict?: boolean) => unknown
}

export function markStep<F extends object>(step: F, mark: StepMark): F {
  hide(step, { [STEP]: mark })
  return step
}

export function markStepMaker<F extends object>(maker: F): F {
  hide(maker, { [STEP_MAKER]: true })
  return maker
}

/** The assertion behind a step, or behind an assertion that is used as one. */
export function definitionOfStep(step: unknown): Definition | undefined {
  return typeof step === 'function'
    ? ((peek(step, STEP) as Definition | undefined) ?? definitionOf(step))
    : undefined
}

export type Step = (subject: unknown) => unknown

function checkStep(step: unknown): void {
  if (typeof step !== 'function') {
    throw misuse(
      "a step is not a function. Take steps from 'flow-assert/pipe', and give the subject only to the pipe.",
    )
  }
  if (hasMark(step, STEP_MAKER))
    throw misuse(`${step.name} makes a step when it is called. Write ${step.name}(…).`)
}

export function readSteps(steps: readonly unknown[]): readonly Step[] {
  steps.forEach(checkStep)
  return steps as Step[]
}

/** A step that a callback returns was made, and never run. */
export function refuseUnrunStep(result: unknown): unknown {
  if (typeof result !== 'function' || !hasMark(result, STEP)) return result
  const { name } = (peek(result, STEP) as Definition).signature
  throw misuse(
    `a callback returned the step ${name}(…) without running it. Use ${name} from 'flow-assert' there.`,
  )
}

/**
 * Runs a callback that checks by throwing. One that returns `false` without having run any
 * assertion is a predicate, whose answer would otherwise be lost.
 */
export function runForItsChecks(
  callback: (...args: unknown[]) => unknown,
  subject: unknown,
  args = [subject],
): unknown {
  const run = newRun(false)
  const call = currentCall()
  return andThen(
    runAs(run, () => callback(...args), isAsyncFunction(callback)),
    (result) => {
      refuseUnrunStep(result)
      const ranCheck = run.judgements + run.reads > 0
      if (result !== subject && isUnheededVerdict(result)) {
        const problem =
          'a callback returned { pass: false }, which fails nothing. Make it throw, with fail(message), or use defineMatcher.'
        if (!ranCheck) throw misuse(problem)
        during(call, () => warnOf(() => `${problem} If its checks are all that is meant, return nothing.`))
      }
      if (result !== subject && !args.includes(result) && isMatcher(result))
        during(call, () =>
          warnOf(
            () =>
              'a callback returned a matcher, which checks nothing by itself. Give it to an assertion, as in assertEq(value, matcher). If it is just a result, return nothing.',
          ),
        )
      if (result !== false || subject === false || ranCheck) return subject
      throw misuse(
        'a callback returned false, which fails nothing. Make it throw, with assert(…) or fail(…).',
      )
    },
  )
}
