import { currentCall, inThisCall, type RunningCall } from '../calls/call.js'
import { areFailuresCaught } from '../calls/callback-run.js'
import type { Findings, Mismatch } from '../compare/findings.js'
import { agree } from '../compare/judge.js'
import { meetingsOf } from '../compare/meetings.js'
import { explainPair, pairAgrees } from '../compare/pairs.js'
import { emptyOutOfPlace, type Recorded, recordedIn } from '../compare/recorded-mark.js'
import { cap } from '../errors/caps.js'
import { count, oneLine } from '../language/text.js'
import { failure } from '../report/failure.js'
import type { Comparison } from '../rules/comparison.js'
import { PLAIN_EQUALITY } from '../rules/comparison.js'
import type { Pair } from '../rules/transforms.js'
import { isRegExp } from '../values/classes.js'
import { isMatcher } from '../values/marks/matchers.js'
import { literalOf, type Spot, whereIs } from './literals.js'
import { partAt } from './parts.js'
import { PLAIN_STYLE, printCode } from './print.js'
import type { Proposal } from './protocol.js'
import { currentRecorder, isRefusal, refusal } from './protocol.js'
import { matcherFor } from './recorded.js'

const MAX_SHOWN_LINES = 30
const HOW =
  'run `npx flow-assert record`, or the tests with FLOW_ASSERT_UPDATE=1. That needs the one-line setup.'

interface Placed {
  readonly record: Recorded
  readonly spot: Spot
}

/** Runs `action`, in which recorded values note themselves in `met`. An empty one is then no usage error. */
function noting<Result>(met: Recorded[], action: () => Result): Result {
  const call = currentCall() as RunningCall
  const outer = call.recordedMet
  call.recordedMet = met
  try {
    return action()
  } finally {
    call.recordedMet = outer
  }
}

interface Survey {
  /** The recorded values that have a fixed place, each with the part of the subject that is there. */
  readonly placed: readonly Placed[]
  /** Those of them that are empty, or do not match. */
  readonly stale: readonly Placed[]
  readonly othersAgree: boolean
}

function surveyOf(pair: Pair, { scope }: Comparison): Survey {
  const tried: Recorded[] = []
  const { meetings, othersAgree } = noting(tried, () =>
    meetingsOf((matcher) => recordedIn(matcher) !== undefined, pair, scope),
  )
  if (tried.some(({ given }) => given.length === 0)) throw emptyOutOfPlace()
  const placed = meetings
    .map(({ matcher, ...spot }) => ({
      record: recordedIn(matcher) as Recorded,
      spot: { ...spot, parent: undefined },
    }))
    .filter(({ record }) => !tried.includes(record))
  const stale = placed.filter(
    ({ record, spot }) => record.given.length === 0 || !partAt(spot).matches(record.given[0]),
  )
  return { placed, stale, othersAgree }
}

function whileHolding<Result>(values: ReadonlyMap<Recorded, unknown>, action: () => Result): Result {
  const before = Array.from(values.keys(), (record) => [record, record.given] as const)
  for (const [record, value] of values) record.given = [value]
  try {
    return action()
  } finally {
    for (const [record, given] of before) record.given = given
  }
}

/** What would have the whole check pass. Throws a refusal if no update can. */
function proposalsFor({ stale, othersAgree }: Survey, pair: Pair, comparison: Comparison): Proposal[] {
  const recorder = currentRecorder()
  if (stale.length > 0 && areFailuresCaught())
    throw refusal(
      'a failure is only an answer inside a poll, a search or a check of a failure. Check the value on a line of its own',
    )
  if (stale.length > 0 && comparison.transforms)
    throw refusal('`apply` and `map` would change the written value too. Transform the subject first')
  if (!othersAgree) throw refusal('the check would still fail, outside what is recorded')
  if (!recorder) return []
  const proposals = stale.map(({ record, spot }) => [record, recorder.propose(record, partAt(spot))] as const)
  const values = new Map(proposals.map(([record, { value }]) => [record, value]))
  if (!whileHolding(values, () => pairAgrees(pair, comparison, agree)))
    throw refusal('the check would still fail, where an update changes nothing. Change that by hand')
  return proposals.map(([, proposal]) => proposal)
}

function update(survey: Survey, pair: Pair, comparison: Comparison, agrees: boolean): void {
  const recorder = currentRecorder()
  for (const one of survey.placed) if (!survey.stale.includes(one)) recorder?.keep(one.record)
  if (agrees && survey.stale.length === 0) return
  const proposals = proposalsFor(survey, pair, comparison)
  if (!recorder)
    throw refusal('this runner has no setup that can write files. Add the one line from docs/runners.md')
  for (const proposal of proposals) proposal.accept()
}

