// A wait for several messages holds each one, so that it can give them all back if it fails.

import type { Check } from '../../define/definition.js'
import { queueOf } from '../../mailbox/mailbox.js'
import type { Entry, Queue } from '../../mailbox/queue.js'
import type { Reaction } from '../../mailbox/wait.js'
import { throwIfBroken } from '../../mailbox/wait.js'
import type { Report } from '../../report/failure.js'
import { showExpected } from '../../report/reason.js'
import { PATTERN } from '../../rules/scope.js'
import { readTimeout } from '../../time/timeout.js'
import { checkPattern, fakeClockNotes, mailboxFailure, timeoutFor, whyNoMore } from './waiting.js'

/** Holds the messages that a wait wants, and says what went wrong, if anything did. */
export type Hold = (
  queue: Queue,
  patterns: readonly unknown[],
  timeout: number,
  held: Entry[],
) => Promise<Report | undefined>

export function hold(entry: Entry, held: Entry[], wanted: number): Reaction {
  entry.isHeld = true
  return held.push(entry) === wanted ? 'claim and stop' : 'claim'
}

export function nameOfMessage(index: number, patterns: readonly unknown[]): string {
  return patterns.length === 1 ? 'The message' : `Message ${index + 1} of ${patterns.length}`
}

/** The report of a wait that got no message for the pattern at `index`. */
export function notArrived(
  queue: Queue,
  patterns: readonly unknown[],
  index: number,
  timeout: number,
): Report {
  throwIfBroken(queue)
  const right = patterns[index]
  return {
    headline: `${nameOfMessage(index, patterns)} did not arrive ${whyNoMore(queue, timeout)}`,
    details: [`expected ${showExpected(right, { scope: PATTERN })}`],
    notes: queue.isOver ? [] : fakeClockNotes(),
    right,
  }
}

/** The check that takes what `holdAll` holds, or nothing if that has a problem. */
export function receiving(patterns: readonly unknown[], given: unknown, holdAll: Hold): Check {
  for (const pattern of patterns) checkPattern(pattern)
  const length = readTimeout(given)
  const receiveAll = async (queue: Queue, timeout: number): Promise<void> => {
    const held: Entry[] = []
    let problem: Report | undefined
    try {
      problem = await holdAll(queue, patterns, timeout, held)
    } catch (error) {
      queue.release(held)
      throw error
    }
    if (problem) {
      queue.release(held)
      throw mailboxFailure(queue, problem)
    }
    for (const entry of held) queue.remove(entry)
  }
  return (box) => {
    const queue = queueOf(box)
    return receiveAll(queue, timeoutFor(queue, length)).then(() => box)
  }
}
