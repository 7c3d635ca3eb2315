import { assertion } from '../define/assertion.js'
import type { Prepare } from '../define/definition.js'
import { notA } from '../define/subjects.js'
import type { ErrorContent, NotOk, Ok, OkContent } from '../define/types/contents.js'
import { peek } from '../language/reflection.js'
import { issueLines } from '../report/issues.js'
import { show } from '../report/show.js'
import { redactionOf } from '../values/hidden/redaction.js'
import { type Fields, isObject } from '../values/keys.js'

const SHAPES =
  "['ok', value], ['error', reason], { ok }, { success }, a settled promise, or an object with isOk()"

const ERROR_FIELDS = ['error', 'reason', 'issues']

/** Whether a result is ok, or `undefined` for a value that is no result. */
function isOk(result: unknown): boolean | undefined {
  if (!isObject(result)) return undefined
  const { isOk: ask, ok, success, status } = result as Fields
  const tag: unknown = Array.isArray(result) ? result.length <= 2 && result[0] : undefined
  if (tag === 'ok' || tag === 'error') return tag === 'ok'
  const settled = status === 'fulfilled' || status === 'rejected' ? status === 'fulfilled' : undefined
  const answers = [settled, typeof ask === 'function' ? ask.call(result) : ask, ok, success]
  // One "no" outweighs any "yes".
  return answers.includes(false) ? false : answers.includes(true) || undefined
}

function contentOf(result: object, wantsOk: boolean): unknown {
  if (Array.isArray(result)) return result[1]
  const names = wantsOk ? ['value', 'data', 'output'] : ERROR_FIELDS
  const name = names.find((candidate) => candidate in result)
  if (name) return (result as Fields)[name]
  const unwrap = (result as Fields)[wantsOk ? 'unwrap' : 'unwrapErr']
  if (typeof unwrap === 'function') return unwrap.call(result)
  throw notA(`a result with one of the fields ${names.join(', ')}`, result)
}

function issuesOf(result: object): string[] | undefined {
  if (redactionOf(result) !== undefined) return undefined
  const held = Array.isArray(result) ? [result[1]] : ERROR_FIELDS.map((name) => peek(result, name))
  return held.map(issueLines).find(Boolean)
}

function requiring(wantsOk: boolean, extracts: boolean): Prepare {
  return () => (result) => {
    const verdict = isOk(result)
    if (verdict === wantsOk) return extracts ? contentOf(result as object, wantsOk) : result
    const details = [
      ...((verdict === false && issuesOf(result as object)) || [`got ${show(result)}`]),
      ...(verdict === undefined ? [`That is no result. A result is ${SHAPES}.`] : []),
    ]
    throw notA(wantsOk ? 'an ok result' : 'an error result', result, { details })
  }
}

/**
 * Asserts that a result is ok, and returns it, narrowed. It reads `['ok', value]`, `{ ok, value }`,
 * `{ success, data }`, settled promises and objects with `isOk()`.
 *
 * @example
 * const [settled] = await Promise.allSettled([Promise.resolve(7)])
 * assertOk(settled).value.toFixed()
 */
export const assertOk: <T>(result: T) => Ok<T> = /* @__PURE__ */ assertion(
  'assertOk(result)',
  /* @__PURE__ */ requiring(true, false),
)

/**
 * Asserts that a result is an error, and returns it, narrowed.
 *
 * @example
 * assertError({ ok: false, error: 'timeout' })
 */
export const assertError: <T>(result: T) => NotOk<T> = /* @__PURE__ */ assertion(
  'assertError(result)',
  /* @__PURE__ */ requiring(false, false),
)

/**
 * Asserts that a result is ok, and returns what it holds.
 *
 * @example
 * assertEq(okContent({ ok: true, value: 7 }), 7)
 */
export const okContent: <T>(result: T) => OkContent<T> = /* @__PURE__ */ assertion(
  'okContent(result)',
  /* @__PURE__ */ requiring(true, true),
)

/**
 * Asserts that a result is an error, and returns what it holds.
 *
 * @example
 * assertEq(errorContent(['error', 'timeout']), 'timeout')
 */
export const errorContent: <T>(result: T) => ErrorContent<T> = /* @__PURE__ */ assertion(
  'errorContent(result)',
  /* @__PURE__ */ requiring(false, true),
)
