import { currentCall, type RunningCall } from '../calls/call.js'
import { areFailuresCaught } from '../calls/callback-run.js'
import type { Findings } from '../compare/findings.js'
import { meetingsOf } from '../compare/meetings.js'
import { explainPair, pairAgrees } from '../compare/pairs.js'
import { emptyOutOfPlace, type Recorded, recordedIn } from '../compare/recorded-mark.js'
import { cap } from '../errors/caps.js'
import { framesIn } from '../language/frames.js'
import { count, oneLine } from '../language/text.js'
import { failure } from '../report/failure.js'
import type { Comparison } from '../rules/comparison.js'
import type { Pair } from '../rules/transforms.js'
import { type Spot, whereIs } from './literals.js'
import { partAt } from './parts.js'
import { PLAIN_STYLE, printCode } from './print.js'
import { isRefusal, RECORDER, type RecordedCall, type Recorder, refusal } from './protocol.js'
import { matcherFor } from './recorded.js'

const MAX_SHOWN_LINES = 30
const HOW = 'run with FLOW_ASSERT_UPDATE=1, or with -u under Vitest or Jest. That needs the one-line setup.'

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

/** The recorded values that have a fixed place, each with the part of the subject that is there. */
function placedIn(pair: Pair, { scope }: Comparison): Placed[] {
  const tried: Recorded[] = []
  const meetings = noting(tried, () =>
    meetingsOf((matcher) => recordedIn(matcher) !== undefined, pair, scope),
  )
  if (tried.some(({ given }) => given.length === 0)) throw emptyOutOfPlace()
  return meetings
    .map(({ matcher, ...spot }) => ({
      record: recordedIn(matcher) as Recorded,
      spot: { ...spot, parent: undefined },
    }))
    .filter(({ record }) => !tried.includes(record))
}

function callOf({ site, given }: Recorded): RecordedCall {
  return { frame: framesIn(site?.stack)[0], given }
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

/** Has the recorded values updated, or throws a refusal. Nothing is written unless the whole check then passes. */
function update(placed: readonly Placed[], pair: Pair, comparison: Comparison): void {
  const recorder = (globalThis as { [RECORDER]?: Recorder })[RECORDER]
  const stale = placed.filter(
    ({ record, spot }) => record.given.length === 0 || !partAt(spot).matches(record.given[0]),
  )
  if (stale.length > 0 && areFailuresCaught())
    throw refusal(
      'a failure is only an answer inside a poll, a search or a check of a failure. Check the value on a line of its own',
    )
  if (stale.length > 0 && comparison.transforms)
    throw refusal('`apply` and `map` would change the written value too. Transform the subject first')
  if (stale.length > 0 && !recorder)
    throw refusal('this runner has no setup that can write files. Add the one line from docs/runners.md')
  const proposals = new Map(
    stale.map((one) => [one.record, (recorder as Recorder).propose(callOf(one.record), partAt(one.spot))]),
  )
  const values = new Map(Array.from(proposals, ([record, { value }]) => [record, value]))
  if (!whileHolding(values, () => pairAgrees(pair, comparison)))
    throw refusal('the check would still fail, outside what is recorded')
  for (const { record } of placed) {
    if (proposals.has(record)) proposals.get(record)?.accept()
    else recorder?.keep(callOf(record))
  }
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

function previewLines(one: Placed): string[] {
  const lines: string[] = []
  const problem = refusalIn(() => {
    const written = `recorded(${printCode(partAt(one.spot).literal().code, PLAIN_STYLE)})`.split('\n')
    const rest = written.length - cap(MAX_SHOWN_LINES)
    lines.push(`${one.spot.trail ? `At ${whereIs(one.spot)}, it` : 'It'} would write:`)
    lines.push(...written.slice(0, cap(MAX_SHOWN_LINES)).map((line) => `  ${oneLine(line, cap(200))}`))
    if (rest > 0) lines.push(`  … and ${count(rest, 'more line')}`)
  })
  return problem ? [problem] : lines
}

/** How a comparison failed, and what its failure has to say of recorded values. */
export interface Disagreement {
  readonly findings: Findings
  readonly notes: readonly string[]
}

/** The verdict on a comparison that is a check's one answer, so that a recorded value in it may be updated. */
export function judgeAndRecord(pair: Pair, comparison: Comparison): Disagreement | undefined {
  const met: Recorded[] = []
  const findings = noting(met, () =>
    pairAgrees(pair, comparison) ? undefined : explainPair(pair, comparison),
  )
  const isSettled = findings ? met.length === 0 : met.every(({ given, site }) => given.length > 0 && !site)
  if (isSettled) return findings && { findings, notes: [] }
  const [actual, expected] = pair
  const placed = placedIn(pair, comparison)
  const empty = placed.filter(({ record }) => record.given.length === 0)
  const isUpdating = placed.some(({ record }) => record.site)
  const problem = isUpdating ? refusalIn(() => update(placed, pair, comparison)) : undefined
  if (isUpdating && !problem) return undefined
  if (empty.length > 0) {
    const details = problem ? [problem] : [...empty.slice(0, 3).flatMap(previewLines), `To write it, ${HOW}`]
    throw failure({ headline: 'Nothing is recorded yet', details, left: actual, wanted: 'a recorded value' })
  }
  if (!findings && problem)
    throw failure({
      headline: 'A recorded value cannot be kept',
      details: [problem],
      left: actual,
      right: expected,
    })
  const isStale = placed.some(({ record, spot }) => !partAt(spot).matches(record.given[0]))
  return (
    findings && {
      findings,
      notes: problem ? [problem] : isStale ? [`To update what is recorded, ${HOW}`] : [],
    }
  )
}

/** Prepares a pair. The transforms leave a matcher alone, but have to reach a recorded value. */
export function prepareWithRecorded(actual: unknown, expected: unknown, comparison: Comparison): Pair {
  const record = comparison.transforms ? recordedIn(expected) : undefined
  if (!record?.given.length) return comparison.prepare([actual, expected])
  const [got, wanted] = comparison.prepare([actual, record.given[0]])
  return [got, matcherFor({ given: [wanted], site: record.site })]
}
