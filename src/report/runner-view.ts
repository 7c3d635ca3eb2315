import type { Findings } from '../compare/findings.js'
import { escapeInvisible } from '../language/text.js'
import { EQUAL, type Scope } from '../rules/scope.js'
import { pathOf } from '../rules/trail.js'
import { defineKey, isObject, ownKeys } from '../values/keys.js'
import { itemsOf } from '../values/lookups.js'
import { MISSING } from '../values/missing.js'
import { MAX_LISTED } from './difference-lines.js'
import { showPath } from './path.js'
import { reasonFor, showExpected } from './reason.js'
import { show } from './show.js'

/** The `actual` and `expected` that runners print and diff. */
interface RunnerView {
  readonly actual: unknown
  readonly expected: unknown
  readonly showDiff: boolean
}

const MAX_VALUES = 60
const MAX_TEXT = 1000

/** Whether a value is small data that any runner prints, diffs and serialises faithfully. */
function isSafe(root: unknown): boolean {
  const values = [root]
  let characters = 0
  for (const value of values) {
    if (typeof value === 'string') {
      characters += value.length
      const text = value.slice(0, MAX_TEXT).replaceAll('\n', '')
      if (characters > MAX_TEXT || escapeInvisible(text) !== text) return false
    } else if (isObject(value)) {
      const parts = plainParts(value)
      if (!parts || values.push(...parts) > MAX_VALUES) return false
    } else if (['bigint', 'function', 'symbol'].includes(typeof value) || Object.is(value, -0)) return false
  }
  return true
}

function plainParts(value: object): readonly unknown[] | undefined {
  const prototype: unknown = Object.getPrototypeOf(value)
  if (prototype === Date.prototype) return ownKeys(value).length === 0 ? [] : undefined
  const isShortList = prototype === Array.prototype && (value as unknown[]).length <= MAX_VALUES
  if (!isShortList && prototype !== Object.prototype) return undefined
  const keys = ownKeys(value)
  if (keys.length > MAX_VALUES) return undefined
  if (isShortList) return keys.length === (value as unknown[]).length ? itemsOf(value) : undefined
  const descriptors = keys.map((key) => Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor)
  return descriptors.some(({ get }) => get)
    ? undefined
    : [...keys, ...descriptors.map((descriptor) => descriptor.value)]
}

export function viewOf(value: unknown, scope: Scope = EQUAL): unknown {
  if (isSafe(value) && (scope.exact || !isObject(value))) return value
  return typeof value === 'string' ? show(value).slice(1, -1) : showExpected(value, { scope })
}

/**
 * Small plain values are handed over as they are. Otherwise the runner gets just the first
 * differences, keyed by path, so that its diff is short and shows nothing that a rule excused.
 */
export function runnerView(
  left: unknown,
  right: unknown,
  findings: Findings,
  isPlainComparison: boolean,
): RunnerView {
  if (isPlainComparison && isSafe(left) && isSafe(right)) {
    // Where Mocha draws a diff, it cuts the message off at the first path.
    const isMocha = 'specify' in globalThis || 'suiteSetup' in globalThis
    return { actual: left, expected: right, showDiff: isObject(left) && isObject(right) && !isMocha }
  }
  const views: [object, object] = [{}, {}]
  for (const mismatch of findings.mismatches.slice(0, MAX_LISTED)) {
    const [got, wanted] = [mismatch.actual, mismatch.expected].map((side) =>
      side === MISSING ? side : viewOf(side, mismatch.scope),
    )
    const differs = show(got) !== show(wanted)
    const sides = [got, differs ? wanted : `<${reasonFor(mismatch)}>`]
    const isWhole = !mismatch.trail && findings.total === 1 && got !== MISSING
    if (isWhole) return { actual: sides[0], expected: sides[1], showDiff: false }
    let label = showPath(pathOf(mismatch.trail)) || 'item'
    while (views.some((view) => Object.hasOwn(view, label))) label += "'"
    views.forEach((view, side) => {
      if (sides[side] !== MISSING) defineKey(view, label, sides[side])
    })
  }
  // The message says all of this already.
  return { actual: views[0], expected: views[1], showDiff: false }
}
