import { isRefusal, refusal } from '../../../recording/protocol.js'
import { pendingChanges } from '../../update/conflicts.js'
import type { Period } from '../../update/edit/loosen.js'
import { Merger } from '../../update/edit/loosen.js'
import type { NewCode, Piece } from '../../update/edit/pieces.js'
import { mapCode } from '../../update/edit/pieces.js'
import type { Change, Entry } from '../../update/journal.js'
import { lifetime } from '../../update/session.js'
import type { Summary } from '../../update/write.js'
import { notWritten } from '../../update/write.js'

export interface Merged {
  readonly change: Change
  /** The places that differed. */
  readonly loosened: readonly string[]
}

const FLAKY =
  'So the test is flaky, and no `varying` is written for that. Make it give one value, or write a matcher by hand'

/** The key that a piece of new code is the value of, if the text before it ends in one. */
const keyBefore = (text: Piece | undefined): string =>
  /([\w$]+)['"]?\s*:\s*$/.exec(String(text).slice(-100))?.[1] ?? ''

/** The one change that holds for all of these. Throws a refusal if there is none. */
function merged(change: Change, others: readonly Change[]): Merged {
  const textsOf = ({ pieces }: Change): string =>
    JSON.stringify(pieces.filter((piece) => typeof piece === 'string'))
  if (others.some((one) => textsOf(one) !== textsOf(change)))
    throw refusal('a part of what is written held in one run and not in the other')
  const mergeWith = (second: Change): Merged => {
    const merger = new Merger()
    const pieces = mapCode(change.pieces, (code, at) =>
      merger.merge(code, (second.pieces[at] as NewCode).code, keyBefore(change.pieces[at - 1])),
    )
    const period: Period = [change.period[0], lifetime()[1]]
    return { change: { ...change, pieces, period }, loosened: [...new Set(merger.loosened)] }
  }
  // With several projects there are more than two values. The pair that differs most has to cover the others.
  const all = others.map(mergeWith).sort((one, another) => another.loosened.length - one.loosened.length)
  const [widest] = all as [Merged]
  if (all.some(({ loosened }) => loosened.some((place) => !widest.loosened.includes(place))))
    throw refusal('it differs in other places in each project')
  return widest
}

/** What two runs come to for one file. What cannot be written is added to the problems. */
export function mergeRuns(
  file: string,
  log: readonly Entry[],
  runs: readonly string[],
  { problems }: Summary,
): Merged[] {
  const byRun = runs.map((run) => pendingChanges(log, run, true))
  return [...new Set(byRun.flatMap((pending) => [...pending.keys()]))].flatMap((call) => {
    const found = byRun.flatMap((pending) => pending.get(call) ?? [])
    const [change, ...others] = found.flatMap((one) => [one.change, ...one.ofOtherProjects]) as [
      Change,
      ...Change[],
    ]
    const refuse = (reason: string): [] => {
      problems.push(notWritten(file, change, reason))
      return []
    }
    const problem = found.find((one) => one.problem)?.problem
    if (problem) return refuse(problem)
    const wasKept = log.some((entry) => entry.kind === 'kept' && entry.call === call)
    if (found.length < runs.length)
      return refuse(
        `${wasKept ? 'it held in one run and not in the other' : 'only one of the runs had a value for it'}. ${FLAKY}`,
      )
    try {
      return [merged(change, others)]
    } catch (error) {
      if (!isRefusal(error)) throw error
      return refuse(`${error.message}. ${FLAKY}`)
    }
  })
}