function refusalIn(action: () => void): string | undefined {
  try {
    action()
    return undefined
  } catch (error) {
    if (isRefusal(error)) return `Not written: ${oneLine(error.message, 600)}.`
    throw error
  }
}

function previewLines({ spot }: Placed): string[] {
  const written = `recorded(${printCode(partAt(spot).literal().code, PLAIN_STYLE)})`.split('\n')
  const rest = written.length - cap(MAX_SHOWN_LINES)
  return [
    `${spot.trail ? `At ${whereIs(spot)}, it` : 'It'} would write:`,
    ...written.slice(0, cap(MAX_SHOWN_LINES)).map((line) => `  ${oneLine(line, cap(200))}`),
    ...(rest > 0 ? [`  … and ${count(rest, 'more line')}`] : []),
  ]
}

/** Whether a difference is one that a literal could put right. With no setup, that is all that can be known. */
function isUpdatable({ cause, actual, expected, scope }: Mismatch): boolean {
  const decidesItself =
    isMatcher(expected) || typeof expected === 'function' || (isRegExp(expected) && !isRegExp(actual))
  if (decidesItself || (typeof cause === 'object' && ('note' in cause || 'said' in cause))) return false
  return (
    refusalIn(() => literalOf({ value: actual, scope, parent: undefined, trail: undefined })) === undefined
  )
}

function conclude(pair: Pair, comparison: Comparison, findings: Findings | undefined): Findings | undefined {
  const survey = surveyOf(pair, comparison)
  const isUpdating = survey.placed.some(({ record }) => record.isUpdating)
  let problem = isUpdating ? refusalIn(() => update(survey, pair, comparison, !findings)) : undefined
  if (isUpdating && !problem) return undefined
  const empty = survey.stale.filter(({ record }) => record.given.length === 0)
  const tryUpdate = (): string | undefined => refusalIn(() => proposalsFor(survey, pair, comparison))
  if (empty.length > 0) {
    const preview: string[] = []
    problem ??= refusalIn(() => preview.push(...empty.slice(0, 3).flatMap(previewLines))) ?? tryUpdate()
    const details = [...preview, problem ?? `To write it, ${HOW}`]
    throw failure({ headline: 'Nothing is recorded yet', details, left: pair[0], wanted: 'a recorded value' })
  }
  const wouldWork = (): boolean =>
    survey.stale.length > 0 &&
    !tryUpdate() &&
    (currentRecorder() !== undefined || findings?.mismatches.every(isUpdatable) === true)
  findings?.notes.push(...(problem ? [problem] : wouldWork() ? [`To update what is recorded, ${HOW}`] : []))
  return findings
}

/** A comparison that has been made, and may yet turn out to be a check's one answer. */
export interface Judgement {
  /** How the values differ as they stand. */
  readonly findings: Findings | undefined
  /** For one that has a recorded value to see to: says that it is the answer, and gives what still differs. */
  readonly conclude?: () => Findings | undefined
}

export function judge(pair: Pair, comparison: Comparison): Judgement {
  const met: Recorded[] = []
  const findings = noting(met, () =>
    pairAgrees(pair, comparison) ? undefined : explainPair(pair, comparison),
  )
  const isSettled = findings
    ? met.length === 0
    : met.every(({ given, isUpdating }) => given.length > 0 && !isUpdating)
  return isSettled
    ? { findings }
    : { findings, conclude: inThisCall(() => conclude(pair, comparison, findings)) }
}

/** The verdict on a comparison that is a check's one answer, so that a recorded value in it may be updated. */
export function judgeAndRecord(pair: Pair, comparison: Comparison): Findings | undefined {
  if (pair[0] === pair[1] && comparison === PLAIN_EQUALITY) return undefined
  const judgement = judge(pair, comparison)
  return judgement.conclude ? judgement.conclude() : judgement.findings
}

/** Prepares a pair. The transforms leave a matcher alone, but have to reach a recorded value. */
export function prepareWithRecorded(actual: unknown, expected: unknown, comparison: Comparison): Pair {
  const record = comparison.transforms ? recordedIn(expected) : undefined
  if (!record?.given.length) return comparison.prepare([actual, expected])
  const [got, wanted] = comparison.prepare([actual, record.given[0]])
  return [got, matcherFor({ ...record, given: [wanted] })]
}
