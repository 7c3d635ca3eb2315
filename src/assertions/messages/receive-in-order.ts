import { passes, surelyAgree } from '../../compare/judge.js'
import { heldValue } from '../../compare/recorded-mark.js'
import type { Pattern } from '../../compare/types/expected.js'
import type { WiderPattern } from '../../compare/types/wider.js'
import { assertion } from '../../define/assertion.js'
import { wrongValue } from '../../errors/arguments.js'
import type { Mailbox } from '../../mailbox/types.js'
import { wait } from '../../mailbox/wait.js'
import { show } from '../../report/show.js'
import { PATTERN } from '../../rules/scope.js'
import type { Timeout } from '../../time/timeout.js'
import { type Hold, hold, notArrived, receiving } from './holding.js'

const holdAmongOthers: Hold = async (queue, patterns, timeout, held) => {
  const outcome = await wait(queue, 'takers', timeout, (entry) => {
    // Another wait may give back a message that came earlier.
    const isNext =
      entry.number > (held.at(-1)?.number ?? -1) && passes(entry.message, patterns[held.length], PATTERN)
    return isNext ? hold(entry, held, patterns.length) : 'pass'
  })
  if (outcome === 'stopped') return undefined
  const report = notArrived(queue, patterns, held.length, timeout)
  const [early] = queue
    .messages()
    .filter((message) => surelyAgree(message, report.right, PATTERN, Infinity))
    .map((message) => show(message))
  const previous = held.length > 0 ? [`after ${show(held.at(-1)?.message)}`] : []
  return {
    ...report,
    details: [...(report.details ?? []), ...previous, ...(early ? [`${early} came, but before that`] : [])],
  }
}

/**
 * Asserts that messages matching the patterns arrive in that order, with any others between them, within one
 * timeout for all. Consumes just those, and resolves to the mailbox.
 *
 * @example
 * const box = mailbox<string>()
 * ;['open', 'ping', 'close'].forEach(box.send)
 * await receiveInOrder(box, ['open', 'close'])
 */
export const receiveInOrder: <T, const E = never>(
  box: Mailbox<T>,
  patterns: readonly NoInfer<Pattern<T>>[] | WiderPattern<T[], E>,
  timeout?: Timeout,
) => Promise<Mailbox<T>> = /* @__PURE__ */ assertion(
  'receiveInOrder(box, patterns, timeout?)',
  (given, timeout) => {
    const patterns = heldValue(given)
    if (!Array.isArray(patterns) || patterns.length === 0)
      throw wrongValue(
        'the patterns',
        'a list of at least one (for one message, use assertReceive)',
        patterns,
      )
    return receiving([...patterns], timeout, holdAmongOthers)
  },
  { waits: 'always' },
)
