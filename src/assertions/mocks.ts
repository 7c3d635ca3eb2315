import { focusOn } from '../compare/focus.js'
import { agree, passes } from '../compare/judge.js'
import { definitionOfMatcher } from '../compare/matcher-protocol.js'
import { nearestMatch } from '../compare/nearest-match.js'
import { heldValue } from '../compare/recorded-mark.js'
import type { Expected, IsAny } from '../compare/types/expected.js'
import type { Wider } from '../compare/types/wider.js'
import { assertion } from '../define/assertion.js'
import type { Check } from '../define/definition.js'
import { notA, wrongSubject } from '../define/subjects.js'
import { readText } from '../errors/arguments.js'
import { cap } from '../errors/caps.js'
import { warnOf } from '../errors/warnings.js'
import { count, oneLine } from '../language/text.js'
import { readCount } from '../matchers/length.js'
import { judgeAndRecord } from '../recording/update.js'
import { doubtOf, type Excerpt } from '../refuting/second-look.js'
import { failure } from '../report/failure.js'
import { matchingHint, repeatNotes } from '../report/hints.js'
import { show } from '../report/show.js'
import { PLAIN_EQUALITY } from '../rules/comparison.js'
import { EQUAL } from '../rules/scope.js'
import { nameOfMock, recordedCalls } from '../values/marks/mocks.js'

const MAX_LISTED = 8

/** The arguments of a call of the mock `M`. An implementation that takes none says nothing of what it is given. */
export type Call<M> = M extends (...args: infer Args) => unknown
  ? IsAny<Args[number]> extends true
    ? unknown[]
    : Args extends []
      ? unknown[]
      : Args
  : unknown[]

export type CallLike<M> =
  Call<M> extends infer Args extends unknown[] ? { [At in keyof Args]: Expected<Args[At]> } : never

function callsOf(mock: unknown): unknown[][] {
  const recorded = recordedCalls(mock)
  if (recorded) return recorded
  throw wrongSubject('a mock or spy of Vitest, Jest, Bun, node:test or Sinon, such as vi.fn()', mock)
}

function showCall(args: readonly unknown[], sought?: unknown): string {
  const scope = focusOn(sought, EQUAL)
  const width = Math.max(30, Math.floor(100 / args.length))
  const whole = args.map((arg) => show(arg, scope, 100))
  // Each gets its share of the line, so that a long one never hides those after it.
  const shown = whole.map((text, at) =>
    text.length <= width || whole.join(', ').length <= 100 ? text : show(args[at], scope, width),
  )
  return `(${shown.join(', ')})`
}

function callLines(mock: unknown, all: readonly unknown[][], sought?: unknown): string[] {
  const name = oneLine(nameOfMock(mock as object) ?? 'It', 60)
  const most = cap(MAX_LISTED)
  if (all.length === 0) return [`${name} was never called`]
  const rest = all.length - most
  return [
    `${name} was called ${count(all.length, 'time')}:`,
    ...all.slice(0, most).map((args, index) => `  ${index + 1}) ${showCall(args, sought)}`),
    ...(rest > 0 ? [`  … and ${count(rest, 'more', 'more')}`] : []),
  ]
}

function calledThatOften(times: unknown, given: unknown): Check {
  const message = readText('the message', given)
  const wanted =
    times === undefined
      ? 'a call'
      : times === 0
        ? 'no call'
        : typeof times === 'number'
          ? count(times, 'call')
          : `${show(times)} calls`
  return (mock) => {
    const all = callsOf(mock)
    if (times === undefined ? all.length > 0 : agree(all.length, times, EQUAL)) return mock
    throw notA(wanted, all, { message, details: callLines(mock, all), right: times })
  }
}

/**
 * Asserts that a mock was called at all, or that many `times`, which may be a matcher. Returns the mock.
 *
 * A mock may be one of Vitest, Jest, Bun, `node:test` or Sinon.
 *
 * @example
 * import { vi } from 'vitest'
 *
 * const save = vi.fn()
 * save('Ada')
 * assertCalled(save, 1)
 */
export const assertCalled: <T>(mock: T, times?: Expected<number>, message?: string) => T =
  /* @__PURE__ */ assertion('assertCalled(mock, times?, message?)', (...args) => {
    const [times, message] = args
    const check = calledThatOften(
      times === undefined ? times : readCount('the number of calls', times),
      message,
    )
    return (mock) => {
      check(mock)
      if (args.length > 0 && times === undefined)
        warnOf(
          () =>
            'the number of calls is undefined, as it may be after a misspelt key, so any call will do. Leave it out, or write atLeast(1).',
        )
      return mock
    }
  })

