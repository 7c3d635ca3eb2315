import type { Rewrite } from './rewrite.js'
import { rewriteOf } from './rewrite.js'
import { sourceMapFor } from './source-map.js'

export interface Transformed extends Rewrite {
  readonly code: string
  /** A source map, as JSON. Lines keep their numbers, so it only corrects columns and offsets. */
  readonly map: (source: string) => string
}

/** Makes the calls of `assert`, `refute` and `prove` record their values. Gives nothing if there are none. */
export function transform(code: string, file: string): Transformed | undefined {
  const rewrite = rewriteOf(code, file)
  if (!rewrite) return undefined
  const pieces = rewrite.insertions.map(
    ({ at, text }, index, all) => code.slice(all[index - 1]?.at ?? 0, at) + text,
  )
  const map = (source: string): string => sourceMapFor(code, rewrite.insertions, source)
  return {
    ...rewrite,
    code: pieces.join('') + code.slice(rewrite.insertions.at(-1)?.at) + rewrite.trailer,
    map,
  }
}
