import type { AnyFunction, Site } from '../calls/site.js'
import type { IsAny } from '../compare/types/expected.js'
import { assertion } from '../define/assertion.js'
import { refuseUnrunStep, runForItsChecks } from '../define/callbacks.js'
import type { Prepare, Traits } from '../define/definition.js'
import { type Definition, definitionOf } from '../define/definition.js'
import { stepMakerFor } from '../define/step.js'
import type {
  GenericAssertion,
  GenericExtractor,
  IsGeneric,
  Unerased,
} from '../define/types/generic-helpers.js'
import type { Eventually } from '../define/types/narrowing.js'
import { checkFunction } from '../errors/arguments.js'
import { AssertionError, isAssertionFailure } from '../errors/assertion-error.js'
import { blameOn } from '../errors/claim.js'
import { publicFunction } from '../errors/public-function.js'
import type { Signature } from '../errors/signature.js'
import { signatureOf } from '../errors/signature.js'
import { UsageError } from '../errors/usage-error.js'
import { andThen, attempt, isThenable } from '../language/promises.js'
import { hasMark, hide, peek, sourceOf } from '../language/reflection.js'
import { oneLine } from '../language/text.js'
import { annotate } from '../report/failure.js'
import { show } from '../report/show.js'

/**
 * What `defineAssertion` makes, for subjects of type `T`. `Result` is what its body returns.
 *
 * @example
 * const assertEven: CustomAssertion<number, []> = defineAssertion((n: number) => { assertEq(n % 2, 0) })
 * assertEven(4)
 */
export interface CustomAssertion<T, Args extends unknown[], Result = void> {
  <Subject extends T>(subject: Subject, ...args: Args): Eventually<[Result], Subject>
  /** The same assertion as a pipe step. */
  step(...args: Args): <Subject extends T>(subject: Subject) => Eventually<[Result], Subject>
}

type Body = (...args: unknown[]) => unknown

const BODY = /* @__PURE__ */ Symbol.for('flow-assert.body')
const EXTRACTS = /* @__PURE__ */ Symbol.for('flow-assert.extracts')

/** A custom assertion or extractor under another name. Any other function is taken for an assertion's body. */
export function renamed(fn: Body, name: string): Body {
  return custom((peek(fn, BODY) as Body | undefined) ?? fn, name, hasMark(fn, EXTRACTS))
}

