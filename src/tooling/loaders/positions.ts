import type { Insertion } from '../transform/rewrite.js'
import type { Transformed } from '../transform/transform.js'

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

export function lineStarts(text: string): number[] {
  return [
    0,
    ...Array.from(text.matchAll(/\r\n?|[\n\u2028\u2029]/g), ({ 0: end, index }) => index + end.length),
  ]
}

/** Maps an offset in the transformed text to the original. What was inserted maps to where it was inserted. */
export function offsetMapper(insertions: readonly Insertion[]): (offset: number) => number {
  let added = 0
  const spans = insertions.map(({ at, text }) => {
    added += text.length
    return { at, start: at + added - text.length, end: at + added }
  })
  return (offset) => {
    let [low, high] = [0, spans.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if ((spans[middle]?.start as number) <= offset) low = middle + 1
      else high = middle
    }
    const span = spans[low - 1]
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

  const waiting: object[] = [tree]
  for (let node: Located | undefined = waiting.pop(); node; node = waiting.pop()) {
    if (seen.has(node)) continue
    seen.add(node)
    const { start, end, loc } = node
    for (const child of Object.values(node))
      if (child && typeof child === 'object' && child !== loc) waiting.push(child)
    if (start === undefined || end === undefined || !loc) continue
    // Coverage skips what has no place.
    node.loc =
      start >= trailerStart ? undefined : { ...loc, start: moved(loc.start, start), end: moved(loc.end, end) }
    Object.assign(node, { start: original(start), end: original(end) })
  }
}
