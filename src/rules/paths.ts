import { isKey, wrongValue } from '../errors/arguments.js'
import { misuse } from '../errors/claim.js'
import { oneLine } from '../language/text.js'
import { entriesOf, keysOf, readKey } from '../values/lookups.js'
import { MISSING } from '../values/missing.js'
import type { Segment } from './path-text.js'
import { ANY_DEPTH, mayNameOtherKey, nameOfKey, parsePath } from './path-text.js'

export interface ParsedPath {
  readonly segments: readonly Segment[]
  readonly label: string
  /** What is wrong with it, unless the values turn out to have a key that is written so. */
  readonly fault?: string | undefined
}

export function malformedPath({ label, fault }: ParsedPath): Error {
  return misuse(
    `the path "${label}" ${fault}. Write rows.id for each row, rows[0].id for one, and an odd key in quotes, as in form["tags[]"].`,
  )
}

function readPathText(text: string): ParsedPath {
  const path = { ...parsePath(text), label: oneLine(text, 60) }
  if (path.fault && path.segments.includes('')) throw malformedPath(path)
  return path
}

export function readPath(what: string, path: unknown): ParsedPath {
  if (typeof path === 'string') return readPathText(path)
  const keys: readonly unknown[] = Array.isArray(path) ? [...path] : [path]
  if (keys.length === 0 || !keys.every(isKey)) {
    throw wrongValue(`a path in ${what}`, "text such as 'owner.id', or a list of keys", path)
  }
  const segments = keys.map((key) => (typeof key === 'number' ? String(key) : key))
  return { segments, label: oneLine(segments.map(String).join('.'), 60) }
}

/** One path or a list of paths. */
export function readPaths(what: string, paths: unknown): ParsedPath[] {
  return Array.from(Array.isArray(paths) ? paths : [paths], (path) => readPath(what, path))
}

/** Whether a path is made of wildcards that, together, reach everything. */
export function coversEverything(segments: readonly Segment[]): boolean {
  return (
    segments.filter((segment) => segment !== ANY_DEPTH).length <= 1 &&
    segments.every((s) => typeof s === 'number')
  )
}

/** The key of `holder` that a path means by `name`. It may be a map's number, say, or a symbol. */
export function keyNamed(holder: unknown, name: unknown): unknown {
  if (!mayNameOtherKey(name) || readKey(holder, name) !== MISSING) return name
  if (String(Number(name)) === name) return entriesOf(holder)?.has(Number(name)) ? Number(name) : name
  const keys = keysOf(holder).filter((key) => nameOfKey(key) === name)
  return keys.length > 0 ? keys[0] : name
}

export function readNamed(holder: unknown, name: unknown): unknown {
  return readKey(holder, keyNamed(holder, name))
}
