import { fieldDisagreement } from '../assertions/fields.js'
import { structuralMatcher } from '../compare/create-matcher.js'
import { agree, explain } from '../compare/judge.js'
import type { GoodEnough } from '../compare/types/expected.js'
import { assertion } from '../define/assertion.js'
import { refuseUnrunStep } from '../define/callbacks.js'
import type { Check } from '../define/definition.js'
import type { Eventually } from '../define/types/narrowing.js'
import { checkFunction, wrongValue } from '../errors/arguments.js'
import { AssertionError, isAssertionFailure } from '../errors/assertion-error.js'
import { andThen, attempt } from '../language/promises.js'
import { failure } from '../report/failure.js'
import { show } from '../report/show.js'
import { EQUAL, GOOD_ENOUGH } from '../rules/scope.js'
import { isPlain, isRegExp } from '../values/classes.js'
import { type Fields, ownKeys } from '../values/keys.js'
import { readProperty } from '../values/lookups.js'
import { isMatcher } from '../values/marks/matchers.js'
import { MISSING } from '../values/missing.js'

/** The headline or the whole message, or a regex, predicate or matcher for the message. */
export type FailureMessage = GoodEnough<string>

/** Fields of the failure, each of which has to be good enough. */
export type FailureFields = {
  readonly [Field in
    | 'left'
    | 'right'
    | 'actual'
    | 'expected'
    | 'differences'
    | 'operator'
    | 'expr'
    | 'cause'
    | 'message'
    | 'name'
    | 'code']?: unknown
}

function requireMessage(error: Error, expected: unknown): void {
  const [headline] = error.message.split('\n', 1)
  if (expected === headline || agree(error.message, expected, GOOD_ENOUGH)) return
  const compared = typeof expected === 'string' && !expected.includes('\n') ? headline : error.message
  const findings = explain(compared, expected, GOOD_ENOUGH)
  throw failure({
    headline: 'The assertion failed with another message',
    findings,
    left: error.message,
    right: expected,
    cause: error,
  })
}

/** Other libraries call the two sides `actual` and `expected`, and Jest keeps those in `matcherResult`. */
function fieldOf(error: Error, key: string | symbol): unknown {
  if (error instanceof AssertionError) return readProperty(error, key)
  const name = key === 'left' ? 'actual' : key === 'right' ? 'expected' : key
  const own = readProperty(error, name)
  return own === MISSING ? readProperty((error as { matcherResult?: unknown }).matcherResult, name) : own
}

function requireFields(error: Error, fields: Fields): void {
  const found = ownKeys(fields).map((key) => [key, fieldOf(error, key)] as const)
  const left = Object.fromEntries(found.filter(([, value]) => value !== MISSING))
  const findings = fieldDisagreement(left, fields)
  if (findings)
    throw failure({
      headline: 'The assertion failed with other fields',
      findings,
      left,
      right: fields,
      cause: error,
    })
}

/** Reads a description of a failure. The check takes the function that should fail, and returns the error. */
function expectFailure(message: unknown, fields: unknown = {}): Check {
  if (
    typeof message !== 'string' &&
    typeof message !== 'function' &&
    !isRegExp(message) &&
    !isMatcher(message)
  ) {
    throw wrongValue('the message', 'a string, regex, predicate or matcher', message)
  }
  if (!isPlain(fields)) throw wrongValue('the fields', 'an object such as { left: 1 }', fields)
  return (fn) =>
    attempt(
      fn as () => unknown,
      (result) => {
        const details = [`it returned ${show(refuseUnrunStep(result))}`]
        throw failure({
          headline: 'Expected the assertion to fail, but it passed',
          details,
          left: result,
          right: message,
          wanted: 'a failure',
        })
      },
      (error) => {
        if (!isAssertionFailure(error)) throw error
        requireMessage(error, message)
        requireFields(error, fields)
        return error
      },
    )
}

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
