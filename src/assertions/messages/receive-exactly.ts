import { inThisCall } from '../../calls/call.js'
import type { Matcher } from '../../compare/create-matcher.js'
import type { Findings } from '../../compare/findings.js'
import { explain, passes, surelyAgree } from '../../compare/judge.js'
import { definitionOfMatcher } from '../../compare/matcher-protocol.js'
import { heldValue } from '../../compare/recorded-mark.js'
import type { Pattern } from '../../compare/types/expected.js'
import type { WiderPattern } from '../../compare/types/wider.js'
import { assertion } from '../../define/assertion.js'
import type { Check } from '../../define/definition.js'
import { wrongValue } from '../../errors/arguments.js'
import { count } from '../../language/text.js'
import type { Entry, Queue } from '../../mailbox/queue.js'
import type { Mailbox } from '../../mailbox/types.js'
import { hasUnread, settle, throwIfBroken, throwIfHeldBack, wait } from '../../mailbox/wait.js'
import { inAnyOrder } from '../../matchers/collections.js'
import type { Judgement } from '../../recording/update.js'
import { judge } from '../../recording/update.js'
import type { Report } from '../../report/failure.js'
import { show } from '../../report/show.js'
import { PLAIN_MATCH } from '../../rules/comparison.js'
import { PATTERN } from '../../rules/scope.js'
import type { Timeout } from '../../time/timeout.js'
import { type Hold, hold, nameOfMessage, notArrived, receiving } from './holding.js'
import { warnOfLateMailbox } from './unwanted.js'
import { fakeClockNotes, whyNoMore } from './waiting.js'

/** How far past the first stray message a failure looks, to tell whether one was skipped, repeated or moved. */
const LOOK_AHEAD = 50

/** The messages against the patterns as two lists, if the stray one has its place elsewhere or another has this one. */
function misplacement(
  held: readonly Entry[],
  unread: readonly unknown[],
  patterns: readonly unknown[],
): Findings | undefined {
  const at = held.length
  const rest = unread.slice(0, LOOK_AHEAD)
  const fits = (message: unknown, pattern: unknown): boolean =>
    surelyAgree(message, pattern, PATTERN, Infinity)
  const near = patterns.slice(Math.max(0, at - LOOK_AHEAD), at + LOOK_AHEAD)
  if (!near.some((pattern) => fits(rest[0], pattern)) && !rest.some((message) => fits(message, patterns[at])))
    return undefined
  // The patterns after the last one that has its message may yet get theirs.
  const end = patterns
    .slice(0, at + LOOK_AHEAD)
    .findLastIndex((pattern, index) => index >= at && rest.some((message) => fits(message, pattern)))
  const messages = [...held.map(({ message }) => message), ...rest]
  const findings = explain(messages, patterns.slice(0, Math.max(at, end) + 1), PATTERN)
  return findings.mismatches[0]?.trail?.length === 1 || findings.mismatches[0]?.trail === undefined
    ? findings
    : undefined
}

function mismatchAt(index: number, left: unknown, patterns: readonly unknown[], findings: Findings): Report {
  return {
    headline: `${nameOfMessage(index, patterns)} does not match`,
    findings,
    left,
    right: patterns[index],
  }
}

/** A message that meets a recorded value is judged last, once it is known that no other was meant. */
const holdInOrder: Hold = async (queue, patterns, timeout, held) => {
  const judgements: Judgement[] = []
  const misplaced = inThisCall(misplacement)
  let stray: Entry | undefined
  const outcome = await wait(queue, 'takers', timeout, (entry) => {
    const judgement = judge([entry.message, patterns[held.length]], PLAIN_MATCH)
    judgements.push(judgement)
    if (!judgement.findings || judgement.conclude) return hold(entry, held, patterns.length)
    stray = entry
    return 'stop'
  })
  if (stray) {
    const findings =
      (patterns.length > 1 && misplaced(held, queue.messages(), patterns)) || judgements.at(-1)?.findings
    return mismatchAt(held.length, stray.message, patterns, findings as Findings)
  }
  const problem =
    outcome === 'stopped' ? await surplus(queue, patterns) : notArrived(queue, patterns, held.length, timeout)
  if (problem) return problem
  for (const [index, { conclude }] of judgements.entries()) {
    const findings = conclude?.()
    if (findings) return mismatchAt(index, held[index]?.message, patterns, findings)
  }
  return undefined
}

const holdInAnyOrder: Hold = async (queue, patterns, timeout, held) => {
  const matches = inThisCall(passes)
  const outcome = await wait(queue, 'takers', timeout, (entry) => hold(entry, held, patterns.length))
  const messages = held.map(({ message }) => message)
  const wanted = inAnyOrder(patterns)
  if (outcome === 'stopped' && matches(messages, wanted, PATTERN)) return surplus(queue, patterns)
  if (outcome !== 'stopped') throwIfBroken(queue)
  const findings = explain([...messages, ...queue.messages()], wanted, PATTERN)
  const arrivals = `${held.length} of ${count(patterns.length, 'message')} arrived ${whyNoMore(queue, timeout)}`
  const headline = outcome === 'stopped' ? 'The messages do not match, in any order' : `Only ${arrivals}`
  return { headline, findings, notes: outcome === 'timed out' ? fakeClockNotes() : [], right: patterns }
}

async function surplus(queue: Queue, patterns: readonly unknown[]): Promise<Report | undefined> {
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

const holdNone: Hold = (queue, patterns) =>
  surplus(queue, patterns).then(inThisCall((problem) => problem ?? void warnOfLateMailbox(queue)))

function receivingJust(patterns: readonly unknown[], given: unknown, holdAll = holdInOrder): Check {
  return receiving(patterns, given, patterns.length > 0 ? holdAll : holdNone)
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
export const receiveOnly: <T, const E = never>(
  box: Mailbox<T>,
  pattern: NoInfer<Pattern<T>> | WiderPattern<T, E>,
  timeout?: Timeout,
) => Promise<Mailbox<T>> = /* @__PURE__ */ assertion(
  'receiveOnly(box, pattern, timeout?)',
  (pattern, timeout) => receivingJust([pattern], timeout),
  { waits: 'always' },
)

/**
 * Asserts that messages matching the patterns arrive in that order, within one timeout for all, and
 * that no other is waiting. Consumes them and resolves to the mailbox.
 * Given `inAnyOrder([…])`, it takes them in any order.
 *
 * @example
 * const box = mailbox<string>()
 * box.send('opened')
 * box.send('closed')
 * await receiveExactly(box, ['opened', /^clos/])
 */
export const receiveExactly: <T, const E = never>(
  box: Mailbox<T>,
  patterns: readonly NoInfer<Pattern<T>>[] | Matcher | WiderPattern<T[], E>,
  timeout?: Timeout,
) => Promise<Mailbox<T>> = /* @__PURE__ */ assertion(
  'receiveExactly(box, patterns, timeout?)',
  (given, timeout) => {
    const patterns = heldValue(given)
    const unordered = definitionOfMatcher(patterns)?.itemsInAnyOrder
    if (unordered) return receivingJust([...unordered], timeout, holdInAnyOrder)
    if (!Array.isArray(patterns))
      throw wrongValue(
        'the patterns',
        'a list, or inAnyOrder([…]) (for one message, use receiveOnly)',
        patterns,
      )
    return receivingJust([...patterns], timeout)
  },
  { waits: 'always' },
)
