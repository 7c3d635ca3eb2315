import type { Findings } from '../compare/findings.js'
import { AssertionError } from '../errors/assertion-error.js'
import { markUnclaimed } from '../errors/claim.js'
import { reword } from '../errors/site.js'
import { clip, count, oneLine } from '../language/text.js'
import { differenceLines, toDifference } from './difference-lines.js'
import { showPath } from './path.js'
import { runnerView, viewOf } from './runner-view.js'

const MAX_MESSAGE = 4000
const PRIVATE_FIELD =
  'Private fields count. Skip a cache with `except`, or say what the class means with defineEquality.'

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

const reports = /* @__PURE__ */ new WeakMap<object, { report: Report; at: readonly unknown[] }>()

function undecidedNote(takesOptions: boolean): string {
  const remedy = `${takesOptions ? 'Skip that with `except`, or describe' : 'Describe'} the value with matching({ … })`
  return `They differ only in what cannot be compared, where each equals only itself. ${remedy}.`
}

function compose(
  { headline, message, details = [], notes = [], findings, hidesFindings, labels }: Report,
  at: readonly unknown[],
): string {
  const lines = [
    ...(at.length > 0 && !findings ? [`At: ${showPath(at)}`] : []),
    ...details,
    ...(findings && !hidesFindings ? differenceLines(findings, at) : []),
    ...(findings?.remarks.has('private field') ? [PRIVATE_FIELD] : []),
    ...(findings?.isUndecided ? [undecidedNote(labels !== undefined)] : []),
    ...notes,
    ...(labels?.length ? [`Compared with: ${clip(labels.join(', '), 300)}`] : []),
  ]
  const head = message ? [oneLine(message, 500), headline] : [headline]
  return clip([...head, ...lines.map((line) => `  ${line}`)].join('\n'), MAX_MESSAGE)
}

function differencesIn({ findings }: Report, at: readonly unknown[]): AssertionError['differences'] {
  return findings?.mismatches.map((mismatch) => toDifference(mismatch, at)) ?? []
}

/** The error for a failed assertion. The public function that it passes through adds its name and line. */
export function failure(report: Report): AssertionError {
  const { left, right, findings, expr, cause } = report
  const error = new AssertionError(compose(report, []), cause === undefined ? undefined : { cause })
  const view = findings
    ? runnerView(left, right, findings, report.isPlainComparison === true)
    : { actual: viewOf(left), expected: report.wanted ?? viewOf(right) }
  Object.assign(error, view, { left, right, expr, differences: differencesIn(report, []) })
  reports.set(error, { report, at: [] })
  return markUnclaimed(error)
}

/** Puts `path` in front of the paths of a failure that happened inside a value. Other errors stay as they are. */
export function relocate(error: unknown, path: readonly unknown[]): unknown {
  const known = reports.get(error as object)
  if (!known) return error
  known.at = [...path, ...known.at]
  reword(error as Error, compose(known.report, known.at))
  return Object.assign(error as AssertionError, { differences: differencesIn(known.report, known.at) })
}

/** "Values differ", or "Values differ in 3 places". */
export function inPlaces(headline: string, { total }: Findings): string {
  return total > 1 ? `${headline} in ${count(total, 'place')}` : headline
}
