import type { Findings } from '../compare/findings.js'
import { named } from '../errors/public-function.js'
import { escapeInvisible, oneLine } from '../language/text.js'
import { EQUAL, type Scope } from '../rules/scope.js'
import { pathOf } from '../rules/trail.js'
import { factsOf } from '../values/class-facts.js'
import { classNameOf, kindOf } from '../values/classes.js'
import { redactionOf } from '../values/hidden/redaction.js'
import { defineKey, isObject, ownKeys } from '../values/keys.js'
import { isMatcher } from '../values/marks/matchers.js'
import { MISSING } from '../values/missing.js'
import { readingOf } from '../values/reader.js'
import { MAX_LISTED } from './difference-lines.js'
import { showPath } from './path.js'
import { reasonFor, showExpected, textsOf } from './reason.js'
import { show } from './show.js'
import { firstDifference } from './text/diff.js'
import { lineEndingsOf } from './text/line-endings.js'

/** The `actual` and `expected` that runners print and diff. */
interface RunnerView {
  readonly actual: unknown
  readonly expected: unknown
  readonly showDiff: boolean
}

const MAX_VALUES = 60
const MAX_TEXT = 1000

const CONTEXT_LINES = 3
const MAX_LINES = 40

function isSafePrimitive(value: unknown): boolean {
  if (typeof value !== 'string')
    return !['bigint', 'function', 'symbol'].includes(typeof value) && !Object.is(value, -0)
  const text = value.slice(0, MAX_TEXT).replaceAll('\n', '')
  return escapeInvisible(text) === text
}

function isShortList(value: object): value is unknown[] {
  return (
    Object.getPrototypeOf(value) === Array.prototype &&
    (value as unknown[]).length <= MAX_VALUES &&
    ownKeys(value).length === (value as unknown[]).length
  )
}

/** An empty object that a runner prints under the name of the class of `value`, and that has none of its getters. */
function namedLike(value: object): object {
  return Object.create(
    Object.defineProperty({}, 'constructor', { value: named(oneLine(classNameOf(value), 60), class {}) }),
  )
}

/**
 * A small value in a form that any runner prints, diffs and serialises faithfully, or `MISSING` if it has none.
 * Plain data is its own form. With `copiesInstances`, an instance is a copy of its own keys.
 */
function drawable(root: unknown, copiesInstances: boolean): unknown {
  let [values, characters] = [0, 0]
  const draw = (value: unknown): unknown => {
    characters += typeof value === 'string' ? value.length : 0
    if (++values > MAX_VALUES || characters > MAX_TEXT) return MISSING
    if (!isObject(value)) return isSafePrimitive(value) ? value : MISSING
    const prototype: unknown = Object.getPrototypeOf(value)
    if (prototype === Date.prototype) return ownKeys(value).length === 0 ? value : MISSING
    const isList = isShortList(value)
    const isInstance =
      copiesInstances &&
      kindOf(value) === 'instance' &&
      !isMatcher(value) &&
      readingOf(value).kind === 'instance' &&
      !factsOf(value).known
    if (!isList && prototype !== Object.prototype && !isInstance) return MISSING
    const keys = ownKeys(value)
    if (keys.length > MAX_VALUES || (isInstance && (keys.length === 0 || redactionOf(value) !== undefined)))
      return MISSING
    const copy = isList ? [] : isInstance ? namedLike(value) : {}
    let isItself = !isInstance
    for (const key of keys) {
      const { get, value: part } = Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor
      const drawn = get || (!isList && draw(key) === MISSING) ? MISSING : draw(part)
      if (drawn === MISSING) return MISSING
      isItself &&= drawn === part
      defineKey(copy, key, drawn)
    }
    return isItself ? value : copy
  }
  try {
    return draw(root)
  } catch {
    // A revoked proxy, say, which must not hide the failure.
    return MISSING
  }
}

