import { isUpdateAsked } from '../../../recording/protocol.js'
import { forgetJournal } from '../../update/journal.js'
import { failingTheRun, join, type Membership, SESSION_VARIABLE } from '../../update/session.js'

interface Vitest {
  readonly config: {
    readonly reporters: unknown[]
    readonly snapshotOptions?: { readonly updateSnapshot?: string }
  }
  readonly snapshot?: { readonly options?: { readonly updateSnapshot?: string } }
}

const withReporter = new WeakSet<object>()

/**
 * Vitest compiles a file once for all its workers, so none may change before the run is over. Its own process
 * joins the session for that long, and so is the one that writes.
 */
export function writeAtEndOfRun(vitest: Vitest): void {
  if (withReporter.has(vitest.config)) return
  withReporter.add(vitest.config)
  const session = `vitest-${process.pid}-${Math.round(performance.timeOrigin)}`
  process.env[SESSION_VARIABLE] = session
  let membership: Membership | undefined
  vitest.config.reporters.push({
    onTestRunStart() {
      const { updateSnapshot } = vitest.snapshot?.options ?? vitest.config.snapshotOptions ?? {}
      if (updateSnapshot === 'all' || isUpdateAsked()) membership = join(session, true)
      else forgetJournal(session)
    },
    onTestRunEnd() {
      failingTheRun(() => membership?.leave())
      membership = undefined
    },
  })
}
