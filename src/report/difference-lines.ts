import type { Findings, Mismatch } from '../compare/findings.js'
import type { Difference } from '../errors/assertion-error.js'
import { count, escapeCharacter, quote } from '../language/text.js'
import { pathOf } from '../rules/trail.js'
import { MISSING } from '../values/missing.js'
import { keysOfPath, showPath } from './path.js'
import { detailsFor, reasonFor } from './reason.js'
import { show } from './show.js'

export const MAX_LISTED = 10
const MAX_CHARACTERS = 2400

export function toDifference(mismatch: Mismatch, at: readonly unknown[] = []): Difference {
  const [actual, expected] = [mismatch.actual, mismatch.expected].map((side) =>
    side === MISSING ? undefined : side,
  )
  return {
    path: keysOfPath([...at, ...pathOf(mismatch.trail)]),
    reason: reasonFor(mismatch),
    actual,
    expected,
  }
}

/** An unexpected entry may print just like a missing one, as with two symbols or functions of one name. */
function printsLikeAMissingOne(surplus: Mismatch, listed: readonly Mismatch[]): boolean {
  const looks = ({ trail, actual, expected }: Mismatch): string =>
    showPath(pathOf(trail)) + show(actual === MISSING ? expected : actual)
  return (
    surplus.expected === MISSING &&
    surplus.actual !== MISSING &&
    listed.some((other) => other.actual === MISSING && looks(other) === looks(surplus))
  )
}

/** Texts that differ only in how their characters are composed, or in letters of other alphabets. */
function lookAlike(one: string, other: string): boolean {
  if (one.normalize('NFKC') === other.normalize('NFKC')) return true
  const isStandIn = (at: number): boolean => one.charCodeAt(at) < 128 !== other.charCodeAt(at) < 128
  return (
    one.length === other.length &&
    one.split('').every((character, at) => character === other[at] || isStandIn(at))
  )
}

function spelledOut(key: string): string {
  return quote(key, 60).replace(/[^ -~]/g, escapeCharacter)
}

/** Tells an unexpected key from a missing one that a reader would take it for. */
function remarkOnKey(surplus: Mismatch, listed: readonly Mismatch[]): string {
  if (printsLikeAMissingOne(surplus, listed)) return ' (its key prints like the missing one, but is another)'
  const { key, parent } = surplus.trail ?? {}
  if (surplus.expected !== MISSING || typeof key !== 'string') return ''
  const lookalike = listed.find(
    ({ actual, trail }) =>
      actual === MISSING &&
      trail?.parent === parent &&
      typeof trail?.key === 'string' &&
      trail.key !== key &&
      lookAlike(trail.key, key),
  )
  return lookalike
    ? ` (its key is ${spelledOut(key)}, and the missing one ${spelledOut(lookalike.trail?.key as string)})`
    : ''
}

/** The first differences, each under its path, and a count of the rest. */
export function differenceLines({ mismatches, total }: Findings, at: readonly unknown[]): string[] {
  const listed = mismatches.slice(0, MAX_LISTED)
  const lines: string[] = []
  let shown = 0
  for (const mismatch of listed) {
    const [path, reason] = [[...at, ...pathOf(mismatch.trail)], reasonFor(mismatch)]
    const remark = remarkOnKey(mismatch, listed)
    const block = [
      `${path.length > 0 ? `${showPath(path)}: ` : ''}${reason}${remark}`,
      ...detailsFor(mismatch).map((line) => `  ${line}`),
    ]
    if (shown > 0 && [...lines, ...block].join('\n').length > MAX_CHARACTERS) break
    lines.push(...block)
    shown++
  }
  return shown < total ? [...lines, `… and ${count(total - shown, 'more difference')}`] : lines
}
