import { firstIndexWhere } from '../../language/lists.js'
import { walk } from '../source/walk.js'
import type { Insertion } from './source-map.js'
import type { Transformed } from './transform.js'

interface Position {
  readonly line: number
  readonly column: number
  readonly index?: number
}

interface Located {
  start?: number
  end?: number
  loc?: { start: Position; end: Position } | undefined
}

/** Maps an offset in the transformed text to the original. What was inserted maps to where it was inserted. */
export function offsetMapper(insertions: readonly Insertion[]): (offset: number) => number {
  let added = 0
  const spans = insertions.map(({ at, text }) => {
    added += text.length
    return { at, start: at + added - text.length, end: at + added }
  })
  return (offset) => {
    const span = spans[firstIndexWhere(spans, ({ start }) => start > offset) - 1]
    return span ? span.at + Math.max(0, offset - span.end) : offset
  }
}

/** Gives the tree of a transformed file the places of the original, for source maps and coverage. */
export function restorePositions(tree: object, { code, insertions, trailer }: Transformed): void {
  const original = offsetMapper(insertions)
  const trailerStart = code.length - trailer.length
  const seen = new Set<object>()

  function moved({ line, column }: Position, offset: number): Position {
    const index = original(offset)
    return { line, column: index - original(offset - column), index }
  }

  function restore(node: Located): boolean {
    // A comment is in the tree once for each node beside it.
    if (seen.has(node)) return false
    seen.add(node)
    const { start, end, loc } = node
    if (start === undefined || end === undefined || !loc) return true
    // Coverage skips what has no place.
    node.loc =
      start >= trailerStart ? undefined : { ...loc, start: moved(loc.start, start), end: moved(loc.end, end) }
    Object.assign(node, { start: original(start), end: original(end) })
    return true
  }

  restore(tree)
  walk(tree as never, true, (node) => restore(node as Located))
}
