import { endRun, newRun } from '../../calls/callback-run.js'
import { realDeadline, realTimer } from '../../mailbox/real-time.js'
import { scaled } from '../../time/timeout.js'
import { type Goal, givingUpOn } from './goals.js'
import { type Read, readOnce } from './read-once.js'

/** Milliseconds that the read at the deadline may take. */
const LAST_READ_GRACE = 100

export interface Pace {
  readonly timeout: number
  readonly interval: number
  readonly unless?: unknown
}

/** How a poll ended: with the value that it waited for, or with no such value. */
export type Polled = { readonly value: unknown } | { readonly last: Read | undefined; readonly reads: number }

export function poll(read: () => unknown, goal: Goal, { timeout, interval, unless }: Pace): Promise<Polled> {
  const { accepts } = givingUpOn(unless, goal)
  let isOver = false
  let isLastRead = false
  let cancelPause: (() => void) | undefined
  let cancelDeadline: (() => void) | undefined
  let last: Read | undefined
  let reads = 0
  const first = newRun(true)
  let run = first
  const outcome = new Promise<Polled>((resolve, reject) => {
    const giveUp = (): void => resolve({ last, reads })
    const tryOnce = async (): Promise<void> => {
      cancelPause = undefined
      run = { ...first }
      const latest = await readOnce(read, run)
      if (isOver) return
      last = latest
      reads++
      if ('value' in latest && accepts(latest)) resolve(latest)
      else if (isLastRead) giveUp()
      else cancelPause = realTimer(() => void tryOnce().catch(reject), interval)
    }
    const readOnceMore = (): void => {
      isLastRead = true
      // A read that is under way is the last one.
      if (cancelPause) {
        cancelPause()
        tryOnce().catch(reject)
      }
      // The deadline has a timer of its own, so that a read which hangs cannot outlast it.
      cancelDeadline = realDeadline(giveUp, scaled(LAST_READ_GRACE))
    }
    cancelDeadline = realTimer(readOnceMore, timeout)
    tryOnce().catch(reject)
  })
  return outcome.finally(() => {
    endRun(run)
    isOver = true
    cancelPause?.()
    cancelDeadline?.()
  })
}
