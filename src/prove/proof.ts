import { inThisCall } from '../calls/call.js'
import { agree } from '../compare/judge.js'
import { wrongValue } from '../errors/arguments.js'
import { refusePromise } from '../errors/unawaited.js'
import { andThen, silence } from '../language/promises.js'
import { sourceOf } from '../language/reflection.js'
import { oneLine } from '../language/text.js'
import type { Evaluation } from '../report/expression.js'
import { codeOf, EQUAL_BUT_NOT_SAME, expressionReport, partLines } from '../report/expression.js'
import { failure } from '../report/failure.js'
import { reasonFor } from '../report/reason.js'
import { show, tidySource } from '../report/show.js'
import { readVerdict } from '../rules/predicate.js'
import { EQUAL } from '../rules/scope.js'
import { OPERATORS, type Operator } from './operators.js'

/** The body of one test. It throws, or returns a promise, when it has to. */
export type Proof = () => unknown

/** A function's source, without the `() =>` of an arrow. */
function expressionOf(fn: unknown): string {
  const source = sourceOf(fn).slice(0, 1000)
  return oneLine(tidySource(source.replace(/^(async\s*)?\(\s*\)\s*=>\s*/, '')), 300)
}

/** Runs a deferred side. A retry must not show what the try before it evaluated. */
function evaluate(given: unknown, evaluation: Evaluation | undefined): unknown {
  if (typeof given !== 'function') return given
  evaluation?.values.splice(0)
  return given()
}

function proveTrue(given: unknown, evaluation: Evaluation | undefined): Proof {
  const isDeferred = typeof given === 'function'
  if (!isDeferred && typeof given !== 'boolean') {
    silence(given)
    throw wrongValue('a lone argument', 'a boolean, or a function that returns one', given)
  }
  return () =>
    andThen(evaluate(given, evaluation), (result) => {
      if (readVerdict('the function', result)) return
      const plain = { headline: 'Prove failed', left: false, right: true }
      if (evaluation) throw failure({ ...plain, ...expressionReport(evaluation, false) })
      const expr = isDeferred ? expressionOf(given) : undefined
      throw failure({ ...plain, details: [...(expr ? [`code:  ${expr}`] : []), 'value: false'], expr })
    })
}

function proveRelation(
  given: unknown,
  operator: Operator,
  right: unknown,
  evaluation: Evaluation | undefined,
): Proof {
  refusePromise('the left side (wrap it in a function)', given)
  refusePromise('the right side', right)
  const isDeferred = typeof given === 'function'
  return () =>
    andThen(
      evaluate(given, evaluation),
      inThisCall((left) => {
        const verdict = OPERATORS[operator](left, right)
        if (verdict === true) return
        const findings = verdict || undefined
        const source = evaluation
          ? codeOf(evaluation)
          : isDeferred
            ? expressionOf(given)
            : show(left, EQUAL, 60)
        const expr = `${source} ${operator} ${show(right, EQUAL, 60)}`
        const sides = [`left:  ${show(left)}`, `right: ${show(right)}`]
        const areEqual = operator === '===' && agree(left, right, EQUAL)
        throw failure({
          headline: `Prove with ${operator} failed`,
          details: [
            `code:  ${expr}`,
            ...(evaluation ? partLines(evaluation) : []),
            ...sides,
            ...(areEqual ? [EQUAL_BUT_NOT_SAME] : []),
          ],
          findings,
          hidesFindings: findings?.mismatches.every(
            (mismatch) =>
              !mismatch.trail && reasonFor(mismatch) === `expected ${show(right)}, got ${show(left)}`,
          ),
          isPlainComparison: true,
          expr,
          left,
          right,
          wanted: `${operator} ${show(right)}`,
        })
      }),
    )
}

/** Reads the arguments of `prove`. An even count starts with a description. */
export function readProof(
  args: readonly unknown[],
  given: Evaluation | undefined,
): { readonly description: string; readonly proof: Proof } {
  const [description, left, operator, right] = args.length % 2 === 0 ? args : ['', ...args]
  if (typeof description !== 'string')
    throw wrongValue('with two or four arguments, the first', 'a description', description)
  // Of a function given by name, only the name was recorded, and its own source says more.
  const evaluation = typeof left === 'function' && given?.values[0] === left ? undefined : given
  if (args.length <= 2) return { description, proof: proveTrue(left, evaluation) }
  if (typeof operator !== 'string' || !Object.hasOwn(OPERATORS, operator)) {
    throw wrongValue('the operator', `one of ${Object.keys(OPERATORS).join(' ')}`, operator)
  }
  return { description, proof: proveRelation(left, operator as Operator, right, evaluation) }
}
