import { isUpdateAsked } from '../../../recording/protocol.js'
import { forgetJournal } from '../../update/journal.js'
import { lead, SESSION_VARIABLE } from '../../update/session.js'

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
 * leads the session, and writes then.
 */
export function writeAtEndOfRun(vitest: Vitest): void {
  if (withReporter.has(vitest.config)) return
  withReporter.add(vitest.config)
  const session = `vitest-${process.pid}-${Math.round(performance.timeOrigin)}`
  process.env[SESSION_VARIABLE] = session
  let write: (() => void) | undefined
  vitest.config.reporters.push({
    onTestRunStart() {
      const { updateSnapshot } = vitest.snapshot?.options ?? vitest.config.snapshotOptions ?? {}
      if (updateSnapshot === 'all' || isUpdateAsked()) write = lead(import.meta.url, session)
      else forgetJournal(session)
    },
    onTestRunEnd() {
      write?.()
      write = undefined
    },
  })
}
