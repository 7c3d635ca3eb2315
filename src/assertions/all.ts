import { currentCall, type RunningCall, siteOf } from '../calls/call.js'
import { usersLineOf } from '../calls/site.js'
import { assertion } from '../define/assertion.js'
import { readSteps, runForItsChecks, type Step } from '../define/callbacks.js'
import type { Check } from '../define/definition.js'
import type { Eventually } from '../define/types/narrowing.js'
import { isAssertionFailure } from '../errors/assertion-error.js'
import { cap } from '../errors/caps.js'
import { claim, misuse } from '../errors/claim.js'
import { readSignature } from '../errors/signature.js'
import { warnOf, writeError } from '../errors/warnings.js'
import { codeIn } from '../language/code.js'
import { andThen, attempt, ignore, inTurn } from '../language/promises.js'
import { hide } from '../language/reflection.js'
import { count, oneLine } from '../language/text.js'
import { failure } from '../report/failure.js'
import { isConstructor } from '../values/classes.js'
import { isObject } from '../values/keys.js'
import { isMock } from '../values/marks/mocks.js'
import { isStep } from '../values/marks/steps.js'

interface Miss {
  readonly position: number
  readonly error: Error
}

const MAX_LISTED = 20
const MAX_CHARACTERS = 3400

/** Each failure gets an even share of the message, so a long one cannot crowd out the rest. */
function missLines({ position, error }: Miss, share: number): string[] {
  const [headline, ...details] = error.message.slice(0, share).split('\n')
  const place = usersLineOf(error)
  const cut = error.message.length > share ? ['   …'] : []
  return [
    `${position}) ${oneLine(headline ?? '', share)}${place ? ` (${oneLine(place, 200)})` : ''}`,
    ...details.map((line) => ` ${oneLine(line, share)}`),
    ...cut,
  ]
}

function failureOf(misses: readonly Miss[], stepCount: number, subject: unknown): Error {
  const listed = misses.slice(0, cap(MAX_LISTED))
  const details = listed.flatMap((miss) =>
    missLines(miss, Math.floor(cap(MAX_CHARACTERS) / listed.length) - 30),
  )
  const notes = misses.length > listed.length ? [`… and ${misses.length - listed.length} more`] : []
  const headline = `${misses.length} of ${count(stepCount, 'check')} failed`
  return failure({ headline, details, notes, left: subject, wanted: 'a value that passes every check' })
}

type On<T, Result> = (subject: NoInfer<T>) => Result

/** Each of the first steps has its own result type, so that an async one among sync ones is noticed. */
export type Steps<T, A, B, C, D, E, F> = [On<T, A>, On<T, B>?, On<T, C>?, On<T, D>?, On<T, E>?, ...On<T, F>[]]

/** A check often crashes because an earlier one has failed, so the crash has to show that failure. */
function withEarlier(error: unknown, earlier: Error): unknown {
  const cause = currentCall() ? claim(earlier, 'assertAll', siteOf(currentCall() as RunningCall)) : earlier
  if (isObject(error) && Object.isExtensible(error) && !('cause' in error)) hide(error, { cause })
  else writeError(`flow-assert: before a check of assertAll threw, ${earlier.message}`)
  return error
}

function runAll(subject: unknown, steps: readonly Step[]): unknown {
  const misses: Miss[] = []
  const tryStep = ([index, step]: [number, Step]): unknown =>
    attempt(
      () => runForItsChecks(step, subject),
      ignore,
      (error) => {
        if (!isAssertionFailure(error))
          throw misses.length > 0 ? withEarlier(error, failureOf(misses, steps.length, subject)) : error
        misses.push({ position: index + 1, error })
      },
    )
  return andThen(inTurn([...steps.entries()], tryStep), () => {
    if (misses.length > 0) throw failureOf(misses, steps.length, subject)
    return subject
  })
}

function takesNothing(fn: unknown): fn is Step {
  return typeof fn === 'function' && fn.length === 0 && !isMock(fn) && !isStep(fn)
}

