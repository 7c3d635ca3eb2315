import { cap } from '../errors/caps.js'
import { clip } from '../language/text.js'
import { textOfLabel } from '../rules/trail.js'
import { isIdentifier, show } from './show.js'

const KEPT_AT_EACH_END = 8

function spellKey(key: unknown): string {
  const text = textOfLabel(key) ?? (typeof key === 'string' && isIdentifier(key) ? key : undefined)
  return text === undefined ? `[${show(key, undefined, typeof key === 'string' ? 200 : 60)}]` : `.${text}`
}

function spell(keys: readonly unknown[]): string {
  return keys.map(spellKey).join('')
}

/** A path as code would write it, such as `[2].owner.id`. A very long one loses its middle. */
export function showPath(path: readonly unknown[]): string {
  const skipped = path.length - 2 * KEPT_AT_EACH_END
  const text =
    skipped > cap(4)
      ? `${spell(path.slice(0, KEPT_AT_EACH_END))} …${skipped} more… ${spell(path.slice(-KEPT_AT_EACH_END))}`
      : spell(path)
  return clip(text.replace(/^\./, ''), cap(400))
}

/** The keys of a path since its last move that was no key. */
export function keysOfPath(path: readonly unknown[]): unknown[] {
  return path.slice(path.findLastIndex((key) => textOfLabel(key) !== undefined) + 1)
}