/** The part of two texts that differs, with a little around it, and with nothing that a terminal would obey. */
function drawableTexts(actual: string, expected: string): [string, string] {
  const { texts = [actual, expected] } = lineEndingsOf(actual, expected) ?? {}
  const sides = texts[0] === texts[1] ? [actual, expected] : texts
  const index = firstDifference(...(sides as [string, string]))
  const before = (sides[0] as string).slice(0, index).split('\n')
  const column = before.at(-1)?.length ?? 0
  const isLong = sides.some((text) => text.length > MAX_TEXT)
  const firstLine = isLong ? Math.max(0, before.length - 1 - CONTEXT_LINES) : 0
  const start = isLong && column > 200 ? column - 40 : 0
  const [got, wanted] = sides.map((text) =>
    text.split('\n', firstLine + MAX_LINES * 25).slice(firstLine),
  ) as [string[], string[]]
  let tail = 0
  while (isLong && tail < Math.min(got.length, wanted.length) && got.at(-1 - tail) === wanted.at(-1 - tail))
    tail++
  const draw = (lines: string[]): string =>
    lines
      .slice(0, Math.min(MAX_LINES, lines.length - tail + CONTEXT_LINES))
      .map((line) =>
        oneLine(
          start > 0 && line.length > start ? `…${line.slice(start)}` : line,
          isLong ? 240 : 6 * MAX_TEXT,
        ),
      )
      .join('\n')
  return [draw(got), draw(wanted)]
}

export function viewOf(value: unknown, scope: Scope = EQUAL): unknown {
  if (drawable(value, false) !== MISSING && (scope.exact || !isObject(value))) return value
  return typeof value === 'string' ? show(value).slice(1, -1) : showExpected(value, { scope })
}

/**
 * Small values are handed over whole. Otherwise the runner gets just the first
 * differences, keyed by path, so that its diff is short and shows nothing that a rule excused.
 */
export function runnerView(
  left: unknown,
  right: unknown,
  findings: Findings,
  isPlainComparison: boolean,
): RunnerView {
  // Where Mocha draws a diff, it cuts the message off at the first path.
  const mayDraw = !('specify' in globalThis || 'suiteSetup' in globalThis)
  const [actual, expected] = isPlainComparison
    ? [drawable(left, true), drawable(right, true)]
    : [MISSING, MISSING]
  const areCopies = actual !== left || expected !== right
  // Copies of two instances are alike if all that differs is private.
  if (
    actual !== MISSING &&
    expected !== MISSING &&
    !(areCopies && JSON.stringify(actual) === JSON.stringify(expected))
  ) {
    const areOfOneType =
      typeof left === 'string' ? typeof right === 'string' : isObject(left) && isObject(right)
    if (!areCopies || areOfOneType) return { actual, expected, showDiff: areOfOneType && mayDraw }
  }
  let isWorthDrawing = [left, right]
    .flatMap((side) => (Array.isArray(side) ? side.slice(0, 1) : [side]))
    .some((side) => kindOf(side) === 'instance' && !isMatcher(side))
  const views: [object, object] = [{}, {}]
  for (const mismatch of findings.mismatches.slice(0, MAX_LISTED)) {
    const texts = textsOf(mismatch)
    isWorthDrawing ||= texts?.some((text) => text.includes('\n') || text.length > 24) === true
    const [got, wanted] = texts
      ? drawableTexts(...texts)
      : [mismatch.actual, mismatch.expected].map((side) =>
          side === MISSING ? side : viewOf(side, mismatch.scope),
        )
    const differs = texts ? got !== wanted : show(got) !== show(wanted)
    const sides = [got, differs ? wanted : `<${reasonFor(mismatch)}>`]
    const isWhole = !mismatch.trail && findings.total === 1 && got !== MISSING
    if (isWhole) return { actual: sides[0], expected: sides[1], showDiff: texts !== undefined && mayDraw }
    let label = showPath(pathOf(mismatch.trail)) || 'item'
    while (views.some((view) => Object.hasOwn(view, label))) label += "'"
    views.forEach((view, side) => {
      if (sides[side] !== MISSING) defineKey(view, label, sides[side])
    })
  }
  // Of other values, the message says all that a diff would.
  return { actual: views[0], expected: views[1], showDiff: isWorthDrawing && mayDraw }
}
