import { isVerdictOnly } from '../calls/call.js'
import { reword } from '../calls/site.js'
import { MISMATCHES } from '../compare/ask-step.js'
import type { Findings, Mismatch } from '../compare/findings.js'
import { AssertionError, SERIALISED_CAUSE } from '../errors/assertion-error.js'
import { cap, SEE_ALL } from '../errors/caps.js'
import { markUnclaimed } from '../errors/claim.js'
import { plainNo } from '../errors/plain-no.js'
import { hide, peek } from '../language/reflection.js'
import { clip, count, oneLine } from '../language/text.js'
import { EQUAL } from '../rules/scope.js'
import { extend, pathOf } from '../rules/trail.js'
import { isObject } from '../values/keys.js'
import { causeToKeep, causeToSerialise } from './cause.js'
import { differenceLines, toDifference } from './difference-lines.js'
import { showPath } from './path.js'
import { reasonFor } from './reason.js'
import { runnerView, viewOf } from './runner-view.js'

const MAX_MESSAGE = 4000
const PRIVATE_FIELD =
  'Private fields count. Skip a cache with `except`, or say what the class means with defineEquality.'

const NOT_UPDATED =
  'Not written: a recorded value is updated only where it is compared with exactly one value. Pick that value first, and give it to assertEq.'

/** What an assertion has to say. Its text must be escaped already, apart from `message`. */
export interface Report {
  readonly headline: string
  /** The caller's own words, which go first. */
  readonly message?: string | undefined
  /** Lines before and after the differences. */
  readonly details?: readonly string[]
  readonly notes?: readonly string[]
  readonly findings?: Findings | undefined
  /** The details say all that the differences would. */
  readonly hidesFindings?: boolean | undefined
  /** The rules in force. An assertion that takes no options has none, not even an empty list. */
  readonly labels?: readonly string[]
  /** `findings` come from comparing `left` with `right` as they are, with no rule. */
  readonly isPlainComparison?: boolean
  readonly left?: unknown
  readonly right?: unknown
  /** What was wanted, in words, for a runner to print where that is not `right`. */
  readonly wanted?: string
  readonly expr?: string | undefined
  readonly cause?: unknown
}

/** The other elements that failed in one `.each`. */
export interface Others {
  readonly heading: string
  /** The way to the collection, and from there the first difference of each. */
  readonly at: readonly unknown[]
  readonly mismatches: readonly Mismatch[]
}

/** A report, and where it stands. That grows as the error leaves chains and pipes. */
interface Placed {
  readonly report: Report
  /** The way from `root`. It breaks into a new leg wherever a check turned to a value that the way had not led to. */
  legs: (readonly unknown[])[]
  root: unknown
  others: Others[]
  /** Lines that the helpers and chains around the check have added. */
  readonly added: string[]
}

/** On the error and registered, as a helper's failure may come from another installed copy. */
const PLACED = /* @__PURE__ */ Symbol.for('flow-assert.placed')

function placedIn(error: unknown): Placed | undefined {
  return isObject(error) && !Object.isFrozen(error) ? (peek(error, PLACED) as Placed | undefined) : undefined
}

function undecidedNote(takesOptions: boolean): string {
  const remedy = `${takesOptions ? 'Skip that with `except`, or describe' : 'Describe'} the value with matching({ … })`
  return `They differ only in what cannot be compared, where each equals only itself. ${remedy}.`
}

function showLegs(legs: Placed['legs']): string {
  return legs
    .filter((leg) => leg.length > 0)
    .map(showPath)
    .join(', then ')
}

function otherLines({ heading, at, mismatches }: Others): string[] {
  return [
    heading,
    ...mismatches.map(
      (mismatch) => `  ${showPath([...at, ...pathOf(mismatch.trail)])}: ${clip(reasonFor(mismatch), 200)}`,
    ),
  ]
}

function compose({ report, legs, others, added }: Placed): string {
  const { headline, message, details = [], notes = [], findings, hidesFindings, labels } = report
  const at = legs.at(-1) ?? []
  const place = showLegs(findings && !hidesFindings ? legs.slice(0, -1) : legs)
  const lines = [
    ...(place ? [`At: ${place}`] : []),
    ...details,
    ...(findings && !hidesFindings ? differenceLines(findings, at) : []),
    ...(findings?.remarks.has('private field') ? [PRIVATE_FIELD] : []),
    ...(findings?.isUndecided ? [undecidedNote(labels !== undefined)] : []),
    ...notes,
    ...(findings?.notes ?? []),
    ...(findings?.remarks.has('recorded in a search') ? [NOT_UPDATED] : []),
    ...(labels?.length ? [`Compared with: ${clip(labels.join(', '), 300)}`] : []),
  ]
  const head = message ? [oneLine(message, 500), headline] : [headline]
  const text = [...head, ...lines.map((line) => `  ${line}`)].join('\n')
  const own = text.length > cap(MAX_MESSAGE) ? `${clip(text, cap(MAX_MESSAGE) - 50)}\n  ${SEE_ALL}` : text
  return [own, ...added, ...others.flatMap(otherLines)].join('\n  ')
}

