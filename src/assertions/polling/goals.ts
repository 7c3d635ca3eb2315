import { inThisCall } from '../../calls/call.js'
import { focusOn } from '../../compare/focus.js'
import { agree, passes } from '../../compare/judge.js'
import { warnOf } from '../../errors/warnings.js'
import { codeIn } from '../../language/code.js'
import { count } from '../../language/text.js'
import { failure, type Report } from '../../report/failure.js'
import { showExpected } from '../../report/reason.js'
import { show } from '../../report/show.js'
import { PATTERN } from '../../rules/scope.js'
import { isMap, isSet, kindOf } from '../../values/classes.js'
import { type Fields, isObject } from '../../values/keys.js'
import { lengthOf, readPatternKey, sequenceOf } from '../../values/lookups.js'
import { MISSING } from '../../values/missing.js'
import { type Read, reportOn } from './read-once.js'

/** What a poll waits for. */
export interface Goal {
  readonly accepts: (read: { readonly value: unknown; readonly ranCheck: boolean }) => boolean
  /** What the failure says, after `reads` reads of which this was the last. */
  readonly report: (last: Read, reads: number) => Partial<Report>
  readonly headline: string
}

const lastOf = (reads: number): string => `The last of ${count(reads, 'read')}`

export function toMatch(pattern: unknown): Goal {
  return {
    accepts: inThisCall(({ value }) => passes(value, pattern, PATTERN)),
    report: (last, reads) => ({ right: pattern, ...reportOn(last, pattern, lastOf(reads)) }),
    headline: 'Value did not come to match',
  }
}

/** Whether a function's result is that of an assertion, as in `() => refute(busy)`, where `false` is a pass. */
function endsInAssertion(check: unknown): boolean {
  const [first = '', returned, another] = codeIn(check).split(/\breturn\b/)
  const result = (returned ?? first.slice(first.indexOf('=>') + 2)).replace(/\(0,\s*([\w$.]+)\)/g, '$1')
  let depth = 0
  const outsideBrackets = result.replace(/./gs, (mark) => {
    depth += Number(mark === '(') - Number(mark === ')')
    return depth > 0 ? '' : mark
  })
  return (
    another === undefined && /^\s*(await\s+)?([\w$]+\.)*(assert|refute)\w*\)[\s;}]*$/.test(outsideBrackets)
  )
}

/** A form is a list of its controls too, but one that has none has still been found. */
function isEmptyList(value: unknown): boolean {
  return (
    isObject(value) && kindOf(value) !== 'node' && lengthOf(value) === 0 && sequenceOf(value) !== undefined
  )
}

/** Some values are truthy, and yet hardly what a test waits for. */
function doubtOfTruthy(value: unknown): string | undefined {
  const passed = (what: string, remedy: string): string =>
    `the check ran no assertion, and passed as it gave ${what}, which is truthy. ${remedy}.`
  if (typeof value === 'function')
    return passed('a function', 'Call it, or give instanceOf(Function) as the pattern')
  if (kindOf(value) === 'error')
    return passed('an error', 'Throw it, or give instanceOf(Error) as the pattern')
  return (isSet(value) || isMap(value)) && value.size === 0
    ? passed(
        'an empty set or map',
        'Give hasLength(atLeast(1)) as the pattern, or `anything` if an empty one will do',
      )
    : undefined
}

export function toPass(check: unknown): Goal {
  let gaveSomething = false
  return {
    accepts: inThisCall(({ value, ranCheck }) => {
      gaveSomething ||= value !== undefined
      if (ranCheck) return value !== false || endsInAssertion(check)
      if (!value || isEmptyList(value)) return false
      warnOf(() => doubtOfTruthy(value))
      return true
    }),
    report(last, reads) {
      if (!('value' in last)) return { right: true, ...reportOn(last, true, lastOf(reads)) }
      const advice = last.ranCheck
        ? "If that is an assertion's own result, put the check in braces, so that it returns nothing"
        : !gaveSomething && 'For a check that only throws, give `anything` as the pattern'
      const details = [`${lastOf(reads)} gave ${show(last.value)}`, ...(advice ? [advice] : [])]
      return { details, left: last.value, right: true }
    },
    headline: 'Check did not come to pass',
  }
}

/** For a second argument that may be options or a pattern. It is a pattern once a read gives an object with its keys. */
export function toPassOrMatch(
  check: unknown,
  pattern: Fields,
): Goal & { readonly hasPatternsKeys: () => boolean } {
  const [passing, matching] = [toPass(check), toMatch(pattern)]
  let goal = passing
  return {
    accepts(read) {
      if (Object.keys(pattern).every((key) => readPatternKey(read.value, key) !== MISSING)) goal = matching
      return goal.accepts(read)
    },
    report: (last, reads) => goal.report(last, reads),
    get headline() {
      return goal.headline
    },
    hasPatternsKeys: () => goal === matching,
  }
}

/** `goal`, unless a read matches `unless`, which ends the wait as a failure. */
export function givingUpOn(unless: unknown, goal: Goal): Goal {
  if (unless === undefined) return goal
  const accepts: Goal['accepts'] = (read) => {
    if (!agree(read.value, unless, PATTERN)) return goal.accepts(read)
    const scope = focusOn(unless, PATTERN)
    throw failure({
      headline: 'Value came to match `unless`',
      details: [`got ${show(read.value, scope, 400)}`, `which matches ${showExpected(unless, { scope })}`],
      left: read.value,
      right: unless,
      wanted: 'no such value',
    })
  }
  return { ...goal, accepts: inThisCall(accepts) }
}
