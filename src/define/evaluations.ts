import { hide } from '../language/reflection.js'
import type { Evaluation } from '../report/expression.js'

let latest: Evaluation | undefined

function receive(evaluation: Evaluation): void {
  latest = evaluation
}

/**
 * Lets transformed code hand `entry` an evaluation, as the last thing before it calls it. As the arguments
 * stay the same, that code also runs against a mock, or a release that knows nothing of this.
 */
export function acceptingEvaluations<F extends object>(entry: F): F {
  hide(entry, { 'flow-assert.record': receive })
  return entry
}

/** The evaluation for the call that is starting, if its file was transformed. */
export function takeEvaluation(): Evaluation | undefined {
  const evaluation = latest
  latest = undefined
  return evaluation
}