function differencesIn({ findings }: Report, at: readonly unknown[]): AssertionError['differences'] {
  return findings?.mismatches.slice(0, 100).map((mismatch) => toDifference(mismatch, at)) ?? []
}

/** The error for a failed assertion. The public function that it passes through adds its name and line. */
export function failure(report: Report): AssertionError {
  if (isVerdictOnly()) return plainNo()
  const { left, right, findings, expr, cause } = report
  const placed: Placed = { report, legs: [[]], root: left, others: [], added: [] }
  const error = new AssertionError(
    compose(placed),
    cause === undefined ? undefined : { cause: causeToKeep(cause) },
  )
  const view = findings
    ? runnerView(left, right, findings, report.isPlainComparison === true)
    : { actual: viewOf(left), expected: report.wanted ?? viewOf(right) }
  Object.assign(error, view, { left, right, expr, differences: differencesIn(report, []) })
  hide(error, {
    [PLACED]: placed,
    [SERIALISED_CAUSE]: causeToSerialise(cause),
    [MISMATCHES]: (subject: unknown) => mismatchesOf(placed, subject),
  })
  return markUnclaimed(error)
}

/** A failure as differences in `subject`, for the failure of another check to list. */
function mismatchesOf({ report, legs, root, others }: Placed, subject: unknown): Mismatch[] {
  const { headline, message, details = [], findings, left, right } = report
  const [first = [], ...rest] = Object.is(root, subject) ? legs : [[], ...legs]
  const under = (path: readonly unknown[], mismatch: Mismatch): Mismatch => ({
    ...mismatch,
    trail: [...path, ...pathOf(mismatch.trail)].reduce(extend, undefined),
  })
  const more = Object.is(root, subject)
    ? others.flatMap(({ at, mismatches }) => mismatches.map((one) => under(at, one)))
    : []
  if (findings && rest.length === 0 && !message)
    return [...findings.mismatches.map((one) => under(first, one)), ...more]
  const [detail] = findings ? differenceLines(findings, rest.at(-1) ?? []) : details
  const said = [message ? oneLine(message) : headline, ...(detail ? [detail] : [])].join(', ')
  return [
    under(first, { cause: { said }, actual: left, expected: right, scope: EQUAL, trail: undefined }),
    ...more,
  ]
}

function rewrite(error: unknown, placed: Placed): unknown {
  reword(error as Error, compose(placed))
  return Object.assign(error as AssertionError, {
    differences: differencesIn(placed.report, placed.legs.at(-1) ?? []),
  })
}

/** Says of a failure that it happened at `value`, which `path` leads to from `root`. Other errors stay as they are. */
export function relocate(error: unknown, path: readonly unknown[], value: unknown, root: unknown): unknown {
  const placed = placedIn(error)
  if (!placed || path.length === 0) return error
  const isJoined = Object.is(placed.root, value)
  const [first = [], ...rest] = isJoined ? placed.legs : [[], ...placed.legs]
  placed.legs = [[...path, ...first], ...rest]
  if (isJoined) placed.others = placed.others.map((others) => ({ ...others, at: [...path, ...others.at] }))
  placed.root = root
  return rewrite(error, placed)
}

/** Adds lines to the end of any failed assertion, ours or not. They must be escaped already. */
export function annotate(error: Error, lines: readonly string[]): void {
  const placed = placedIn(error)
  placed?.added?.push(...lines)
  if (placed?.added) rewrite(error, placed)
  else if (!Object.isFrozen(error)) reword(error, [error.message, ...lines].join('\n  '))
}

export function isOwnFailure(error: unknown): boolean {
  return placedIn(error) !== undefined
}

/** Adds to one of our failures the other elements that failed. */
export function withOthers(error: unknown, others: Others): unknown {
  const placed = placedIn(error) as Placed
  placed.others.push(others)
  return rewrite(error, placed)
}

/** "Values differ", or "Values differ in 3 places". */
export function inPlaces(headline: string, { total }: Findings): string {
  return total > 1 ? `${headline} in ${count(total, 'place')}` : headline
}
