import { pairAgrees } from '../compare/pairs.js'
import { isTrying } from '../errors/call.js'
import { cap } from '../errors/caps.js'
import type { Recorded } from '../errors/recorded-arguments.js'
import { isRecordedInUse, recordedIn } from '../errors/recorded-arguments.js'
import { framesAt, placeOf } from '../errors/site.js'
import { count, oneLine } from '../language/text.js'
import { failure } from '../report/failure.js'
import type { Comparison } from '../rules/comparison.js'
import type { Scope } from '../rules/scope.js'
import type { Pair } from '../rules/transforms.js'
import { isMap, isPlain } from '../values/classes.js'
import { isObject, ownKeys, ownValue } from '../values/keys.js'
import type { KeyReader } from '../values/lookups.js'
import { entriesOf, readKey, readPatternKey } from '../values/lookups.js'
import { isMatcher } from '../values/marks/matchers.js'
import { MISSING } from '../values/missing.js'
import type { Spot } from './literals.js'
import { fieldsToWrite, inside, whereIs } from './literals.js'
import { partAt } from './parts.js'
import { PLAIN_STYLE, printCode } from './print.js'
import type { RecordedCall, Recorder, SubjectPart } from './protocol.js'
import { isRefusal, RECORDER, refusal } from './protocol.js'
import { matcherFor, mayWrite } from './recorded.js'

const MAX_SEARCHED = 100_000
const MAX_SHOWN_LINES = 30
const HOW = 'run with FLOW_ASSERT_UPDATE=1, or with -u under Vitest or Jest. That needs the one-line setup.'

interface Placed {
  readonly record: Recorded
  readonly spot: Spot
}

/** The recorded values that have a fixed place in `expected`, each with the part of the subject that is there. */
function placedIn(actual: unknown, expected: unknown, scope: Scope): Placed[] {
  const placed: Placed[] = []
  const seen = new Set<unknown>()
  const queue: [unknown, Spot][] = [[expected, { value: actual, scope, parent: undefined, trail: undefined }]]
  // The list grows as it is read.
  for (const [part, spot] of queue) {
    const record = recordedIn(part)
    if (record) placed.push({ record, spot })
    if (record || seen.has(part) || isMatcher(part) || seen.add(part).size > MAX_SEARCHED) continue
    const enter = (key: unknown, inner: unknown, own: Scope | undefined, read: KeyReader): void => {
      if (own && isObject(inner)) queue.push([inner, inside(spot, key, read(spot.value, key), own)])
    }
    if (Array.isArray(part) && !spot.scope.orderFree)
      for (const key of Object.keys(part))
        enter(Number(key), part[Number(key)], spot.scope.item(Number(key), part.length), readKey)
    else if (isMap(part))
      for (const [key, inner] of entriesOf(part) ?? [])
        enter(key, inner, isObject(key) ? undefined : spot.scope.key(key), readKey)
    else if (isPlain(part))
      for (const key of ownKeys(part)) enter(key, ownValue(part, key), spot.scope.key(key), readPatternKey)
  }
  return placed
}

function partOf({ spot }: Placed): SubjectPart {
  if (spot.value === MISSING) throw refusal(`${whereIs(spot)} is missing from the subject`)
  // This refuses a place inside an object that redacts itself.
  for (let above = spot.parent; above; above = above.parent) fieldsToWrite(above)
  return partAt(spot)
}

function callOf({ site, given }: Recorded): RecordedCall {
  return { place: site && placeOf(framesAt(site).split('\n')[0]), given }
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
  if (stale.length > 0 && isTrying())
    throw refusal(
      'a failure is only an answer inside a poll, a search or a check of a failure. Check the value on a line of its own',
    )
  if (stale.length > 0 && comparison.transforms)
    throw refusal('`apply` and `map` would change the written value too. Transform the subject first')
  if (stale.length > 0 && !recorder)
    throw refusal('this runner has no setup that can write files. Add the one line from docs/runners.md')
  const proposals = new Map(
    stale.map((one) => [one.record, (recorder as Recorder).propose(callOf(one.record), partOf(one))]),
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
    const written = `recorded(${printCode(partOf(one).literal().code, PLAIN_STYLE)})`.split('\n')
    const rest = written.length - cap(MAX_SHOWN_LINES)
    lines.push(`${one.spot.trail ? `At ${whereIs(one.spot)}, it` : 'It'} would write:`)
    lines.push(...written.slice(0, cap(MAX_SHOWN_LINES)).map((line) => `  ${oneLine(line, cap(200))}`))
    if (rest > 0) lines.push(`  … and ${count(rest, 'more line')}`)
  })
  return problem ? [problem] : lines
}

/**
 * The verdict of a check that can update its recorded values. It gives nothing if the check passes, and otherwise
 * what the failure has to add.
 */
export function judgeAndRecord(pair: Pair, comparison: Comparison): string[] | undefined {
  if (!isRecordedInUse()) return pairAgrees(pair, comparison) ? undefined : []
  const [actual, expected] = pair
  const placed = mayWrite() ? placedIn(actual, expected, comparison.scope) : []
  const empty = placed.filter(({ record }) => record.given.length === 0)
  const isUpdating = placed.some(({ record }) => record.site)
  const problem = isUpdating ? refusalIn(() => update(placed, pair, comparison)) : undefined
  if (isUpdating && !problem) return undefined
  if (empty.length > 0) {
    const details = problem ? [problem] : [...empty.slice(0, 3).flatMap(previewLines), `To write it, ${HOW}`]
    throw failure({ headline: 'Nothing is recorded yet', details, left: actual, wanted: 'a recorded value' })
  }
  const holds = pairAgrees(pair, comparison)
  if (holds && problem)
    throw failure({
      headline: 'A recorded value cannot be kept',
      details: [problem],
      left: actual,
      right: expected,
    })
  if (holds) return undefined
  if (problem) return [problem]

  const isStale = placedIn(actual, expected, comparison.scope).some(
    ({ record, spot }) => !partAt(spot).matches(record.given[0]),
  )
  return isStale ? [`To update what is recorded, ${HOW}`] : []
}

/** Prepares a pair. The transforms leave a matcher alone, but have to reach a recorded value. */
export function prepareWithRecorded(actual: unknown, expected: unknown, comparison: Comparison): Pair {
  const record = comparison.transforms ? recordedIn(expected) : undefined
  if (!record?.given.length) return comparison.prepare([actual, expected])
  const [got, wanted] = comparison.prepare([actual, record.given[0]])
  return [got, matcherFor({ given: [wanted], site: record.site })]
}
