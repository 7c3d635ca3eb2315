import type { Callable, Guarded, IsAny } from '../../compare/types/expected.js'
import { notA } from '../../define/subjects.js'
import { checkFunction, wrongValue } from '../../errors/arguments.js'
import { cap } from '../../errors/caps.js'
import { misuse } from '../../errors/claim.js'
import { named, publicFunction } from '../../errors/public-function.js'
import { refusePromise } from '../../errors/unawaited.js'
import { UsageError } from '../../errors/usage-error.js'
import { stemOfMatcher } from '../../language/matcher-names.js'
import { andThen, isThenable } from '../../language/promises.js'
import { describe, oneLine, quote } from '../../language/text.js'
import { failure } from '../../report/failure.js'
import { show } from '../../report/show.js'
import { withoutColour } from '../../values/encodings.js'
import { isNothing, isObject } from '../../values/keys.js'
import type { CustomAssertion } from '../define-assertion.js'
import { helperFrom } from '../define-assertion.js'
import type { MatcherContext } from './matcher-context.js'
import { contextFor } from './matcher-context.js'

type JestMatcher = (this: MatcherContext, ...args: unknown[]) => unknown

const MAX_LINES = 60

/** A matcher's text as lines of a failure. One that has Jest's own utilities still has colour, and a call of `expect`. */
function linesOf(text: unknown): string[] {
  const lines = withoutColour(String(text ?? ''))
    .split(/\r?\n/)
    .filter((line) => line.trim() !== '' && !/^\s*expect\(.*\)\S*\.\w+\(/.test(line))
  const most = cap(MAX_LINES)
  return [
    ...lines.slice(0, most).map((line) => oneLine(line, cap(1000))),
    ...(lines.length > most ? ['…'] : []),
  ]
}

function textOf(message: unknown): unknown {
  try {
    return typeof message === 'function' ? message() : message
  } catch (error) {
    // The verdict stands, though the matcher cannot word it for this value.
    return `its message threw ${show(error)}`
  }
}

function bodyFor(name: string, matcher: JestMatcher, isNot: boolean): (...args: unknown[]) => unknown {
  return (subject, ...args) => {
    const judge = (result: unknown): void => {
      const { pass, message } = Object(result) as { pass?: unknown; message?: unknown }
      if (typeof pass !== 'boolean')
        throw misuse(
          `${oneLine(name, 60)} returned ${describe(result)} with no boolean \`pass\`. Make it return { pass, message }.`,
        )
      if (pass !== isNot) return
      throw failure({
        headline: `Value ${isNot ? 'passes' : 'does not pass'} ${oneLine(name, 60)}`,
        details: linesOf(textOf(message)),
        left: subject,
        right: args.length > 1 ? args : args[0],
        wanted: `a value that ${isNot ? 'does not pass' : 'passes'} ${oneLine(name, 60)}`,
      })
    }
    let result: unknown
    try {
      result = matcher.call(contextFor(isNot), subject, ...args)
    } catch (error) {
      refusePromise('the subject', subject)
      // Nothing at all is the code's fault, as when a query finds no element.
      if (!isNothing(subject) || error instanceof UsageError) throw error
      throw notA(`a value to check with ${oneLine(name, 60)}`, subject, {
        notes: linesOf(Object(error).message),
      })
    }
    // Only a matcher that waits can have something to say of a promise.
    if (!isThenable(result)) refusePromise('the subject', subject)
    return andThen(result, judge)
  }
}

type Stem<Name> = Name extends `toBe${infer Rest}` | `toHave${infer Rest}`
  ? Rest extends Capitalize<Rest>
    ? Rest
    : Name extends `to${infer All}`
      ? All
      : never
  : Name extends `to${infer Rest}`
    ? Rest extends Capitalize<Rest>
      ? Rest
      : Capitalize<Name>
    : Capitalize<Name & string>

/** Some packages declare their matchers as `expect` offers them: with no subject, and with no result to go by. */
type AssertionFor<Matcher> = Matcher extends (...all: infer All) => infer Result
  ? IsAny<Result> extends true
    ? CustomAssertion<unknown, All>
    : All extends [infer Subject, ...infer Args]
      ? CustomAssertion<Guarded<Subject>, Args, Result>
      : CustomAssertion<
          Guarded<All[0] extends undefined ? unknown : All[0]>,
          All extends [unknown?, ...infer Args] ? Args : [],
          Result
        >
  : never

export type AssertionsFrom<Matchers> = {
  [Name in keyof Matchers as Matchers[Name] extends Callable
    ? `${'assert' | 'refute'}${Stem<Name>}`
    : never]: AssertionFor<Matchers[Name]>
}

/**
 * Turns Jest's custom matchers into assertions. Each gives an `assertX` and a `refuteX`, without its leading `toBe`,
 * `toHave` or `to`. They are as those of `defineAssertion`, and need no runner's `expect`.
 *
 * @example
 * const { assertMultipleOf, refuteMultipleOf } = fromMatchers({
 *   toBeMultipleOf: (n: number, divisor: number) => ({ pass: n % divisor === 0, message: () => `${n} against ${divisor}` }),
 * })
 * refuteMultipleOf(assertMultipleOf(12, 3), 5)
 */
export const fromMatchers: <Matchers extends object>(
  matchers: Matchers & ThisType<MatcherContext>,
) => AssertionsFrom<Matchers> = /* @__PURE__ */ publicFunction('fromMatchers(matchers)', (given) => {
  // The namespace of a CommonJS package has all of it once more, under one of these names.
  const matchers = Object.entries(isObject(given) ? given : {}).filter(
    ([name]) => !/^(default|__esModule|module\.exports)$/.test(name),
  )
  if (matchers.length === 0 || Array.isArray(given))
    throw wrongValue('the argument', 'an object of matchers, as expect.extend takes', given)
  const names = new Map<string, string>()
  const assertions = matchers.flatMap(([name, matcher]) => {
    checkFunction(quote(name), matcher)
    const stem = stemOfMatcher(name)
    if (names.has(stem))
      throw misuse(
        `${quote(names.get(stem) as string)} and ${quote(name)} would both be ${quote(`assert${stem}`)}. Give one of them under another name.`,
      )
    names.set(stem, name)
    return ['assert', 'refute'].map((verb) => [
      verb + stem,
      helperFrom(named(verb + stem, bodyFor(name, matcher, verb === 'refute')), { takesPromise: true }),
    ])
  })
  return Object.fromEntries(assertions)
})