/** The text between the brackets of a function's parameters. */
function parameterText(source: string): string {
  const start = source.search(/\(|=>/)
  let depth = 0
  for (let at = start; source[start] === '(' && at < source.length; at++) {
    if (source[at] === '(') depth++
    if (source[at] === ')' && --depth === 0) return source.slice(start + 1, at)
  }
  return ''
}

/** Optional parameters leave no trace in compiled code, so only the subject is required. */
function signatureFor(name: string, body: Body): Signature {
  const source = sourceOf(body)
  const isOpenEnded = /=|\.\.\./.test(parameterText(source)) || /\barguments\b|\[native code\]/.test(source)
  const others = Array.from({ length: Math.max(0, body.length - 1) }, (_, index) => `argument${index + 1}?`)
  const parameters = ['subject', ...others, ...(isOpenEnded ? ['...more'] : [])]
  return { name, parameters, fewest: 1, most: isOpenEnded ? Infinity : parameters.length }
}

/** Makes an assertion of `body`. Whatever fails inside it is blamed on the line that called it. */
function custom(body: Body, givenName: string, extracts: boolean, takesPromise = false): Body {
  const name = oneLine(givenName, 60)
  const blame = (error: unknown, caller: Site | AnyFunction): void => {
    if (!isAssertionFailure(error) && !(error instanceof UsageError)) return
    if (error instanceof AssertionError && name) error.operator = name
    blameOn(error as Error, caller)
  }
  const run = (subject: unknown, args: unknown[]): unknown =>
    extracts
      ? andThen(body(subject, ...args), refuseUnrunStep)
      : // A promise would be waited for if it were given back, though the body may have wanted it to reject.
        runForItsChecks(body, takesPromise && isThenable(subject) ? undefined : subject, [subject, ...args])
  const nameCall = (error: unknown, given: unknown[]): never => {
    // What `fail` says is in the author's own words, and a test may hold another library's message against its own.
    if (name && error instanceof AssertionError && error.operator !== 'fail')
      annotate(error, [`In ${name}(${given.map((value) => show(value, undefined, 60)).join(', ')})`])
    throw error
  }
  const signature = signatureFor(name || (extracts ? 'customExtractor' : 'customAssertion'), body)
  const prepare: Prepare =
    (...args) =>
    (subject) =>
      attempt(
        () => run(subject, args),
        (result) => result,
        (error) => nameCall(error, [subject, ...args]),
      )
  const traits: Traits = { waits: 'maybe', blame }
  // A chain or a pipe waits for a promise, as it does before any other check.
  return assertion(
    signature,
    prepare,
    { ...traits, takesPromise },
    { ...traits, prepare, signature: signatureOf(signature.name, signature.parameters.slice(1)) },
  )
}

/** What `defineAssertion` or `defineExtractor` makes of `body`. */
export function helperFrom(body: Body, { extracts = false, takesPromise = false }): Body {
  const made = custom(body, body.name, extracts, takesPromise)
  hide(made, { [BODY]: body, ...(extracts && { [EXTRACTS]: true }) })
  return Object.assign(made, { step: stepMakerFor(definitionOf(made) as Definition) })
}

function defining<F>(name: string, extracts: boolean): F {
  return publicFunction(`${name}(body)`, (body) => {
    checkFunction('the body', body)
    return helperFrom(body, { extracts })
  })
}

/**
 * Makes an assertion from a function that throws when its subject is wrong. The result returns its
 * subject, blames its caller's line, and has `.step(...args)` for pipes. The body may be async.
 *
 * Give the body a name. It is the `operator` of its failures, and one that comes from an assertion inside names the call.
 *
 * @example
 * const assertMultipleOf = defineAssertion((n: number, divisor: number) => {
 *   if (n % divisor !== 0) fail(`Not a multiple of ${divisor}`, { left: n })
 * })
 * pipe(assertMultipleOf(12, 3), assertMultipleOf.step(4))
 */
export const defineAssertion: <T, Args extends unknown[], Result, Body = unknown>(
  body: Unerased<Body & ((subject: T, ...args: Args) => Result)>,
) => IsGeneric<Body> extends true
  ? GenericAssertion<Body, T, Args, Result>
  : CustomAssertion<IsAny<T> extends true ? unknown : T, Args, Result> = /* @__PURE__ */ defining(
  'defineAssertion',
  false,
)

/**
 * What `defineExtractor` makes, for subjects of type `T`. `Result` is what it goes on with.
 *
 * @example
 * const parsed: CustomExtractor<string, [], number> = defineExtractor((text: string) => assertAtLeast(Number(text), 0))
 * parsed('4').toFixed()
 */
export interface CustomExtractor<T, Args extends unknown[], Result> {
  (subject: T, ...args: Args): Result
  /** The same extractor as a pipe step. */
  step(...args: Args): (subject: T) => Result
  /** Tells `createFlow` that a chain goes on with the result. Not there at run time. */
  readonly '~extracts': true
}

/**
 * As `defineAssertion`, but the result goes on with what `body` returns, as `okContent` does. A failure further
 * down a chain or a pipe names it, so give the body a name.
 *
 * @example
 * const lastLine = defineExtractor(function lastLine(text: string) {
 *   return refuteEmpty(text.trim().split('\n').at(-1))
 * })
 * pipe('start\ndone', lastLine.step(), (line) => assertEq(line, 'done'))
 */
export const defineExtractor: <T, Args extends unknown[], Result, Body = unknown>(
  body: Unerased<Body & ((subject: T, ...args: Args) => Result)>,
) => IsGeneric<Body> extends true
  ? GenericExtractor<Extract<Body, object>, T, Args, Result>
  : CustomExtractor<T, Args, Result> = /* @__PURE__ */ defining('defineExtractor', true)
