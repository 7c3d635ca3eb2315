import { clip } from '../language/text.js'
import { isIdentifier, show } from './show.js'

const KEPT_AT_EACH_END = 8

function spell(keys: readonly unknown[]): string {
  return keys
    .map((key) =>
      typeof key === 'string' && isIdentifier(key) ? `.${key}` : `[${show(key, undefined, 60)}]`,
    )
    .join('')
}

/** A path as code would write it, such as `[2].owner.id`. A very long one loses its middle. */
export function showPath(path: readonly unknown[]): string {
  const skipped = path.length - 2 * KEPT_AT_EACH_END
  const text =
    skipped > 4
      ? `${spell(path.slice(0, KEPT_AT_EACH_END))} …${skipped} more… ${spell(path.slice(-KEPT_AT_EACH_END))}`
      : spell(path)
  return clip(text.replace(/^\./, ''), 400)
}