/** What a compiler puts before an imported name: Vite, TypeScript, Babel and swc, and esbuild. */
const NAMESPACE = /\b(?:__vi\w+__|\w+_\d+|_[\w$]+|import_\w+)\./g
const CHECKS = /\b(assert|refute|ensure|expect|flow)\w*\)?\(/

function isUsedBy(step: Step, subject: Step): boolean {
  const name = subject.name.replace(/^(bound )+/, '')
  const words =
    codeIn(step)
      .replace(NAMESPACE, '')
      .match(/(?:\.\.)?\.?[\w$\u0080-\uffff]+:?/g) ?? []
  // `api.save` may be the function, where `order.total` beside a check called `total` is a field.
  return words.some((word) => word === name || (word === `.${name}` && !CHECKS.test(codeIn(subject))))
}

const RUNS_A_VARIABLE =
  /\b(assertThrows|refuteThrows|assertRejects|assertThat|refuteThat)\)?\(\s*[\w$.]+\s*[,)]/

/** The function under test may reach a check in a variable of another name, as after `const act = parse`. */
function mayBeUnderAnotherName(subject: Step, steps: readonly Step[]): boolean {
  return (
    subject.name !== '' &&
    !CHECKS.test(codeIn(subject)) &&
    steps.some((step) => RUNS_A_VARIABLE.test(codeIn(step)))
  )
}

/** Whether the subject is the first of the checks, and not what they are about. */
function isFirstCheck(subject: unknown, steps: readonly Step[]): subject is Step {
  if (!takesNothing(subject) || isConstructor(subject) || !steps.every(takesNothing)) return false
  if (steps.some((step) => isUsedBy(step, subject))) return false
  if (!mayBeUnderAnotherName(subject, steps)) return true
  const name = oneLine(subject.name, 60)
  warnOf(
    () =>
      `${name} is taken for the subject, and does not run. If it is a check, write assertAll(() => ${name}(), …). If it is the subject, have a check take it as its parameter.`,
  )
  return false
}

function onSubject(...given: unknown[]): Check {
  const steps = readSteps(given)
  return (subject) => runAll(subject, steps)
}

function onSubjectOrAlone(...given: unknown[]): Check {
  const steps = readSteps(given)
  return (subject) => {
    if (isFirstCheck(subject, steps)) return runAll(undefined, [subject, ...steps])
    if (steps.length > 0) return runAll(subject, steps)
    throw misuse(
      'got 1 argument, which is too few. Call it as assertAll(subject, step, ...steps), or as assertAll(() => …, () => …).',
    )
  }
}

/**
 * Runs every step on the subject, and fails once with all that did not hold. Returns the subject, or a promise of
 * it if a step is async. If no argument takes a parameter, the first is a check too. It is the subject only if it is
 * a mock or a class, or if another check uses its name. Where a check may use it under another name, it stays the
 * subject, with a warning.
 *
 * @example
 * import * as step from 'flow-assert/pipe'
 *
 * assertAll(['tea', 'jam'], step.assertContains('tea'), (items) => assertEq(items.length, 2))
 * assertAll(() => assertEq(1 + 1, 2), () => assertContains('teapot', 'tea'))
 */
export const assertAll: AssertAll = /* @__PURE__ */ assertion(
  'assertAll(subject, ...steps)',
  onSubjectOrAlone,
  { waits: 'maybe' },
  {
    signature: /* @__PURE__ */ readSignature('assertAll(step, ...steps)'),
    prepare: onSubject,
    waits: 'maybe',
  },
)

interface AssertAll extends AssertAllInChain {
  <A, B = void, C = void, D = void, E = void, F = void>(
    ...checks: [() => A, (() => B)?, (() => C)?, (() => D)?, (() => E)?, ...(() => F)[]]
  ): Eventually<[A, B, C, D, E, F], void>
}

export type AssertAllInChain = <T, A, B = void, C = void, D = void, E = void, F = void>(
  subject: T,
  ...steps: Steps<T, A, B, C, D, E, F>
) => Eventually<[A, B, C, D, E, F], T>
