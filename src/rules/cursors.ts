import type { Segment } from './path-text.js'
import { ANY_DEPTH, ANY_KEY, isPosition } from './path-text.js'
import type { Rules } from './rules.js'

/** One path of an option. */
export interface PathRule {
  readonly option: 'only' | 'except' | 'ignoreOrder' | 'at'
  readonly segments: readonly Segment[]
  /** For `at`: the rules that hold from the path's end down, and whether order counts again there. */
  readonly rules?: Rules
  readonly restoresOrder?: boolean
  /** For `ignoreOrder`: the entry of `at` that it was given in. */
  readonly under?: PathRule
}

/** How far one path has been followed. A path is a linked list of these. */
export interface Cursor {
  readonly id: number
  readonly option: PathRule['option']
  readonly path: PathRule
  /** What the path needs next; `undefined` at its end. */
  readonly segment: Segment | undefined
  readonly next: Cursor | undefined
  /** At or after a `**`, where a key may be anywhere and so is required nowhere. */
  readonly searching: boolean
}

let nextId = 0

export function cursorFor(path: PathRule): Cursor {
  const firstId = nextId
  nextId += path.segments.length + 1
  const { option, segments } = path
  const searchesFrom = segments.includes(ANY_DEPTH) ? segments.indexOf(ANY_DEPTH) : Infinity
  let next: Cursor | undefined
  for (let at = segments.length; at >= 0; at--) {
    next = { id: firstId + at, option, path, segment: segments[at], next, searching: at >= searchesFrom }
  }
  return next as Cursor
}

/** Adds the cursors that `**` reaches by matching no key at all. */
export function withEmptyMatches(cursors: readonly Cursor[]): Cursor[] {
  const all = new Set(cursors)
  for (const { segment, next } of all) if (segment === ANY_DEPTH) all.add(next as Cursor)
  return [...all].sort((one, other) => one.id - other.id)
}

/** A key may go by two names: a symbol by itself and by its text. */
export function afterKey(cursors: readonly Cursor[], names: readonly unknown[]): Cursor[] {
  return cursors.flatMap((cursor) => {
    if (cursor.segment === ANY_DEPTH) return cursor
    return cursor.next && (cursor.segment === ANY_KEY || names.includes(cursor.segment)) ? cursor.next : []
  })
}

/** Lists are transparent to names. `*` and positions are used up, so `rows.*.id` stops short of `rows.0.owner.id`. */
export function afterItem(cursors: readonly Cursor[], positions: readonly unknown[]): Cursor[] {
  return cursors.flatMap((cursor) => {
    if (!cursor.next) return []
    if (cursor.segment === ANY_KEY || positions.includes(cursor.segment)) return cursor.next
    return isPosition(cursor.segment) ? [] : cursor
  })
}
