import { type CallbackRun, runAs } from '../../calls/callback-run.js'
import { explain } from '../../compare/judge.js'
import { refuseUnrunStep } from '../../define/callbacks.js'
import { expectCounts } from '../../define/counting.js'
import { isAssertionFailure } from '../../errors/assertion-error.js'
import { UsageError } from '../../errors/usage-error.js'
import { isThenable } from '../../language/promises.js'
import { oneLine } from '../../language/text.js'
import type { Report } from '../../report/failure.js'
import { show } from '../../report/show.js'
import { PATTERN } from '../../rules/scope.js'
import { withoutColour } from '../../values/encodings.js'

/** What one call of a user's reader came to. `ranCheck` says that an assertion ran in it. */
export type Read = { readonly value: unknown; readonly ranCheck: boolean } | { readonly error: unknown }

/** A caller that stops waiting has to end the `run` itself, as the read may never do so. */
export async function readOnce(read: () => unknown, run: CallbackRun): Promise<Read> {
  try {
    const before = expectCounts()
    const result = runAs(run, read, true)
    const value = isThenable(result) ? await result : refuseUnrunStep(result)
    const ranExpect = expectCounts().some((count, at) => count > (before[at] as number))
    return { value, ranCheck: run.judgements > 0 || ranExpect }
  } catch (error) {
    if (error instanceof UsageError) throw error
    return { error }
  }
}

const MAX_LINES = 60

/** The part of a failure that says why a read was no good. `which` names the read. */
export function reportOn(read: Read, pattern: unknown, which: string): Partial<Report> {
  if ('value' in read)
    return { details: [`${which} gave:`], findings: explain(read.value, pattern, PATTERN), left: read.value }
  const { error } = read
  if (!isAssertionFailure(error)) return { details: [`${which} threw ${show(error)}`], cause: error }
  const lines = withoutColour(error.message)
    .split('\n', MAX_LINES)
    .filter((line) => line.trim() !== '')
  return { details: [`${which} failed:`, ...lines.map((line) => `  ${oneLine(line, 1000)}`)], cause: error }
}
