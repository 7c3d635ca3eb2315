import type { FailureFields, FailureMessage } from '../assertions/expected-failure.js'
import { expectFailure } from '../assertions/expected-failure.js'
import { structuralMatcher } from '../compare/create-matcher.js'
import { assertion } from '../define/assertion.js'
import type { Eventually } from '../define/types/narrowing.js'
import { checkFunction } from '../errors/arguments.js'
import type { AssertionError } from '../errors/assertion-error.js'
import { andThen } from '../language/promises.js'
import { EQUAL } from '../rules/scope.js'
import { isPlain } from '../values/classes.js'

type Failing<Result> = Eventually<[Result], AssertionError>

/**
 * Asserts that `fn` fails an assertion, and returns the error, or a promise of it for an async `fn`.
 * A string has to equal the headline or the whole message. Errors of other kinds are rethrown.
 *
 * The headline is the first line of a message. A failure of `node:assert`, Chai, Vitest or Jest counts too.
 * `fields` names fields of the error, such as `left`, and a function among them is a predicate.
 *
 * @example
 * assertionFails('Values differ', { left: 2, right: 3 }, () => assertEq(1 + 1, 3))
 */
export const assertionFails: {
  <Result>(message: FailureMessage, fn: () => Result): Failing<Result>
  <Result>(message: FailureMessage, fields: FailureFields, fn: () => Result): Failing<Result>
} = /* @__PURE__ */ assertion(
  'assertionFails(message, fields?, fn)',
  (...rest) =>
    (message) => {
      const fn = rest.at(-1)
      checkFunction('the last argument', fn)
      return expectFailure(message, rest.length > 1 ? rest[0] : undefined)(fn)
    },
  { waits: 'maybe' },
)

export type SubjectOf<Assertion> = Assertion extends (subject: infer Subject) => unknown ? Subject : never
export type ResultOf<Assertion> = Assertion extends (subject: never) => infer Result ? Result : never

/**
 * Asserts that `assertion(subject)` fails, with the subject as `left` unless `fields` has its own.
 * Returns the assertion, so that cases chain.
 *
 * @example
 * assertionFailsFor(errorContent, ['ok', 7], 'Expected an error result')
 */
export const assertionFailsFor: <Assertion extends (subject: never) => unknown>(
  assertion: Assertion,
  subject: SubjectOf<Assertion>,
  message: FailureMessage,
  fields?: FailureFields,
) => Eventually<[ResultOf<Assertion>], Assertion> = /* @__PURE__ */ assertion(
  'assertionFailsFor(assertion, subject, message, fields?)',
  (subject, message, fields = {}) => {
    const check = expectFailure(message, isPlain(fields) ? { left: theSubject(subject), ...fields } : fields)
    return (tested) => {
      checkFunction('the assertion', tested)
      return andThen(
        check(() => tested(subject)),
        () => tested,
      )
    }
  },
  { waits: 'maybe' },
)

/** Plain equality, so that a subject which is a function is not taken for a predicate. */
function theSubject(subject: unknown): unknown {
  return structuralMatcher('theSubject', [subject], (walk, left, _, trail) =>
    walk.pair(left, subject, EQUAL, trail),
  )
}

export type AssertionFailsForInChain = <T>(
  assertion: T,
  subject: NoInfer<unknown extends T ? unknown : SubjectOf<T>>,
  message: FailureMessage,
  fields?: FailureFields,
) => Eventually<[ResultOf<T>], T>
