import { requireReadable } from '../compare/blindness.js'
import { structuralMatcher } from '../compare/create-matcher.js'
import type { Findings } from '../compare/findings.js'
import { agree } from '../compare/judge.js'
import { needsHolder } from '../compare/kinds/fields.js'
import { heldValue, recordedIn } from '../compare/recorded-mark.js'
import { assertion } from '../define/assertion.js'
import type { Check } from '../define/definition.js'
import { requireObject } from '../define/subjects.js'
import type { FieldsOrKeys, Keys } from '../define/types/contents.js'
import { readKeys } from '../errors/arguments.js'
import { cap } from '../errors/caps.js'
import { misuse } from '../errors/claim.js'
import { warnOf } from '../errors/warnings.js'
import { anything } from '../matchers/predicates.js'
import { judgeAndRecord } from '../recording/update.js'
import { lookAgainForKey, placesOfKey, requireReadableOnPath } from '../refuting/keys.js'
import { lookAgainAtPair } from '../refuting/second-look.js'
import { failure, inPlaces } from '../report/failure.js'
import { showPath } from '../report/path.js'
import { show } from '../report/show.js'
import { PLAIN_GOOD_ENOUGH } from '../rules/comparison.js'
import { fieldsAtKey, segmentsOf } from '../rules/key-paths.js'
import { type Found, lastHolderOf, redactorOf } from '../rules/places.js'
import { EQUAL } from '../rules/scope.js'
import { pathOf } from '../rules/trail.js'
import { isConstructor, isMap, isPlain } from '../values/classes.js'
import { redactionOf } from '../values/hidden/redaction.js'
import { type Fields, ownKeys } from '../values/keys.js'
import { MISSING } from '../values/missing.js'
import { publicFields } from '../values/shown.js'

/** How the fields of `subject` fall short of being good enough, if they do. */
export function fieldDisagreement(
  subject: unknown,
  fields: Fields | ReadonlyMap<unknown, unknown>,
): Findings | undefined {
  const entries = isPlain(fields)
    ? ownKeys(fields).map((key) => [key, (fields as Fields)[key]] as const)
    : fields
  const matcher = structuralMatcher('fields', [fields], (walk, actual, scope) =>
    walk.every<readonly [unknown, unknown]>(entries, ([key, wanted]) =>
      walk.every(fieldsAtKey(actual, key as PropertyKey), (found) => {
        const { value, trail } = found
        if (!walk.explaining || (walk.intercept && !redactorOf(found)))
          return walk.pair(value, wanted, scope, trail)
        if (walk.trial(value, wanted, scope)) return true
        if (trail && needsHolder(found.parent?.value, value))
          return walk.pair(value, wanted, scope, { ...trail, holder: { ...lastHolderOf(found), scope } })
        const redactor = redactorOf(found)
        return redactor
          ? walk.differ('redacted', redactor, redactor, scope, trail)
          : walk.pair(value, wanted, scope, trail)
      }),
    ),
  )
  return judgeAndRecord([subject, matcher], PLAIN_GOOD_ENOUGH)
}

/** What a recorded object of fields is held against: the one value at each of its keys, or for an empty one, all of them. */
function fieldsFor(subject: object, [fields]: readonly unknown[]): Fields | undefined {
  if (fields === undefined)
    return isPlain(subject) || redactionOf(subject) !== undefined
      ? (subject as Fields)
      : publicFields(subject)
  const found = isPlain(fields) ? ownKeys(fields).map((key) => [key, fieldsAtKey(subject, key)] as const) : []
  const isSingle = ([first, another]: readonly Found[]): boolean =>
    first !== undefined && !another && first.value !== MISSING && !redactorOf(first)
  return found.length > 0 && found.every(([, places]) => isSingle(places))
    ? Object.fromEntries(found.map(([key, [place]]) => [key, place?.value]))
    : undefined
}

function readFields(given: unknown): Fields | ReadonlyMap<unknown, unknown> {
  const fields =
    isPlain(given) || isMap(given) ? given : Object.fromEntries(readKeys(given).map((key) => [key, anything]))
  if ((isMap(fields) ? fields.size : ownKeys(fields).length) > 0) return fields
  throw misuse('an empty object of fields checks nothing. Name at least one field.')
}

/**
 * Asserts that each field has that value, or, given keys, that each is present. Returns the object. A key
 * may be a path, and on a list it is looked for in each row.
 * A function is a predicate, and any other value has to be equal. The fields may also be a map.
 *
 * @example
 * const user = { email: 'ada@example.com', age: 36, admin: false }
 * assertFields(user, { email: /@example\.com$/, age: (age) => age >= 18 })
 * assertFields(user, ['email', 'admin'])
 */