/**
 * Asserts that a mock was never called, and returns the mock.
 *
 * @example
 * import { vi } from 'vitest'
 *
 * refuteCalled(vi.fn())
 */
export const refuteCalled: <T>(mock: T, message?: string) => T = /* @__PURE__ */ assertion(
  'refuteCalled(mock, message?)',
  (message) => calledThatOften(0, message),
)

/**
 * Asserts that some call of a mock had just these arguments, and returns the mock. Matchers may stand for any part.
 *
 * @example
 * import { vi } from 'vitest'
 *
 * const save = vi.fn()
 * save({ id: 81, name: 'Ada' }, true)
 * assertCalledWith(save, matching({ name: 'Ada' }), true)
 */
export const assertCalledWith: <T, const E extends readonly unknown[] = never>(
  mock: T,
  ...args: CallLike<T> | Wider<Call<T>, E>
) => T = /* @__PURE__ */ assertion(
  'assertCalledWith(mock, ...args)',
  (...args) =>
    (mock) => {
      const all = callsOf(mock)
      const ofOnlyCall = all.length === 1 && judgeAndRecord([all[0], args], PLAIN_EQUALITY)
      if (all.length === 1 ? !ofOnlyCall : all.some((call) => passes(call, args, EQUAL))) return mock
      const nearest = ofOnlyCall ? { index: 0, findings: ofOnlyCall } : nearestMatch(all, args, EQUAL)
      throw failure({
        headline: 'No call had these arguments',
        details: [
          `expected ${showCall(args)}`,
          ...(nearest ? [`The nearest, call ${nearest.index + 1}, differs in:`] : []),
        ],
        findings: nearest?.findings,
        notes: [
          ...callLines(mock, all, args),
          ...repeatNotes(all, 'call'),
          ...matchingHint(all[nearest?.index ?? 0], args, EQUAL),
        ],
        left: all,
        right: args,
      })
    },
  { takesAnyArguments: true },
)

function lookAgainAtCalls(all: readonly unknown[][], args: readonly unknown[]): void {
  if (args.length === 0 && all.length > 0)
    warnOf(
      () =>
        'no arguments were given, and the mock was called with some. For no call at all, write refuteCalled(mock). For no call without arguments, write refuteContains(calls(mock), equalTo([])).',
    )
  const mayGoOn = args.length > 0 && !definitionOfMatcher(args.at(-1))?.isExact
  const excerptsOf = (call: unknown): Excerpt[] => {
    const more = (call as unknown[]).length - args.length
    const advice = `a call has these arguments and ${count(more, 'more', 'more')}. Write \`anything\` for each, or refuteContains(calls(mock), startingWith([…]))`
    return mayGoOn && more > 0 ? [{ value: (call as unknown[]).slice(0, args.length), advice }] : []
  }
  warnOf(() => doubtOf({ values: all, sought: [args], scope: EQUAL, excerptsOf }))
}

/**
 * Asserts that no call of a mock had just these arguments, and returns the mock.
 *
 * @example
 * import { vi } from 'vitest'
 *
 * const log = vi.fn()
 * log('info', 'saved')
 * refuteCalledWith(log, 'error', anything)
 */
export const refuteCalledWith: <T, const E extends readonly unknown[] = never>(
  mock: T,
  ...args: CallLike<T> | Wider<Call<T>, E>
) => T = /* @__PURE__ */ assertion(
  'refuteCalledWith(mock, ...args)',
  (...args) =>
    (mock) => {
      const all = callsOf(mock)
      if (all.length === 0) args.forEach(heldValue)
      const index = all.findIndex((call) => agree(call, args, EQUAL))
      if (index >= 0) {
        const name = nameOfMock(mock as object)
        const details = [
          `${name ? `${oneLine(name, 60)}'s ` : ''}call ${index + 1} was ${showCall(all[index] as unknown[], args)}`,
        ]
        throw notA(`no call with ${showCall(args)}`, all, { details, right: args })
      }
      lookAgainAtCalls(all, args)
      return mock
    },
  { takesAnyArguments: true },
)

/**
 * Gives the argument lists of a mock's calls, oldest first.
 *
 * @example
 * import { vi } from 'vitest'
 *
 * const save = vi.fn()
 * save('Ada', true)
 * flow(save).calls().get(-1).assertEq(['Ada', true])
 */
export const calls: <T>(mock: T) => Call<T>[] = /* @__PURE__ */ assertion('calls(mock)', () => callsOf, {
  onlyReads: true,
})
