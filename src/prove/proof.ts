import { agree } from '../compare/judge.js'
import { checkFunction, wrongValue } from '../errors/arguments.js'
import { andThen, refusePromise } from '../errors/promises.js'
import { sourceOf } from '../errors/reflection.js'
import { oneLine } from '../errors/text.js'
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

function proveTrue(fn: unknown): Proof {
  checkFunction('a lone argument', fn)
  return () =>
    andThen(fn(), (result) => {
      if (readVerdict('the function', result)) return
      const expr = expressionOf(fn)
      throw failure({
        headline: 'Prove failed',
        details: [`code:  ${expr}`, 'value: false'],
        expr,
        left: false,
        right: true,
      })
    })
}

function proveRelation(given: unknown, operator: Operator, right: unknown): Proof {
  refusePromise('the left side (wrap it in a function)', given)
  refusePromise('the right side', right)
  const isDeferred = typeof given === 'function'
  return () =>
    andThen(isDeferred ? given() : given, (left) => {
      const verdict = OPERATORS[operator](left, right)
      if (verdict === true) return
      const findings = verdict || undefined
      const expr = `${isDeferred ? expressionOf(given) : show(left, EQUAL, 60)} ${operator} ${show(right, EQUAL, 60)}`
      const sides = [`left:  ${show(left)}`, `right: ${show(right)}`]
      const areTwins = operator === '===' && agree(left, right, EQUAL)
      throw failure({
        headline: `Prove with ${operator} failed`,
        details: [
          `code:  ${expr}`,
          ...sides,
          ...(areTwins ? ['They are equal, but not the same object'] : []),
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
    })
}

/** Reads the arguments of `prove`. An even count starts with a description. */
export function readProof(args: readonly unknown[]): { readonly description: string; readonly proof: Proof } {
  const [description, left, operator, right] = args.length % 2 === 0 ? args : ['', ...args]
  if (typeof description !== 'string')
    throw wrongValue('with two or four arguments, the first', 'a description', description)
  if (args.length <= 2) return { description, proof: proveTrue(left) }
  if (typeof operator !== 'string' || !Object.hasOwn(OPERATORS, operator)) {
    throw wrongValue('the operator', `one of ${Object.keys(OPERATORS).join(' ')}`, operator)
  }
  return { description, proof: proveRelation(left, operator as Operator, right) }
}
