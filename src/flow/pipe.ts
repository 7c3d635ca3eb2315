import { switchTo } from '../calls/call.js'
import { siteAbove } from '../calls/site.js'
import { readSteps } from '../define/callbacks.js'
import { track } from '../define/pending.js'
import { stepMakerFor } from '../define/step.js'
import type { Eventually } from '../define/types/narrowing.js'
import { claim } from '../errors/claim.js'
import { named } from '../errors/public-function.js'
import { checkArgumentCount, readSignature } from '../errors/signature.js'
import { isThenable } from '../language/promises.js'
import { hide } from '../language/reflection.js'
import { WITH_CONTEXT } from './context.js'
import { insideSteps } from './inside.js'
import { PIPE, runSteps } from './run-steps.js'

export type On<Input, Output> = (subject: Awaited<Input>) => Output
type Piped<All extends unknown[], Last> = Eventually<All, Awaited<Last>>

interface Pipe {
  <A>(value: A): Piped<[A], A>
  <A, B>(value: A, b: On<A, B>): Piped<[A, B], B>
  <A, B, C>(value: A, b: On<A, B>, c: On<B, C>): Piped<[A, B, C], C>
  <A, B, C, D>(value: A, b: On<A, B>, c: On<B, C>, d: On<C, D>): Piped<[A, B, C, D], D>
  <A, B, C, D, E>(value: A, b: On<A, B>, c: On<B, C>, d: On<C, D>, e: On<D, E>): Piped<[A, B, C, D, E], E>
  <A, B, C, D, E, F>(
    value: A,
    b: On<A, B>,
    c: On<B, C>,
    d: On<C, D>,
    e: On<D, E>,
    f: On<E, F>,
  ): Piped<[A, B, C, D, E, F], F>
  <A, B, C, D, E, F, G>(
    value: A,
    b: On<A, B>,
    c: On<B, C>,
    d: On<C, D>,
    e: On<D, E>,
    f: On<E, F>,
    g: On<F, G>,
  ): Piped<[A, B, C, D, E, F, G], G>
  <A, B, C, D, E, F, G, H>(
    value: A,
    b: On<A, B>,
    c: On<B, C>,
    d: On<C, D>,
    e: On<D, E>,
    f: On<E, F>,
    g: On<F, G>,
    h: On<G, H>,
  ): Piped<[A, B, C, D, E, F, G, H], H>
  <A, B, C, D, E, F, G, H, I>(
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
  <A, B, C, D, E, F, G, H, I, J>(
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
}

function makePipe(): Pipe {
  const signature = readSignature('pipe(value, ...steps)')
  function entry(...args: unknown[]): unknown {
    // Its caller may read its failure, even inside a step that is only asked for a verdict.
    const outer = switchTo({ name: 'pipe', caller: entry, seesOneState: false })
    try {
      checkArgumentCount(signature, args.length)
      const result = runSteps(args[0], readSteps(args.slice(1)))
      return isThenable(result) ? track(result, 'pipe', siteAbove(entry)) : result
    } catch (error) {
      throw claim(error, 'pipe', entry)
    } finally {
      switchTo(outer)
    }
  }
  // The pipe entry is built against the public exports alone, so this carries the steps that are no assertion.
  const toStep = (name: 'get' | 'at' | 'each' | 'pipe' | 'withContext'): unknown =>
    stepMakerFor({ ...insideSteps(), pipe: PIPE, withContext: WITH_CONTEXT }[name])
  hide(entry, { [Symbol.for('flow-assert.toStep')]: toStep })
  return named('pipe', entry) as Pipe
}

/**
 * Passes `value` through the steps from left to right, and returns the last result. It turns async
 * when a step does. Steps are plain functions, or come from `flow-assert/pipe`.
 *
 * @example
 * import * as step from 'flow-assert/pipe'
 *
 * pipe(['tea', 'jam'], step.assertContains('tea'), (items) => items.length, step.assertEq(2))
 */
export const pipe: Pipe = /* @__PURE__ */ makePipe()
