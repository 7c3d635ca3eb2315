// What a failure adds to its differences. Each line is tried before it is printed.

import { isVerdictOnly } from '../calls/call.js'
import type { Findings, Mismatch } from '../compare/findings.js'
import { surelyAgree } from '../compare/judge.js'
import type { Comparison } from '../rules/comparison.js'
import type { ComparisonOptions } from '../rules/options.js'
import type { Segment } from '../rules/path-text.js'
import { type Found, placesIn } from '../rules/places.js'
import type { Scope } from '../rules/scope.js'
import type { Pair } from '../rules/transforms.js'
import { isPlain } from '../values/classes.js'
import { isObject } from '../values/keys.js'
import { itemsOf } from '../values/lookups.js'
import { MISSING } from '../values/missing.js'
import { readingOf } from '../values/reader.js'
import { allFields, ITSELF } from '../values/reading.js'
import { hasViews } from '../values/views.js'

/** Up to this much work, trying another order is cheap enough to need no sign that it could help. */
const SMALL_WORK = 5000
const ROUNDING = 1e-12

type Trial = readonly [written: string, options: ComparisonOptions]

/** A `within` that covers the differences, if they all look like rounding errors. */
function roundingMargin(mismatches: readonly Mismatch[]): number | undefined {
  let largest = 0
  for (const { actual, expected, scope } of mismatches) {
    if (typeof actual !== 'number' || typeof expected !== 'number' || scope.rules.tolerance) return undefined
    // What should have come to zero has no size of its own to go by.
    const size = actual === 0 || expected === 0 ? 1 : Math.abs(expected)
    if (
      !(Math.abs(actual - expected) <= size * ROUNDING) ||
      (Number.isInteger(actual) && Number.isInteger(expected))
    )
      return undefined
    largest = Math.max(largest, size)
  }
  return Number(`1e${Math.ceil(Math.log10(largest)) - 9}`)
}

function worthTrying({ mismatches, remarks, work }: Findings, pair: Pair): Trial[] {
  const trials: Trial[] = []
  const isBlank = (side: unknown): boolean => side === undefined || side === MISSING
  if (mismatches.some(({ cause }) => cause === 'class'))
    trials.push(['ignoreClass: true', { ignoreClass: true }])
  if (mismatches.some(({ actual, expected }) => isBlank(actual) && isBlank(expected)))
    trials.push(['ignoreUndefined: true', { ignoreUndefined: true }])
  const within = roundingMargin(mismatches)
  if (within) trials.push([`within: ${within}`, { within }])
  if (remarks.has('same items') || (remarks.has('aligned') && work < SMALL_WORK)) {
    if (itemsOf(pair[0])) trials.push(['ignoreOrder: true', { ignoreOrder: true }])
    trials.push(["ignoreOrder: 'deep'", { ignoreOrder: 'deep' }])
  }
  return trials
}

/** Names the one option, if there is one, with which the values would be equal. */
export function optionHint(pair: Pair, comparison: Comparison, findings: Findings): string[] {
  if (isVerdictOnly()) return []
  const helps = ([, options]: Trial): boolean =>
    surelyAgree(...pair, comparison.plus(options).scope, 4 * findings.work + 200)
  const [written] = (!findings.unknownPath && worthTrying(findings, pair).find(helps)) || []
  return written ? [`They are equal with { ${written} }`] : []
}

/** Options also reach what a search does not: private fields, and what an object holds without a name. */
function reachesAnyState(side: unknown, segments: readonly Segment[]): boolean {
  const otherForm = ({ value }: Found): unknown => {
    if (!isObject(value) || isPlain(value) || Array.isArray(value)) return undefined
    const reading = readingOf(value)
    const held = Object.entries(reading.privates ?? {}).filter(([key]) =>
      reading.aliases?.get(key)?.includes(ITSELF),
    )
    return Object.assign({}, reading.summary, ...held.map(([, part]) => part), allFields(reading))
  }
  return !placesIn(side, segments, { everywhere: true, otherForm }).next().done
}

/** Points out the paths of `except` and `at` that lead nowhere, as a misspelt one does. */
export function idlePathHints(pair: Pair, { optional }: Comparison): string[] {
  // A path may go on inside a view, where a search does not follow.
  if (hasViews()) return []
  try {
    return optional
      .filter(([, { segments }]) => !pair.some((side) => reachesAnyState(side, segments)))
      .slice(0, 3)
      .map(([option, { label }]) => `The path ${label} in \`${option}\` reached nothing on either side`)
  } catch {
    // A getter that throws must not hide the failure.
    return []
  }
}

const MAX_RECORDS_SEARCHED = 1000

/** Mocks and mailboxes keep objects, not copies. So two records of one object both show it as it is now. */
export function repeatNotes(records: readonly unknown[], noun: 'call' | 'message'): string[] {
  const firstSeen = new Map<unknown, number>()
  for (const [index, record] of records.slice(0, MAX_RECORDS_SEARCHED).entries()) {
    const isEvent = isPlain(record) && Object.keys(record).join() === 'event,data'
    const parts = [record, ...(Array.isArray(record) ? record.slice(0, 10) : isEvent ? [record.data] : [])]
    for (const part of parts.filter((part) => isObject(part) && !Object.isFrozen(part))) {
      const first = firstSeen.get(part) ?? index
      if (first < index)
        return [
          `One object is in ${noun}s ${first + 1} and ${index + 1}. It is shown as it is now, and may have changed since`,
        ]
      firstSeen.set(part, index)
    }
  }
  return []
}

/** Says so if a search that failed would pass with its objects as patterns. */
export function matchingHint(searched: unknown, sought: unknown, scope: Scope): string[] {
  if (isVerdictOnly()) return []
  const helps = !scope.rules.partial && surelyAgree(searched, sought, scope.with('partial'), SMALL_WORK)
  return helps ? ['It is there with more keys, or as an instance. To allow that, write matching({ … })'] : []
}
