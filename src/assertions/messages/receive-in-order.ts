import type { Pattern } from '../../compare/expected.js'
import { agree, explain } from '../../compare/judge.js'
import { assertion } from '../../define/assertion.js'
import type { Check } from '../../define/definition.js'
import { wrongValue } from '../../errors/arguments.js'
import { count } from '../../language/text.js'
import { queueOf } from '../../mailbox/mailbox.js'
import type { Entry, Queue } from '../../mailbox/queue.js'
import type { Mailbox } from '../../mailbox/types.js'
import { hasUnread, type Reaction, settle, throwIfBroken, throwIfHeldBack, wait } from '../../mailbox/wait.js'
import type { Report } from '../../report/failure.js'
import { showExpected } from '../../report/reason.js'
import { show } from '../../report/show.js'
import { PATTERN } from '../../rules/scope.js'
import {
  checkPattern,
  fakeClockNotes,
  mailboxFailure,
  readTimeout,
  type Timeout,
  whyNoMore,
} from './waiting.js'

function nameOf(index: number, patterns: readonly unknown[]): string {
  return patterns.length === 1 ? 'The message' : `Message ${index + 1} of ${patterns.length}`
}

/** Holds the messages that match, in order, and says what went wrong, if anything did. */
async function holdInOrder(
  queue: Queue,
  patterns: readonly unknown[],
  timeout: number,
  held: Entry[],
): Promise<Report | undefined> {
  let stray: Entry | undefined
  const react = (entry: Entry): Reaction => {
    if (!agree(entry.message, patterns[held.length], PATTERN)) {
      stray = entry
      return 'stop'
    }
    entry.isHeld = true
    return held.push(entry) === patterns.length ? 'claim and stop' : 'claim'
  }
  const outcome = patterns.length > 0 ? await wait(queue, 'takers', timeout, react) : 'stopped'
  const right = patterns[held.length]
  if (stray) {
    const findings = explain(stray.message, right, PATTERN)
    return {
      headline: `${nameOf(held.length, patterns)} does not match`,
      findings,
      left: stray.message,
      right,
    }
  }
  if (outcome !== 'stopped') {
    throwIfBroken(queue)
    const headline = `${nameOf(held.length, patterns)} did not arrive ${whyNoMore(queue, timeout)}`
    const notes = outcome === 'timed out' ? fakeClockNotes() : []
    return { headline, details: [`expected ${showExpected(right, { scope: PATTERN })}`], notes, right }
  }
  await settle(queue)
  if (hasUnread(queue)) {
    const [extra] = queue.entries()
    const headline = `Expected ${patterns.length === 0 ? 'no messages' : `only ${count(patterns.length, 'message')}`}`
    return { headline, details: [`unexpected ${show(extra?.message)}`], right: patterns }
  }
  throwIfHeldBack(queue)
  // An error that follows the expected messages is for the next wait to find.
  if (patterns.length === 0 || queue.ending?.kind === 'overflowed') throwIfBroken(queue)
  return undefined
}

function receiving(patterns: readonly unknown[], given: unknown): Check {
  for (const pattern of patterns) checkPattern(pattern)
  const timeout = readTimeout(given)
  const receiveAll = async (queue: Queue): Promise<void> => {
    const held: Entry[] = []
    const problem = await holdInOrder(queue, patterns, timeout, held).catch((error: unknown) => {
      queue.release(held)
      throw error
    })
    if (problem) {
      queue.release(held)
      throw mailboxFailure(queue, problem)
    }
    for (const entry of held) queue.remove(entry)
  }
  return (box) => receiveAll(queueOf(box)).then(() => box)
}

/**
 * Asserts that the next message matches the pattern and that no other is waiting. Consumes it and
 * resolves to the mailbox. The timeout defaults to 100 ms of real time.
 *
 * @example
 * const box = mailbox<{ type: string; id: number }>()
 * box.sendAfter({ type: 'saved', id: 7 }, 5)
 * await receiveOnly(box, { type: 'saved' }, [5, 'seconds'])
 */
export const receiveOnly: <T>(
  box: Mailbox<T>,
  pattern: NoInfer<Pattern<T>>,
  timeout?: Timeout,
) => Promise<Mailbox<T>> = /* @__PURE__ */ assertion(
  'receiveOnly(box, pattern, timeout?)',
  (pattern, timeout) => receiving([pattern], timeout),
  { waits: true },
)

/**
 * Asserts that messages matching the patterns arrive in that order, within one timeout for all, and
 * that no other is waiting. Consumes them and resolves to the mailbox.
 *
 * @example
 * const box = mailbox<string>()
 * box.send('opened')
 * box.send('closed')
 * await receiveExactly(box, ['opened', /^clos/])
 */
export const receiveExactly: <T>(
  box: Mailbox<T>,
  patterns: readonly NoInfer<Pattern<T>>[],
  timeout?: Timeout,
) => Promise<Mailbox<T>> = /* @__PURE__ */ assertion(
  'receiveExactly(box, patterns, timeout?)',
  (patterns, timeout) => {
    if (!Array.isArray(patterns))
      throw wrongValue('the patterns', 'a list (for one message, use receiveOnly)', patterns)
    return receiving([...patterns], timeout)
  },
  { waits: true },
)
