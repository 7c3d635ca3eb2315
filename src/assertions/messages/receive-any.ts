import { inThisCall } from '../../calls/call.js'
import { focusOn } from '../../compare/focus.js'
import { agree, explain, passes } from '../../compare/judge.js'
import { nearestCounterparts } from '../../compare/order-free/nearest.js'
import { heldValue } from '../../compare/recorded-mark.js'
import type { Pattern } from '../../compare/types/expected.js'
import type { WiderPattern } from '../../compare/types/wider.js'
import { assertion } from '../../define/assertion.js'
import type { Check } from '../../define/definition.js'
import type { Matched, Written } from '../../define/types/narrowing.js'
import { warnOfMissing } from '../../errors/warnings.js'
import { queueOf } from '../../mailbox/mailbox.js'
import { DEFAULT_TIMEOUT, type Entry, type Queue, tooManyUnread } from '../../mailbox/queue.js'
import type { Mailbox } from '../../mailbox/types.js'
import { throwIfBroken, wait } from '../../mailbox/wait.js'
import { anything } from '../../matchers/predicates.js'
import { showExpected } from '../../report/reason.js'
import { show } from '../../report/show.js'
import { EQUAL, PATTERN } from '../../rules/scope.js'
import { readTimeout, type Timeout } from '../../time/timeout.js'
import { isObject } from '../../values/keys.js'
import {
  lookAgainAtMessages,
  warnOfLateMailbox,
  warnOfTimeoutAsPattern,
  warnOfUnfinishedLine,
} from './unwanted.js'
import { checkPattern, fakeClockNotes, mailboxFailure, timeoutFor, whyNoMore } from './waiting.js'

const MAX_SEARCHED_FOR_NEAREST = 1000

function firstMatch(queue: Queue, pattern: unknown, judge = agree): Entry | undefined {
  for (const entry of queue.entries()) if (judge(entry.message, pattern, PATTERN)) return entry
  return undefined
}

function noMatch(queue: Queue, pattern: unknown, when: string, notes: string[] = []): Error {
  throwIfBroken(queue)
  const messages = queue.messages().slice(0, MAX_SEARCHED_FOR_NEAREST)
  const [nearest] = isObject(pattern) ? nearestCounterparts(messages, [pattern], PATTERN) : []
  const findings = nearest === undefined ? undefined : explain(messages[nearest], pattern, PATTERN)
  const details = [
    `expected ${showExpected(pattern, { scope: PATTERN })}`,
    ...(findings ? ['The nearest message differs in:'] : []),
  ]
  return mailboxFailure(queue, {
    headline: `No matching message ${when}`,
    details,
    findings,
    notes,
    right: pattern,
  })
}

function requireNone(queue: Queue, found: Entry | undefined, pattern: unknown): void {
  if (found) {
    const report = {
      headline: 'Received a message that should not come',
      details: [`got ${show(found.message, focusOn(pattern, EQUAL))}`],
    }
    throw mailboxFailure(queue, { ...report, left: found.message, right: pattern, wanted: 'no such message' })
  }
  throwIfBroken(queue)
  // The source has been paused, and what it still holds could match.
  if (queue.isFull && !queue.ending) throw tooManyUnread()
  warnOfUnfinishedLine(queue, pattern)
  warnOfLateMailbox(queue)
}

function taking(
  pattern: unknown,
  given: unknown,
  resultOf: (box: unknown, message: unknown) => unknown,
): Check {
  checkPattern(pattern)
  const length = readTimeout(given)
  return (box) => {
    const queue = queueOf(box)
    const timeout = timeoutFor(queue, length)
    let taken: Entry | undefined
    return wait(queue, 'takers', timeout, (entry) => {
      if (!passes(entry.message, pattern, PATTERN)) return 'pass'
      queue.remove(entry)
      taken = entry
      return 'claim and stop'
    }).then((outcome) => {
      if (taken) return resultOf(box, taken.message)
      throw noMatch(
        queue,
        pattern,
        `arrived ${whyNoMore(queue, timeout)}`,
        outcome === 'timed out' ? fakeClockNotes() : [],
      )
    })
  }
}

/**
 * Asserts that some message, queued or yet to come, matches the pattern. Consumes just that one and
 * resolves to the mailbox.
 *
 * @example
 * const box = mailbox<string>()
 * box.send('noise')
 * box.send('saved')
 * await assertReceive(box, 'saved')
 */
