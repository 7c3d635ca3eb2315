import { type Matcher, markMatcherMaker, matcherMaker, simpleMatcher } from '../compare/create-matcher.js'
import { checkFunction, wrongValue } from '../errors/arguments.js'
import { named, publicFunction } from '../errors/public-function.js'
import { readVerdict, refuseConstructor } from '../rules/predicate.js'
import type { Class } from '../values/instances.js'

/**
 * Matches any value that is there, `undefined` included. A missing key does not match.
 *
 * @example
 * assertEq({ id: 81, name: 'Ada' }, { id: anything, name: 'Ada' })
 */
export const anything: Matcher = /* @__PURE__ */ simpleMatcher('anything', undefined, () => true)

/**
 * Short for `anything`.
 *
 * @example
 * assertEq(['saved', 81], ['saved', _])
 */
export const _: Matcher = anything

/**
 * Matches a value for which the predicate returns `true`. A type guard narrows the subject.
 *
 * @example
 * assertEq({ qty: 2 }, { qty: satisfies((qty) => qty > 0) })
 */
export const satisfies: {
  <T, Narrowed extends T>(guard: (value: T) => value is Narrowed): Matcher<T, Narrowed>
  <T>(predicate: (value: T) => boolean): Matcher<T>
} = /* @__PURE__ */ matcherMaker('satisfies(predicate)', (predicate) => {
  checkFunction('the predicate', predicate)
  refuseConstructor(predicate)
  return simpleMatcher('satisfies', [predicate], (actual) => readVerdict('a predicate', predicate(actual)))
})

export type InstanceOf<C> = C extends StringConstructor
  ? string
  : C extends NumberConstructor
    ? number
    : C extends BooleanConstructor
      ? boolean
      : C extends BigIntConstructor
        ? bigint
        : C extends SymbolConstructor
          ? symbol
          : C extends ArrayConstructor
            ? unknown[]
            : C extends MapConstructor
              ? Map<unknown, unknown>
              : C extends ObjectConstructor
                ? object
                : C extends Class<infer Instance>
                  ? Instance
                  : unknown

export function readClass(what: string, given: unknown): Class {
  if (typeof given !== 'function' || !given.prototype) throw wrongValue(what, 'a class, such as Date', given)
  return given as Class
}

/**
 * Matches the very value, by `Object.is`.
 *
 * @example
 * const owner = { name: 'Ada' }
 * assertEq({ owner }, { owner: sameAs(owner) })
 */
export const sameAs: (value: unknown) => Matcher = /* @__PURE__ */ matcherMaker('sameAs(value)', (value) =>
  simpleMatcher('sameAs', [value], (actual) => Object.is(actual, value)),
)

/**
 * Makes a matcher of your own. `test` gets the value, then the matcher's arguments, and returns a boolean.
 *
 * @example
 * const multipleOf = defineMatcher('multipleOf', (value: number, step: number) => value % step === 0)
 * assertEq({ eggs: 24 }, { eggs: multipleOf(12) })
 */
export const defineMatcher: <T, Args extends unknown[]>(
  name: string,
  test: (value: T, ...args: Args) => boolean,
) => (...args: Args) => Matcher<T> = /* @__PURE__ */ publicFunction(
  'defineMatcher(name, test)',
  (name, test) => {
    if (typeof name !== 'string' || name === '') throw wrongValue('the name', 'text that is not empty', name)
    checkFunction('the test', test)
    refuseConstructor(test)
    return markMatcherMaker(
      named(name, (...args: unknown[]) =>
        simpleMatcher(name, args, (actual) => readVerdict("a matcher's test", test(actual, ...args))),
      ),
    )
  },
)
