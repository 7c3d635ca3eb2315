import { inThisCall } from '../../calls/call.js'
import { assertion } from '../../define/assertion.js'
import { readOptions } from '../../errors/arguments.js'
import { misuse } from '../../errors/claim.js'
import { UsageError } from '../../errors/usage-error.js'
import { warnOf } from '../../errors/warnings.js'
import { queueOf } from '../../mailbox/mailbox.js'
import type { Queue } from '../../mailbox/queue.js'
import type { Mailbox } from '../../mailbox/types.js'
import { hasUnread, settle, throwIfBroken, wait } from '../../mailbox/wait.js'
import type { Report } from '../../report/failure.js'
import { show } from '../../report/show.js'
import { readTimeout, type Timeout } from '../../time/timeout.js'
import { type ErrorDescription, expectError } from '../throws.js'
import { warnOfLateMailbox } from './unwanted.js'
import { fakeClockNotes, mailboxFailure, timeoutFor, whyNoMore } from './waiting.js'

export interface End {
  /** The source has to fail with such an error, which is described as for `assertThrows`. */
  readonly throws?: ErrorDescription | undefined
  readonly timeout?: Timeout | undefined
}

function problemWith(queue: Queue, timeout: number, throws: unknown): Report | undefined {
  const { ending } = queue
  if (ending?.kind === 'failed' && ending.error instanceof UsageError) throw ending.error
  const wanted = throws === undefined ? 'end' : 'fail'
  if (ending?.kind !== 'failed' || ending.isInDecoding) throwIfBroken(queue)
  if (!ending || !queue.isOver || ending.kind === 'closed')
    return {
      headline: `The source did not ${wanted} ${whyNoMore(queue, timeout)}`,
      notes: ending ? [] : fakeClockNotes(),
      wanted: `its ${wanted}`,
    }
  if (ending.kind === 'failed' && throws === undefined)
    return {
      headline: 'The source failed',
      details: [`it threw ${show(ending.error)}`],
      cause: ending.error,
      wanted: 'its end',
    }
  if (ending.kind === 'ended' && !ending.error && throws !== undefined)
    return {
      headline: 'Expected the source to fail',
      details: ['it ended without an error'],
      right: throws,
      wanted: 'an error',
    }
  return hasUnread(queue)
    ? { headline: `Messages were left unread at the source's end`, right: [] }
    : undefined
}

/**
 * Asserts that the source ends without an error, and that no message is left unread. With `throws`, it has to fail
 * in that way instead. An exit code other than 0, a signal and a stream that is cut off count as errors for `throws`,
 * and get a warning without it. Resolves to the mailbox.
 *
 * @example
 * async function* pages() { yield 1 }
 * await flow(mailbox(pages())).receiveOnly(1).receiveEnd()
 */
export const receiveEnd: <T>(box: Mailbox<T>, options?: End) => Promise<Mailbox<T>> =
  /* @__PURE__ */ assertion(
    'receiveEnd(box, options?)',
    (given) => {
      const options = readOptions(given, ['throws', 'timeout'])
      const [length, checkError] = [readTimeout(options.timeout), expectError(options.throws)]
      return (box) => {
        const queue = queueOf(box)
        if (!queue.canEnd)
          throw misuse(
            "this mailbox's source never says that it has ended, as a stream, an iterable, an observable, a port, a worker or a socket does. Use refuteReceive, or receive its last event.",
          )
        if ('throws' in options && options.throws === undefined)
          warnOf(
            () =>
              '`throws` is undefined, as it may be after a cycle of imports, so no error is expected. Leave it out, or give Error.',
          )
        const timeout = timeoutFor(queue, length)
        const judge = inThisCall(() => {
          const problem = problemWith(queue, timeout, options.throws)
          if (problem) throw mailboxFailure(queue, problem)
          const { ending } = queue
          const error = ending && 'error' in ending ? ending.error : undefined
          if (options.throws !== undefined) checkError(error)
          else warnOfLateMailbox(queue)
          if (options.throws === undefined && error)
            warnOf(
              () =>
                `the source did not end well. ${(error as Error).message}. If that is meant, say so with \`throws\`, as in receiveEnd(box, { throws: Error }).`,
            )
          return box
        })
        // A wait that runs beside this one needs its turn to take its messages.
        return wait(queue, 'onlookers', timeout, () => 'pass')
          .then(() => settle(queue))
          .then(judge)
      }
    },
    { waits: 'always' },
  )