export const assertFields: <T, const E = never>(object: T, fields: FieldsOrKeys<T, E>) => T =
  /* @__PURE__ */ assertion('assertFields(object, fields)', (given) => {
    const record = recordedIn(given)
    const fields = record?.given.length === 0 ? {} : readFields(heldValue(given))
    return (subject) => {
      requireObject(subject)
      const picked = record && fieldsFor(subject, record.given)
      const findings = picked
        ? judgeAndRecord([picked, given], PLAIN_GOOD_ENOUGH)
        : fieldDisagreement(subject, fields)
      if (!findings) return subject
      throw failure({ headline: inPlaces('Fields differ', findings), findings, left: subject, right: given })
    }
  })

const MAX_OFFENCES = 10

/** Refuses, or warns of, a subject that may not be the thing that would have the keys. */
function checkHolder(subject: object, keys: readonly PropertyKey[]): void {
  if (typeof subject === 'function' && !isConstructor(subject) && ownKeys(subject).length === 0)
    warnOf(
      () =>
        'the subject is a function with no fields. Call it and check its result, or for a property of the function itself, write refute(key in fn).',
    )
  requireReadable(
    subject,
    keys.map((key) => segmentsOf(key, subject)?.[0] ?? key),
  )
  for (const key of keys) requireReadableOnPath(subject, key)
}

function offenceLines(offences: readonly Found[]): string[] {
  return offences.slice(0, cap(MAX_OFFENCES)).map((found) => {
    const redactor = redactorOf(found)
    const got = redactor ? `a value inside ${show(redactor)}` : show(found.value)
    return `${showPath(pathOf(found.trail))}: ${found.value === MISSING ? 'missing' : `got ${got}`}`
  })
}

/**
 * Asserts that the object has none of these keys, and returns it. A key that holds `undefined` is there.
 * A key may be a path, such as `'**.password'`, and on a list it is looked for in each row.
 *
 * It also looks at what `toJSON` gives, and asks an object that has `has` and `get`, such as a bag of headers.
 *
 * @example
 * refuteFields({ name: 'Ada' }, ['password', 'token'])
 */
export const refuteFields: <T>(object: T, keys: PropertyKey | readonly PropertyKey[]) => T =
  /* @__PURE__ */ assertion('refuteFields(object, keys)', (given) => {
    const keys = readKeys(heldValue(given))
    return (subject) => {
      requireObject(subject)
      const offences = keys.flatMap((key) => placesOfKey(subject, key, cap(MAX_OFFENCES)))
      if (offences.length === 0) {
        checkHolder(subject, keys)
        for (const key of keys) lookAgainForKey(subject, key)
        return subject
      }
      const details = offenceLines(offences)
      throw failure({
        headline: 'Fields should be absent',
        details,
        left: subject,
        right: given,
        wanted: 'no such fields',
      })
    }
  })

function checkValues(wantsValue: boolean, given: unknown, noValue: readonly unknown[]): Check {
  const keys = readKeys(given)
  const isBlank = (value: unknown): boolean =>
    noValue.length > 0 ? agree(value, noValue[0], EQUAL) : value === null || value === undefined
  const blank = noValue.length > 0 ? show(noValue[0]) : 'null or undefined'
  return (subject) => {
    requireObject(subject)
    const fields = keys.flatMap((key) => fieldsAtKey(subject, key))
    const offences = fields.filter(({ value }) => value === MISSING || isBlank(value) === wantsValue)
    const [first] = offences
    if (!first) {
      for (const { value } of wantsValue && noValue.length > 0 ? fields : [])
        lookAgainAtPair([value, noValue[0]], EQUAL)
      return subject
    }
    const wanted = wantsValue ? `a value other than ${blank}` : blank
    const isMissing = first.value === MISSING
    throw failure({
      headline: `Field ${showPath(pathOf(first.trail))} ${isMissing ? 'is missing' : `should have ${wantsValue ? 'a' : 'no'} value`}`,
      details: offenceLines(offences).map((line) => `${line}, expected ${wanted}`),
      left: isMissing ? undefined : (redactorOf(first) ?? first.value),
      right: noValue[0],
      wanted,
    })
  }
}

type ValueCheck = <T>(object: T, keys: Keys<T>, noValue?: unknown) => T

/**
 * Asserts that the fields exist and are `null` or `undefined` (or equal `noValue`). Returns the object.
 *
 * @example
 * assertNoValue({ id: 7, deletedAt: null }, 'deletedAt')
 */
export const assertNoValue: ValueCheck = /* @__PURE__ */ assertion(
  'assertNoValue(object, keys, noValue?)',
  (keys, ...noValue) => checkValues(false, keys, noValue),
)

/**
 * Asserts that the fields exist and are neither `null` nor `undefined` (or differ from `noValue`). Returns the object.
 *
 * @example
 * refuteNoValue({ id: 7, name: 'Ada' }, ['id', 'name'])
 */
export const refuteNoValue: ValueCheck = /* @__PURE__ */ assertion(
  'refuteNoValue(object, keys, noValue?)',
  (keys, ...noValue) => checkValues(true, keys, noValue),
)
