import { tagOf } from '../language/reflection.js'
import { describe, quote } from '../language/text.js'
import { misuse } from './claim.js'

export function wrongValue(what: string, wanted: string, value: unknown): Error {
  return misuse(`${what} must be ${wanted}, but is ${describe(value)}.`)
}

export function checkFunction(
  what: string,
  value: unknown,
): asserts value is (...args: unknown[]) => unknown {
  if (typeof value !== 'function') throw wrongValue(what, 'a function', value)
}

export function readFlag(what: string, value: unknown, fallback: boolean): boolean {
  if (value === undefined) return fallback
  if (typeof value !== 'boolean') throw wrongValue(what, 'true or false', value)
  return value
}

export function readText(what: string, value: unknown): string | undefined {
  if (value === undefined || typeof value === 'string') return value
  throw wrongValue(what, 'a string', value)
}

export function isKey(value: unknown): value is PropertyKey {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'symbol'
}

/** One key or a list of them, as a list that is not empty. */
export function readKeys(keys: unknown): readonly PropertyKey[] {
  const list: readonly unknown[] = Array.isArray(keys) ? [...keys] : [keys]
  if (list.length === 0) throw misuse('an empty list of keys checks nothing. Name at least one key.')
  if (!list.every(isKey))
    throw wrongValue(
      'keys',
      'a key or a list of keys',
      list.find((key) => !isKey(key)),
    )
  return list
}

function editDistance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, column) => column)
  for (let line = 0; line < from.length; line++) {
    const above = row
    row = [line + 1]
    for (let column = 0; column < to.length; column++) {
      const replace = (above[column] as number) + (from[line] === to[column] ? 0 : 1)
      row.push(Math.min(replace, (above[column + 1] as number) + 1, (row[column] as number) + 1))
    }
  }
  return row[to.length] as number
}

function distanceBetween(typed: string, name: string): number {
  return editDistance(typed.slice(0, 60).toLowerCase(), name.slice(0, 60).toLowerCase())
}

/** The names, with the one that is most like `typed` first. */
export function nearestNames(typed: string, names: readonly string[]): string[] {
  const ranked = names.map((name) => [distanceBetween(typed, name), name] as const)
  return ranked.sort((one, other) => one[0] - other[0]).map(([, name]) => name)
}

/** Refuses `name`, and suggests the nearest of `known`. */
export function unknownName(kind: string, name: string, known: readonly string[], advice = ''): Error {
  const [nearest] = nearestNames(name, known)
  const isNear = nearest && distanceBetween(name, nearest) <= Math.min(name.length, 60) / 2 + 1
  const guess = isNear ? ` Did you mean ${quote(nearest)}?` : ''
  const choices = known.slice(0, 20).map((candidate) => quote(candidate, 30).slice(1, -1))
  return misuse(`unknown ${kind} ${quote(name, 60)}.${guess} Choose from: ${choices.join(', ')}.${advice}`)
}

export function isRecord(value: unknown): value is Readonly<Record<PropertyKey, unknown>> {
  return tagOf(value) === 'Object'
}

/** An options object that holds only `known` keys. */
export function readOptions<Key extends string>(
  options: unknown,
  known: readonly Key[],
  what = 'options',
): { readonly [K in Key]?: unknown } {
  if (options === undefined) return {}
  if (!isRecord(options)) throw wrongValue(what, `an object with any of ${known.join(', ')}`, options)
  for (const key of Object.keys(options)) {
    if (!known.includes(key as Key)) throw unknownName('option', key, known)
  }
  return options as { readonly [K in Key]?: unknown }
}
