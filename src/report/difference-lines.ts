import { type Findings, type Mismatch, pathOf } from '../compare/findings.js'
import type { Difference } from '../errors/assertion-error.js'
import { count } from '../errors/text.js'
import { MISSING } from '../values/missing.js'
import { showPath } from './path.js'
import { detailsFor, reasonFor } from './reason.js'
import { show } from './show.js'

export const MAX_LISTED = 10
const MAX_CHARACTERS = 2400

export function toDifference(mismatch: Mismatch, at: readonly unknown[] = []): Difference {
  const [actual, expected] = [mismatch.actual, mismatch.expected].map((side) =>
    side === MISSING ? undefined : side,
  )
  return { path: [...at, ...pathOf(mismatch.trail)], reason: reasonFor(mismatch), actual, expected }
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

/** The first differences, each under its path, and a count of the rest. */
export function differenceLines({ mismatches, total }: Findings, at: readonly unknown[]): string[] {
  const listed = mismatches.slice(0, MAX_LISTED)
  const lines: string[] = []
  let shown = 0
  for (const mismatch of listed) {
    const { path, reason } = toDifference(mismatch, at)
    const remark = printsLikeAMissingOne(mismatch, listed)
      ? ' (its key prints like the missing one, but is another)'
      : ''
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
