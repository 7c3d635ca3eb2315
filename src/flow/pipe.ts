import type { Known } from '../compare/expected.js'
import { definitionOfStep, readSteps, refuseUnrunStep, type Step } from '../define/callbacks.js'
import { track } from '../define/pending.js'
import type { Eventually } from '../define/types/narrowing.js'
import { claim } from '../errors/claim.js'
import { checkArgumentCount, readSignature } from '../errors/signature.js'
import { siteAbove } from '../errors/site.js'
import { isThenable } from '../language/promises.js'

const SIGNATURE = /* @__PURE__ */ readSignature('pipe(value, ...steps)')

async function finishSteps(pending: PromiseLike<unknown>, steps: readonly Step[]): Promise<unknown> {
  let value = refuseUnrunStep(await pending)
  for (const step of steps) value = refuseUnrunStep(await step(value))
  return value
}

/**
 * Applies the steps from left to right, and waits for any promise on the way. `assertRejects` gets
 * the promise itself, unless that is an earlier assertion's, whose failure it would swallow.
 */
export function runSteps(start: unknown, steps: readonly Step[]): unknown {
  let value = start
  for (const [index, step] of steps.entries()) {
    const wantsPromise = definitionOfStep(step)?.takesPromise && !definitionOfStep(steps[index - 1])
    if (isThenable(value) && !wantsPromise) return finishSteps(value, steps.slice(index))
    value = refuseUnrunStep(step(value))
  }
  return value
}

export type On<Input, Output> = (subject: Known<Awaited<Input>>) => Output
type Piped<All extends unknown[], Last> = Eventually<All, Known<Awaited<Last>>>

/**
 * Passes `value` through the steps from left to right, and returns the last result. It turns async
 * when a step does. Steps are plain functions, or come from `flow-assert/pipe`.
 *
 * @example
 * import * as step from 'flow-assert/pipe'
 *
 * pipe(['tea', 'jam'], step.assertContains('tea'), (items) => items.length, step.assertEq(2))
 */
export function pipe<A>(value: A): Piped<[A], A>
export function pipe<A, B>(value: A, b: On<A, B>): Piped<[A, B], B>
export function pipe<A, B, C>(value: A, b: On<A, B>, c: On<B, C>): Piped<[A, B, C], C>
export function pipe<A, B, C, D>(value: A, b: On<A, B>, c: On<B, C>, d: On<C, D>): Piped<[A, B, C, D], D>
export function pipe<A, B, C, D, E>(
  value: A,
  b: On<A, B>,
  c: On<B, C>,
  d: On<C, D>,
  e: On<D, E>,
): Piped<[A, B, C, D, E], E>
export function pipe<A, B, C, D, E, F>(
  value: A,
  b: On<A, B>,
  c: On<B, C>,
  d: On<C, D>,
  e: On<D, E>,
  f: On<E, F>,
): Piped<[A, B, C, D, E, F], F>
export function pipe<A, B, C, D, E, F, G>(
  value: A,
  b: On<A, B>,
  c: On<B, C>,
  d: On<C, D>,
  e: On<D, E>,
  f: On<E, F>,
  g: On<F, G>,
): Piped<[A, B, C, D, E, F, G], G>
export function pipe<A, B, C, D, E, F, G, H>(
  value: A,
  b: On<A, B>,
  c: On<B, C>,
  d: On<C, D>,
  e: On<D, E>,
  f: On<E, F>,
  g: On<F, G>,
  h: On<G, H>,
): Piped<[A, B, C, D, E, F, G, H], H>
export function pipe<A, B, C, D, E, F, G, H, I>(
  value: A,
  b: On<A, B>,
  c: On<B, C>,
  d: On<C, D>,
  e: On<D, E>,
  f: On<E, F>,
  g: On<F, G>,
  h: On<G, H>,
  i: On<H, I>,
): Piped<[A, B, C, D, E, F, G, H, I], I>
export function pipe<A, B, C, D, E, F, G, H, I, J>(
  value: A,
  b: On<A, B>,
  c: On<B, C>,
  d: On<C, D>,
  e: On<D, E>,
  f: On<E, F>,
  g: On<F, G>,
  h: On<G, H>,
  i: On<H, I>,
  j: On<I, J>,
): Piped<[A, B, C, D, E, F, G, H, I, J], J>
export function pipe(...args: unknown[]): unknown {
  try {
    checkArgumentCount(SIGNATURE, args.length)
    const result = runSteps(args[0], readSteps(args.slice(1)))
    return isThenable(result) ? track(result, 'pipe', siteAbove(pipe)) : result
  } catch (error) {
    throw claim(error, 'pipe', pipe)
  }
}
