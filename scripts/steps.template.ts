// The hand-written part of `src/flow/generated/steps.ts`: the steps that are no assertion.
import type { Later } from '../src/compare/types/expected.js'
import type { Eventually } from '../src/define/types/narrowing.js'
import type { ChainOn, Subject } from '../src/define/types/places.js'
import type { ElementOf } from '../src/flow/inside-types.js'
import type { Helper, InTurn, KeyFor, LastOf, Reached, Unused } from '../src/flow/step-types.js'
import * as direct from '../src/index.js'

function stepOf<F>(carrier: object, name?: string): F {
  return Reflect.get(carrier, Symbol.for('flow-assert.toStep'))(name)
}

/**
 * Goes on with the value at a key or a path. A negative position counts from the end. Fails if there is none.
 * A path with `*` gives the list of what it reaches.
 *
 * @example
 * pipe({ tags: ['tea', 'jam'] }, step.get('tags[-1]'), step.assertEq('jam'))
 */
export const get: <T, const Key>(
  key: KeyFor<T, Key>,
) => <S extends T | ChainOn<T>>(subject: Subject<S, T>) => NoInfer<Reached<S, Key>> = /* @__PURE__ */ stepOf(
  direct.pipe,
  'get',
)

/**
 * Runs the steps on the value at a key or a path, and keeps the subject.
 *
 * @example
 * pipe({ id: 7, tags: ['tea'] }, step.at('tags', step.assertLength(1)), step.assertFields({ id: 7 }))
 */
export const at: <T, const Key, A, B = Unused, C = Unused, D = Unused, E = Unused, F = Unused>(
  key: KeyFor<T, Key>,
  ...steps: InTurn<Later<Reached<T, Key>>, A, B, C, D, E, F>
) => <S extends T | ChainOn<T>>(subject: Subject<S, T>) => NoInfer<Eventually<[A, B, C, D, E, F], S>> =
  /* @__PURE__ */ stepOf(direct.pipe, 'at')

/**
 * Runs the steps on each element, and keeps the subject. Fails if there are none.
 *
 * @example
 * pipe([{ qty: 1 }, { qty: 2 }], step.each(step.get('qty'), step.assertGreaterThan(0)))
 */
export const each: <T, A, B = Unused, C = Unused, D = Unused, E = Unused, F = Unused>(
  ...steps: InTurn<Later<ElementOf<T>>, A, B, C, D, E, F>
) => <S extends T | ChainOn<T>>(subject: Subject<S, T>) => NoInfer<Eventually<[A, B, C, D, E, F], S>> =
  /* @__PURE__ */ stepOf(direct.pipe, 'each')

/**
 * Makes one step of several, which goes on with the result of the last.
 *
 * @example
 * const firstWord = step.pipe((text: string) => text.split(' '), step.get(0))
 * pipe('green tea', firstWord, step.assertEq('green'))
 */
export const pipe: <T, A, B = Unused, C = Unused, D = Unused, E = Unused, F = Unused>(
  ...steps: InTurn<T, A, B, C, D, E, F>
) => Helper<T, NoInfer<Eventually<[A, B, C, D, E, F], Awaited<LastOf<[A, B, C, D, E, F]>>>>> =
  /* @__PURE__ */ stepOf(direct.pipe, 'pipe')

/**
 * Adds a line to any failure further down the pipe. A function gets the subject at this point, and is called only
 * for a failure. In an async pipe it may be async.
 *
 * @example
 * pipe({ status: 201, body: '{}' }, step.withContext((reply) => reply.body), step.assertFields({ status: 201 }))
 */
export const withContext: <T>(
  context: string | ((subject: Later<T>) => unknown),
) => <S extends T | ChainOn<T>>(subject: Subject<S, T>) => S = /* @__PURE__ */ stepOf(
  direct.pipe,
  'withContext',
)
