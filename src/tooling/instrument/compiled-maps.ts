import { decode, encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec'
import { lineStarts } from '../source/edits.js'
import { offsetMapper } from './positions.js'
import type { Transformed } from './transform.js'

export interface Compiled {
  readonly code: string
  readonly map?: unknown
}

const INLINE_MAP = /\n?\/\/# sourceMappingURL=data:[^,\n]*;base64,(\S+)\s*$/

/**
 * Makes a compiler's source map lead to the text as its author wrote it. The compiler was given the transformed
 * text, below `linesAbove` other lines.
 */
export function leadToOriginal(
  compiled: Compiled,
  original: string,
  transformed: Transformed,
  linesAbove: number,
): Compiled {
  const [, inline] = INLINE_MAP.exec(compiled.code) ?? []
  const given = compiled.map ?? (inline && Buffer.from(inline, 'base64').toString())
  if (!given) return compiled
  const map = (typeof given === 'string' ? JSON.parse(given) : given) as { mappings: string }
  const toOriginal = offsetMapper(transformed.insertions)
  const starts = lineStarts(transformed.code)
  const trailerStart = transformed.code.length - transformed.trailer.length
  const moved = ([column, source, line, sourceColumn, ...name]: SourceMapSegment): SourceMapSegment => {
    const start = starts[(line ?? -1) - linesAbove]
    const offset = (start ?? Infinity) + (sourceColumn ?? 0)
    // Coverage skips what has no place.
    if (start === undefined || offset > trailerStart) return [column]
    return [
      column,
      source,
      (line as number) - linesAbove,
      toOriginal(offset) - toOriginal(start),
      ...name,
    ] as SourceMapSegment
  }
  const result = {
    ...map,
    sourcesContent: [original],
    mappings: encode(decode(map.mappings).map((line) => line.map(moved))),
  }
  const comment = `\n//# ${'sourceMappingURL'}=data:application/json;base64,${Buffer.from(JSON.stringify(result)).toString('base64')}`
  return { code: compiled.code.replace(INLINE_MAP, () => comment), map: result }
}