export const assertReceive: <T, const E = never>(
  box: Mailbox<T>,
  pattern: NoInfer<Pattern<T>> | WiderPattern<T, E>,
  timeout?: Timeout,
) => Promise<Mailbox<T>> = /* @__PURE__ */ assertion(
  'assertReceive(box, pattern, timeout?)',
  (pattern, timeout) => taking(pattern, timeout, (box) => box),
  { waits: 'always' },
)

/**
 * As `assertReceive`, but resolves to the message, narrowed by the pattern. Without one it takes the next message.
 *
 * @example
 * const box = mailbox<{ type: 'saved'; id: number } | { type: 'failed' }>()
 * box.send({ type: 'saved', id: 7 })
 * const { id } = await receive(box, { type: 'saved' })
 * assertEq(id, 7)
 */
export const receive: <T, const P extends Pattern<T> = Pattern<T>, const E = never>(
  box: Mailbox<T>,
  pattern?: Written<T, P> | WiderPattern<T, E>,
  timeout?: Timeout,
) => Promise<Matched<T, P>> = /* @__PURE__ */ assertion(
  'receive(box, pattern?, timeout?)',
  (...args) => {
    const [pattern = anything, timeout] = args
    const check = taking(pattern, timeout, (_, message) => message)
    return (box) => {
      if (args.length > 0 && args[0] === undefined)
        warnOfMissing('the pattern', 'Write `anything` for any message, or equalTo(undefined)')
      return check(box)
    }
  },
  { waits: 'always' },
)

/**
 * Asserts that no message matches the pattern during the whole wait, and resolves to the mailbox.
 *
 * @example
 * await refuteReceive(mailbox<string>(), /error/, 10)
 */
export const refuteReceive: <T, const E = never>(
  box: Mailbox<T>,
  pattern?: NoInfer<Pattern<T>> | WiderPattern<T, E>,
  timeout?: Timeout,
) => Promise<Mailbox<T>> = /* @__PURE__ */ assertion(
  'refuteReceive(box, pattern?, timeout?)',
  (pattern = anything, given) => {
    checkPattern(heldValue(pattern))
    const timeout = readTimeout(given) ?? DEFAULT_TIMEOUT
    return (box) => {
      const queue = queueOf(box)
      const seen: unknown[] = []
      let found: Entry | undefined
      return wait(queue, 'onlookers', timeout, (entry) => {
        if (agree(entry.message, pattern, PATTERN)) found = entry
        seen.push(entry.message)
        return found ? 'stop' : 'pass'
      }).then(
        inThisCall(() => {
          requireNone(queue, found, pattern)
          lookAgainAtMessages(seen, pattern)
          if (given === undefined) warnOfTimeoutAsPattern(seen, pattern)
          return box
        }),
      )
    }
  },
  { waits: 'always' },
)

/**
 * Asserts that a matching message is queued right now. Consumes it and returns the mailbox.
 *
 * @example
 * const box = mailbox<number>()
 * ;[1, 2].forEach(box.send)
 * assertReceived(box, 2)
 */
export const assertReceived: <T, const E = never>(
  box: Mailbox<T>,
  pattern: NoInfer<Pattern<T>> | WiderPattern<T, E>,
) => Mailbox<T> = /* @__PURE__ */ assertion('assertReceived(box, pattern)', (pattern) => {
  checkPattern(pattern)
  return (box) => {
    const queue = queueOf(box)
    const found = firstMatch(queue, pattern, passes)
    if (!found) throw noMatch(queue, pattern, 'is waiting')
    queue.remove(found)
    return box
  }
})

/**
 * Asserts that no matching message is queued right now, and returns the mailbox.
 *
 * @example
 * refuteReceived(mailbox<string>(), /error/)
 */
export const refuteReceived: <T, const E = never>(
  box: Mailbox<T>,
  pattern?: NoInfer<Pattern<T>> | WiderPattern<T, E>,
) => Mailbox<T> = /* @__PURE__ */ assertion('refuteReceived(box, pattern?)', (pattern = anything) => {
  checkPattern(heldValue(pattern))
  return (box) => {
    const queue = queueOf(box)
    requireNone(queue, firstMatch(queue, pattern), pattern)
    lookAgainAtMessages(queue.messages(), pattern)
    return box
  }
})
