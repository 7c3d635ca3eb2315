import { applyEdits } from '../source/edits.js'
import type { Rewrite } from './rewrite.js'
import { rewriteOf } from './rewrite.js'
import type { SourceMap } from './source-map.js'
import { sourceMapFor } from './source-map.js'

export interface Transformed extends Rewrite {
  readonly code: string
  /** Lines keep their numbers, so the map only corrects columns and offsets. */
  readonly map: (source: string) => SourceMap
}

/** Makes the calls of `assert`, `refute`, `ensure` and `prove` record their values. Gives nothing if there are none. */
export function transform(code: string, file: string): Transformed | undefined {
  const rewrite = rewriteOf(code, file)
  if (!rewrite) return undefined
  const { insertions, trailer } = rewrite
  const edits = insertions.map(({ at, text }) => ({ start: at, end: at, text }))
  const map = (source: string): SourceMap => sourceMapFor(code, insertions, source)
  return { insertions, trailer, code: applyEdits(code, edits) + trailer, map }
}
