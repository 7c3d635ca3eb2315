import type { CallEntry, Change, Entry } from './journal.js'

export const TWO_VALUES =
  'this call is reached with two different values. Give each value a recorded() of its own, or put a matcher on what varies'

/**
 * What still counts of all that is known of one call. When a test file runs again, as in a watch mode, what it found
 * before is dropped. What was written for it counts until it has passed with that.
 */
export function currentEntries(log: readonly Entry[], call: string, run: string): CallEntry[] {
  const [latest, confirmed] = [new Map<string, string>(), new Set<string>()]
  const own = log.filter((entry): entry is CallEntry => entry.kind !== 'settled' && entry.call === call)
  const counts = ({ kind, by, member, run: ownRun }: CallEntry): boolean => {
    if (kind === 'written' || kind === 'put back') return !confirmed.has(by)
    if (!latest.has(by)) latest.set(by, member)
    if (kind === 'kept') confirmed.add(by)
    return ownRun === run && latest.get(by) === member
  }
  return own.reverse().filter(counts).reverse()
}

/** An entry that says the call needs another value than `change` gives it. With `mergesProjects`, each project is one more run. */
export function conflictWith(
  change: Change,
  entries: readonly CallEntry[],
  mergesProjects: boolean,
): CallEntry | undefined {
  return entries.find((other) => {
    if (other.content !== change.content) return false
    if (other.kind !== 'changed') return true
    return (
      !other.isUndo &&
      other.signature !== change.signature &&
      !(mergesProjects && other.project !== change.project)
    )
  })
}

export const UNCERTAIN_PLACE =
  'the place of this call is not certain, as after a plugin that moves lines. Turn source maps on, and call recorded() directly'

export interface Pending {
  readonly change: Change
  readonly ofOtherProjects: readonly Change[]
  /** Why it must not be written. */
  readonly problem: string | undefined
}

/** The changes of a run that have been neither written nor refused, by call. */
export function pendingChanges(
  log: readonly Entry[],
  run: string,
  mergesProjects = false,
): Map<string, Pending> {
  const recent = log.slice(log.findLastIndex(({ kind }) => kind === 'settled') + 1)
  const isLost = recent.some((entry) => entry.kind === 'lost' && entry.run === run)
  const pending = new Map<string, Pending>()
  for (const change of recent) {
    if (change.kind !== 'changed' || change.run !== run || pending.has(change.call)) continue
    const entries = currentEntries(log, change.call, run)
    const problem = isLost
      ? UNCERTAIN_PLACE
      : !change.isUndo && conflictWith(change, entries, mergesProjects) && TWO_VALUES
    const ofOtherProjects = entries.filter(
      (other): other is Change =>
        mergesProjects && other.kind === 'changed' && other.project !== change.project,
    )
    pending.set(change.call, { change, ofOtherProjects, problem: problem || undefined })
  }
  return pending
}
