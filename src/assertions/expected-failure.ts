import { inThisCall } from '../calls/call.js'
import { newRun, runAs } from '../calls/callback-run.js'
import { recordedIn } from '../compare/recorded-mark.js'
import type { GoodEnough } from '../compare/types/expected.js'
import { refuseUnrunStep } from '../define/callbacks.js'
import type { Check } from '../define/definition.js'
import { wrongValue } from '../errors/arguments.js'
import { AssertionError, isAssertionFailure } from '../errors/assertion-error.js'
import { attempt, isAsyncFunction } from '../language/promises.js'
import { isUpdateAsked } from '../recording/protocol.js'
import { judgeAndRecord } from '../recording/update.js'
import { failure } from '../report/failure.js'
import { show } from '../report/show.js'
import { PLAIN_GOOD_ENOUGH } from '../rules/comparison.js'
import { isPlain, isRegExp } from '../values/classes.js'
import { type Fields, ownKeys } from '../values/keys.js'
import { readProperty } from '../values/lookups.js'
import { isMatcher } from '../values/marks/matchers.js'
import { MISSING } from '../values/missing.js'
import { fieldDisagreement } from './fields.js'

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
  const [held] = recordedIn(expected)?.given ?? [expected]
  const compared = typeof held === 'string' && !held.includes('\n') ? headline : error.message
  const findings = judgeAndRecord([compared, expected], PLAIN_GOOD_ENOUGH)
  if (!findings) return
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
export function expectFailure(message: unknown, fields: unknown = {}): Check {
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
      () => runAs(newRun(true), fn as () => unknown, isAsyncFunction(fn) || isUpdateAsked()),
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
      inThisCall((error) => {
        if (!isAssertionFailure(error)) throw error
        requireMessage(error, message)
        requireFields(error, fields)
        return error
      }),
    )
}
