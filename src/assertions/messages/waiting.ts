import { focusOn } from '../../compare/focus.js'
import { cap } from '../../errors/caps.js'
import { misuse } from '../../errors/claim.js'
import { refusePromise } from '../../errors/unawaited.js'
import { count } from '../../language/text.js'
import { isMailbox } from '../../mailbox/mailbox.js'
import type { Queue } from '../../mailbox/queue.js'
import { isClockFaked } from '../../mailbox/real-time.js'
import { failure, type Report } from '../../report/failure.js'
import { repeatNotes } from '../../report/hints.js'
import { show } from '../../report/show.js'
import { EQUAL } from '../../rules/scope.js'
import { scaled } from '../../time/timeout.js'
import { kindOf } from '../../values/classes.js'
import { legibleText } from '../../values/encodings.js'
import { isBinary } from '../../values/reading.js'

const MAX_LISTED = 8

/** How long to wait for a message to come. */
export function timeoutFor(queue: Queue, given: number | undefined): number {
  return scaled(given ?? queue.timeout)
}

export function checkPattern(pattern: unknown): void {
  refusePromise('the pattern', pattern)
  if (isMailbox(pattern))
    throw misuse('the pattern is a mailbox. A step takes no subject: it gets that from the pipe.')
}

export function fakeClockNotes(): string[] {
  return isClockFaked()
    ? ['Fake timers are installed, and this wait ran on real time. Advance the clock if the code needs it.']
    : []
}

/** Why a wait got no further, to end a headline with. */
export function whyNoMore({ ending, isOver }: Queue, timeout: number): string {
  if (!ending || !isOver) return `within ${timeout} ms`
  return ending.kind === 'closed' ? 'before the mailbox was closed' : 'before the source ended'
}

/** A failure that lists what is queued. `left` is that list, unless the report has its own. */
export function mailboxFailure(queue: Queue, report: Report): Error {
  const messages = queue.messages()
  const rest = messages.length - cap(MAX_LISTED)
  const shown = focusOn(report.right, EQUAL)
  const listing = [
    messages.length === 0
      ? 'The mailbox is empty'
      : `The mailbox holds ${count(messages.length, 'message')}:`,
    ...messages.slice(0, cap(MAX_LISTED)).map((message) => `  ${show(message, shown, 90)}`),
    ...(rest > 0 ? [`  … and ${count(rest, 'more', 'more')}`] : []),
    ...(queue.unfinished
      ? [`A line has begun, and has not ended: ${show(queue.unfinished, shown, 90)}`]
      : []),
    ...(shown.modes.focus?.isAboutText &&
    messages.slice(0, 1).some((first) => isBinary(kindOf(first)) && legibleText(first))
      ? ['Bytes match no text. Give the mailbox { lines: true }, or decode them with `map`']
      : []),
    ...repeatNotes(messages, 'message'),
    ...(queue.isFull ? ['That is its limit, so the source was not read any further'] : []),
  ]
  return failure({ left: messages, ...report, notes: [...listing, ...(report.notes ?? [])] })
}
