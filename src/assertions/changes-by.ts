import type { Matcher } from '../compare/create-matcher.js'
import { agree } from '../compare/judge.js'
import type { PathText } from '../compare/types/paths.js'
import type { FieldName } from '../define/types/contents.js'
import { wrongValue } from '../errors/arguments.js'
import { cap } from '../errors/caps.js'
import { showPath } from '../report/path.js'
import { showExpected } from '../report/reason.js'
import { show } from '../report/show.js'
import { fieldsAtKey } from '../rules/key-paths.js'
import type { Found } from '../rules/places.js'
import { redactorOf } from '../rules/places.js'
import { GOOD_ENOUGH } from '../rules/scope.js'
import { pathOf } from '../rules/trail.js'
import { isPlain } from '../values/classes.js'
import type { Fields } from '../values/keys.js'
import { ownKeys } from '../values/keys.js'
import { isMatcher } from '../values/marks/matchers.js'
import { MISSING } from '../values/missing.js'
import type { Numeric } from '../values/numbers.js'
import { differenceOf, isFiniteNumeric, isNumeric, isSum } from '../values/numbers.js'

/** The change of one number: an exact amount, or a matcher or a predicate for it. */
export type Delta = number | bigint | Matcher | ((change: number) => unknown)

/** `by`, for a watched value of type `V`. */
export type By<V> = Delta | ({ readonly [Key in NamesIn<V>]?: Delta } & { readonly [path: PathText]: Delta })

type NamesIn<V> = V extends ReadonlyMap<infer Key, unknown> ? (Key & PropertyKey) | 'size' : FieldName<V>

/** What went wrong with one number. `right` is what it should have come to, where that is known. */
interface Miss {
  readonly line: string
  readonly right: unknown
}

function isDelta(by: unknown): boolean {
  return isFiniteNumeric(by) || isMatcher(by) || typeof by === 'function'
}

function missOf(before: Numeric, by: unknown, after: unknown): Miss | undefined {
  const isNumber = typeof after === typeof before && isFiniteNumeric(after)
  if (
    isNumber &&
    (isNumeric(by) ? isSum(before, by, after) : agree(differenceOf(after, before), by, GOOD_ENOUGH))
  )
    return undefined
  const line = `expected a change by ${showExpected(by, { scope: GOOD_ENOUGH })}, but it went from ${show(before)} to ${after === MISSING ? 'nothing' : show(after)}`
  if (!isNumeric(by)) return { line, right: by }
  return {
    line,
    right:
      typeof before === 'bigint' && Number.isInteger(Number(by))
        ? before + BigInt(by)
        : Number(before) + Number(by),
  }
}

function numberBefore(value: unknown, what: string): Numeric {
  if (isFiniteNumeric(value)) return value
  throw wrongValue(`with \`by\`, ${what}`, 'a number', value === MISSING ? undefined : value)
}

/** Takes the value before the action, and gives the function that says what is wrong with the one after it. */
type Measure = (before: unknown) => (after: unknown) => { details: string[]; right: unknown } | undefined

function measureOne(by: unknown): Measure {
  return (value) => {
    const before = numberBefore(value, 'the watched value')
    return (after) => {
      const miss = missOf(before, by, after)
      return miss && { details: [miss.line], right: miss.right }
    }
  }
}

function measurePaths(by: Fields): Measure {
  const placesIn = (value: unknown, key: PropertyKey): Map<string, Found> =>
    new Map(fieldsAtKey(value, key).map((found) => [showPath(pathOf(found.trail)), found]))
  return (value) => {
    const befores = ownKeys(by).map((key) => {
      const numbers = Array.from(
        placesIn(value, key),
        ([path, found]) => [path, numberBefore(found.value, `the value at ${path}`)] as const,
      )
      return [key, numbers] as const
    })
    return (after) => {
      const details = befores.flatMap(([key, numbers]) => {
        const places = placesIn(after, key)
        return numbers.flatMap(([path, before]) => {
          const found = places.get(path)
          const miss = missOf(before, by[key], found ? found.value : MISSING)
          if (!miss) return []
          return `${path}: ${found && redactorOf(found) ? `changed by another amount, inside ${show(redactorOf(found))}` : miss.line}`
        })
      })
      return details.length > 0 ? { details: details.slice(0, cap(10)), right: by } : undefined
    }
  }
}

export function readBy(by: unknown): Measure {
  const isByPath = isPlain(by) && !isMatcher(by)
  const deltas = isByPath ? ownKeys(by).map((key) => by[key]) : [by]
  const [wrong] = deltas.filter((delta) => !isDelta(delta)).map((delta) => [delta])
  if (wrong || deltas.every((delta) => isNumeric(delta) && Number(delta) === 0))
    throw wrongValue(
      '`by`',
      'a number other than zero, a matcher, or such changes by path (for no change, use refuteThat)',
      wrong ? wrong[0] : by,
    )
  return isByPath ? measurePaths(by) : measureOne(by)
}
