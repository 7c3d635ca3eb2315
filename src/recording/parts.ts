import { surelyAgree } from '../compare/judge.js'
import { definitionOfMatcher } from '../compare/matcher-protocol.js'
import { blockOf, holeFor } from '../matchers/text-block.js'
import { varying } from '../matchers/varying.js'
import { EQUAL, type Scope } from '../rules/scope.js'
import { isRegExp, kindOf, sameClass } from '../values/classes.js'
import type { Fields } from '../values/keys.js'
import { isObject } from '../values/keys.js'
import { readPatternKey } from '../values/lookups.js'
import { MISSING } from '../values/missing.js'
import { NO_FIELDS } from '../values/reading.js'
import { ownClassName, textFor } from '../values/shown.js'
import type { Spot } from './literals.js'
import { fieldsToWrite, inside, keysToWrite, literalOf, membersToWrite, whereIs } from './literals.js'
import type { SubjectPart } from './protocol.js'
import { ours } from './protocol.js'

/** A place in the subject, as the writer sees it. One that an option excuses agrees with all that is written there. */
export function partAt(spot: Spot, isExcused = false): SubjectPart {
  const { value, scope } = spot
  const child = (key: unknown, part: unknown, own: Scope | undefined): SubjectPart =>
    partAt(inside(spot, key, part, own ?? EQUAL), !own)
  let fields: Fields | undefined
  return {
    value,
    isAbsent: value === MISSING,
    isPattern: scope.rules.partial === true,
    isRegExp: isRegExp(value),
    where: () => whereIs(spot),
    // A predicate may be shown a row that it was not written for.
    matches: (expected) => isExcused || surelyAgree(value, expected, scope.inMode('asRecorded'), Infinity),
    literal: (like) => (isExcused ? { code: 'undefined', value: undefined } : literalOf(spot, like)),
    keys() {
      const fields = fieldsToWrite(spot)
      if (scope.rules.partial && isObject(value) && !Array.isArray(value)) return []
      return fields && keysToWrite(spot, fields)
    },
    at(key) {
      fields ??= fieldsToWrite(spot) ?? NO_FIELDS
      return child(key, Object.hasOwn(fields, key) ? fields[key] : readPatternKey(value, key), scope.key(key))
    },
    items(kind) {
      const members = membersToWrite(value, kind)
      if (!members || members.includes(MISSING)) return undefined
      if (kind !== 'map') {
        const parts = members.map((item, index) => child(index, item, scope.item(index, members.length)))
        return { parts, inAnyOrder: kind === 'set' || scope.orderFree }
      }
      const pairs = (members as [unknown, unknown][]).filter(([key]) => scope.key(key))
      return {
        parts: pairs.map(([key, part]) => pairOf(child(key, key, EQUAL), child(key, part, scope.key(key)))),
        inAnyOrder: true,
      }
    },
    inside(matcher, mayRename) {
      const { inner, args = [] } = definitionOfMatcher(matcher) ?? {}
      if (!inner) return undefined
      // This refuses a secret.
      fieldsToWrite(spot)
      const newName =
        mayRename && /^(instance|error)$/.test(kindOf(value) ?? '')
          ? ownClassName(value as object)
          : undefined
      const leading = newName ? [newName] : args.slice(0, -1)
      const remake = (last: unknown): object => inner.remake([...leading, last])
      const opened = definitionOfMatcher(remake(args.at(-1)))?.inner?.open(value, scope.inMode('asRecorded'))
      return opened && { part: partAt({ ...spot, value: opened[0], scope: opened[1] }), newName, remake }
    },
    text() {
      const text = textFor(value, true)
      return text === undefined ? undefined : { text, holeFor, blockOf }
    },
    reworded(error) {
      if (kindOf(value) !== 'error' || !isObject(error) || !sameClass(value as Error, error)) return undefined
      fieldsToWrite(spot)
      const own = Object.getOwnPropertyDescriptors(error)
      const message = { value: (value as Error).message, configurable: true }
      return Object.create(Object.getPrototypeOf(error), { ...own, message })
    },
    varying: () => ({ code: ours('varying', literalOf(spot).code), value: varying(value as string) }),
  }
}

/** An entry of a map, which is written as a list of two. */
function pairOf(key: SubjectPart, value: SubjectPart): SubjectPart {
  return {
    ...value,
    value: [key.value, value.value],
    isRegExp: false,
    inside: () => undefined,
    text: () => undefined,
    matches: (expected) => Array.isArray(expected) && key.matches(expected[0]) && value.matches(expected[1]),
    literal() {
      const both = [key.literal(), value.literal()]
      return { code: { items: both.map(({ code }) => code) }, value: both.map((one) => one.value) }
    },
    keys: () => undefined,
    items: (kind) => (kind === 'array' ? { parts: [key, value], inAnyOrder: false } : undefined),
  }
}
