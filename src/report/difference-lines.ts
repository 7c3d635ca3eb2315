import type { Findings, Mismatch } from '../compare/findings.js'
import { agree, explain } from '../compare/judge.js'
import type { Difference } from '../errors/assertion-error.js'
import { cap, isFull, SEE_ALL } from '../errors/caps.js'
import { count } from '../language/text.js'
import { EQUAL, type Scope } from '../rules/scope.js'
import { pathOf } from '../rules/trail.js'
import { parsedStructure } from '../values/encodings.js'
import { redactionOf } from '../values/hidden/redaction.js'
import { isObject, omit, ownKeys } from '../values/keys.js'
import { recordOf } from '../values/lookups.js'
import { MISSING } from '../values/missing.js'
import { readingOf } from '../values/reader.js'
import { holderLines } from './holder-lines.js'
import { keysOfPath, showPath } from './path.js'
import { detailsFor, reasonFor, textsOf, toleranceReason } from './reason.js'
import { show } from './show.js'
import { describeLineDiff, lineDiff, markedContrast, markedPair, needsLineDiff } from './text/diff.js'
import { lineEndingsOf } from './text/line-endings.js'
import { lookAlike, spelledOut } from './text/look-alikes.js'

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

const MAX_NESTED = 5

/** The differences of two values that a failure compares for its own sake, to say more. */
function nestedLines(actual: unknown, expected: unknown, scope: Scope, at: readonly unknown[]): string[] {
  try {
    return agree(actual, expected, scope)
      ? []
      : differenceLines(explain(actual, expected, scope, cap(MAX_NESTED)), at)
  } catch {
    // Nobody asked for this comparison, so its error must not hide the failure.
    return []
  }
}

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`)

function textBlock(lead: string, actual: string, expected: string): string[] {
  const [got, wanted] = [parsedStructure(actual), parsedStructure(expected)]
  const inJson = got && wanted ? nestedLines(got, wanted, EQUAL, []) : undefined
  if (inJson?.length) return [`${lead}the JSON texts differ in:`, ...indented(inJson)]
  const endings = lineEndingsOf(actual, expected)
  const texts = endings?.texts ?? [actual, expected]
  const start = endings ? '  ' : lead
  const rest =
    texts[0] === texts[1]
      ? []
      : needsLineDiff(...texts)
        ? [start + describeLineDiff(...texts), ...indented(lineDiff(...texts))]
        : markedContrast(start, ...texts)
  return [
    ...(endings ? [lead + endings.said] : []),
    ...rest,
    ...(inJson ? ['  They parse to equal values. To compare those, write json(…)'] : []),
  ]
}

/** For values of different classes, what would differ once that was put right. */
function beyondClassLines({ cause, actual, expected, scope }: Mismatch, path: readonly unknown[]): string[] {
  const [got, wanted] =
    cause === 'class' && !scope.rules.ignoreClass ? [recordOf(actual), recordOf(expected)] : []
  if (!got || !wanted || (redactionOf(actual) ?? redactionOf(expected)) !== undefined) return []
  // Own keys alone: a getter or a private field is printed only where it is the one difference.
  const isElsewhere = (key: PropertyKey): boolean =>
    [
      [actual, got],
      [expected, wanted],
    ].some(([side, own]) => key in (side as object) && !Object.hasOwn(own as object, key))
  const sharesKey = ownKeys(wanted).some((key) => Object.hasOwn(got, key))
  return sharesKey
    ? nestedLines(omit(got, isElsewhere), omit(wanted, isElsewhere), scope.with('ignoreClass'), path)
    : []
}

const MAX_LINE = 80

/** How two times, or two URLs and the like, are printed. Nothing for any other pair. */
function printedAtoms({ cause, actual, expected }: Mismatch): string[] {
  const isTextual = (side: unknown): boolean =>
    isObject(side) && ['date', 'textual', 'atom'].includes(readingOf(side).kind)
  return cause === 'value' && isTextual(actual) && isTextual(expected) ? [show(actual), show(expected)] : []
}

/** Two DOM elements as markup, which is easier to read than paths through their children. */
function markupLines({ elements }: Findings): string[] {
  const [got, wanted] = elements?.map((element) => (element as Element).outerHTML) ?? []
  if (!got || !wanted || got === wanted) return []
  const [actual, expected] = [got, wanted].map((markup) => markup.replaceAll('><', '>\n<')) as [
    string,
    string,
  ]
  return ['As markup (- expected, + actual):', ...indented(lineDiff(actual, expected))]
}

function blockOf(mismatch: Mismatch, listed: readonly Mismatch[], at: readonly unknown[]): string[] {
  const path = [...at, ...pathOf(mismatch.trail)]
  const lead = path.length > 0 ? `${showPath(path)}: ` : ''
  const texts = toleranceReason(mismatch) ? undefined : textsOf(mismatch)
  if (texts) return textBlock(lead, ...texts)
  const [got, wanted] = printedAtoms(mismatch)
  // These stay on one line, as a time or a URL reads as one word.
  if (got && wanted && reasonFor(mismatch) === `expected ${wanted}, got ${got}`)
    return markedPair(lead, got, wanted, got.indexOf('('), '', 2 * MAX_LINE)
  return [
    lead + reasonFor(mismatch) + remarkOnKey(mismatch, listed),
    ...indented([
      ...detailsFor(mismatch),
      ...beyondClassLines(mismatch, path),
      ...holderLines(mismatch, listed, path),
    ]),
  ]
}

const MAX_UNDECIDED_NAMED = 3

/** Places that cannot be compared, on one line for each reason. */
function undecidedLines(mismatches: readonly Mismatch[], at: readonly unknown[]): string[] {
  const byReason = new Map<string, Mismatch[]>()
  for (const mismatch of mismatches) {
    const reason = reasonFor(mismatch)
    byReason.set(reason, [...(byReason.get(reason) ?? []), mismatch])
  }
  return Array.from(byReason, ([reason, places]) => {
    const named = places.slice(0, MAX_UNDECIDED_NAMED).map(({ trail }) => showPath([...at, ...pathOf(trail)]))
    return `${named.join(', ')}${places.length > named.length ? ` and ${places.length - named.length} more` : ''}: ${reason}`
  })
}

/** The first differences, each under its path, and a count of the rest. */
export function differenceLines(findings: Findings, at: readonly unknown[]): string[] {
  const { total } = findings
  const undecided = findings.mismatches.filter(({ cause }) => cause === 'undecided')
  const areMany = undecided.length > MAX_UNDECIDED_NAMED && !isFull()
  const mismatches = areMany ? findings.mismatches.slice(0, -undecided.length) : findings.mismatches
  const listed = mismatches.slice(0, cap(MAX_LISTED))
  const neighbours = listed.slice(0, MAX_LISTED)
  const lines: string[] = []
  let [shown, room] = [0, cap(MAX_CHARACTERS)]
  for (const mismatch of listed) {
    const block = blockOf(mismatch, neighbours, at)
    room -= block.join('\n').length + 1
    if (shown > 0 && room < 0) break
    for (const line of block) lines.push(line)
    shown++
  }
  if (areMany) {
    lines.push(...undecidedLines(undecided, at))
    shown += undecided.length
  }
  const rest =
    shown < total ? [`… and ${count(total - shown, 'more difference')}`, ...(isFull() ? [] : [SEE_ALL])] : []
  return [...lines, ...markupLines(findings), ...rest]
}
