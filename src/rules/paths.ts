import { isKey, wrongValue } from '../errors/arguments.js'
import { misuse } from '../errors/claim.js'
import { oneLine, quote } from '../language/text.js'

export const ANY_KEY = 1
export const ANY_DEPTH = 2

/** Keys are strings or symbols here, which leaves numbers free to stand for the wildcards. */
export type Segment = string | symbol | typeof ANY_KEY | typeof ANY_DEPTH

export interface ParsedPath {
  readonly segments: readonly Segment[]
  readonly label: string
}

function readSegments(what: string, text: string): Segment[] {
  // Failures print positions as [0], so a path copied from one has to work.
  const dotted = text.replace(/\[(\d+|\*)\]/g, (_, index, at) => (at === 0 ? index : `.${index}`))
  return dotted.split('.').map((key) => {
    if (key === '') {
      throw misuse(
        `the path ${quote(text)} in ${what} has an empty key. Write odd keys in a list: [['a.b', '']].`,
      )
    }
    return key === '*' ? ANY_KEY : key === '**' ? ANY_DEPTH : key
  })
}

export function readPath(what: string, path: unknown): ParsedPath {
  if (typeof path === 'string') return { segments: readSegments(what, path), label: oneLine(path, 60) }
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
