import { inThisCall } from '../calls/call.js'
import { misuse } from '../errors/claim.js'
import { type Entry, type Queue, tooManyUnread } from './queue.js'
import { nextTurn, realDeadline, realSleep } from './real-time.js'

/** What a wait makes of one message: nothing, a claim on it, or the end of the wait. */
export type Reaction = 'pass' | 'claim' | 'claim and stop' | 'stop'

export type Outcome = 'stopped' | 'timed out' | 'ended'

/**
 * Shows `react` the unread messages and then each arrival, until it stops, time is up, or no more
 * can come. It has to hold or remove an entry that it claims.
 */
export function wait(
  queue: Queue,
  role: 'takers' | 'onlookers',
  timeout: number,
  reactTo: (entry: Entry) => Reaction,
): Promise<Outcome> {
  const react = inThisCall(reactTo)
  return new Promise((resolve, reject) => {
    for (const entry of queue.entries()) if (react(entry).endsWith('stop')) return resolve('stopped')
    if (queue.isOver) return resolve('ended')

    const finish = (outcome: Outcome): void => {
      queue[role].delete(listener)
      cancelTimer()
      resolve(outcome)
    }
    const listener = {
      offer(entry: Entry): boolean {
        try {
          const reaction = react(entry)
          if (reaction.endsWith('stop')) finish('stopped')
          return reaction.startsWith('claim')
        } catch (error) {
          // A broken predicate is the wait's problem, not the sender's.
          reject(error)
          finish('stopped')
          return false
        }
      },
      onEnd: () => finish('ended'),
    }
    // On a busy machine the timer can fire ahead of a message that came in time.
    const cancelTimer = realDeadline(() => finish('timed out'), timeout)
    queue[role].add(listener)
  })
}

export function hasUnread(queue: Queue): boolean {
  return !queue.entries().next().done
}

/** Gives messages that were sent back to back with the last one the time to arrive. */
export async function settle(queue: Queue): Promise<void> {
  if (queue.lag > 0 && !queue.ending && !hasUnread(queue)) await realSleep(queue.lag)
  // Two turns, as a source that is being pulled rests for one now and then.
  await nextTurn()
  await nextTurn()
}

/** Throws the source's error, or the limit's, if one of them is why nothing more came. */
export function throwIfBroken(queue: Queue): void {
  const { ending } = queue
  if (ending?.kind === 'failed') throw ending.error
  if (ending?.kind === 'overflowed') throw tooManyUnread()
  throwIfHeldBack(queue)
}

export function throwIfHeldBack(queue: Queue): void {
  if (queue.ending || queue.isFull || !queue.isHeldBack()) return
  throw misuse(
    "something else holds the stream paused, with data in it that the mailbox has not seen. Remove its 'readable' listener, or resume it.",
  )
}
