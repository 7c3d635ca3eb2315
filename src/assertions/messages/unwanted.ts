import { surelyAgree } from '../../compare/judge.js'
import { definitionOfMatcher, sortSoughtBy } from '../../compare/matcher-protocol.js'
import { warnOf } from '../../errors/warnings.js'
import type { Queue } from '../../mailbox/queue.js'
import { IN_SEARCHES } from '../../refuting/allowances.js'
import type { Excerpt } from '../../refuting/second-look.js'
import { doubtOf } from '../../refuting/second-look.js'
import { show } from '../../report/show.js'
import { PATTERN } from '../../rules/scope.js'
import { isPlain } from '../../values/classes.js'
import { decodedText, parsedJson } from '../../values/encodings.js'
import type { Fields } from '../../values/keys.js'
import { hasMethods, isObject } from '../../values/keys.js'
import { readProperty } from '../../values/lookups.js'
import { isMatcher } from '../../values/marks/matchers.js'
import { MISSING } from '../../values/missing.js'

/** For a pattern that reads as a timeout, which messages it could be meant for. */
function kindOfTimeout(pattern: unknown): ((message: unknown) => boolean) | undefined {
  if (typeof pattern === 'number') return (message) => typeof message === 'number'
  const isUnit = (name: unknown): boolean =>
    typeof name === 'string' && /^(milli)?seconds?$|^minutes?$/.test(name)
  if (Array.isArray(pattern))
    return pattern.length === 2 && typeof pattern[0] === 'number' && isUnit(pattern[1])
      ? Array.isArray
      : undefined
  const [key, other] = isPlain(pattern) ? Object.keys(pattern) : []
  if (key === undefined || other !== undefined) return undefined
  const length = (pattern as Fields)[key]
  const isLength = typeof length === 'number' || Array.isArray(length)
  return isLength && (key === 'timeout' || isUnit(key))
    ? (message) => readProperty(message, key) !== MISSING
    : undefined
}

/** Warns if the pattern, by all that came, was meant as a timeout. */
export function warnOfTimeoutAsPattern(messages: readonly unknown[], pattern: unknown): void {
  const isOfItsKind = kindOfTimeout(pattern)
  if (!isOfItsKind || messages.length === 0 || messages.some((message) => isOfItsKind(message))) return
  warnOf(
    () =>
      `the pattern ${show(pattern)} looks like a timeout, and no message that came is of its kind. The timeout goes after the pattern: refuteReceive(box, anything, 500). If it is a pattern, write equalTo(…).`,
  )
}

/** A pattern such as not('ping') matches nearly anything, and so says nothing about what was meant. */
function isChoosy(pattern: unknown, like: unknown): boolean {
  const blank = Array.isArray(like) ? [] : isObject(like) ? {} : typeof like === 'string' ? '' : undefined
  return !surelyAgree(blank, pattern, PATTERN, Infinity)
}

function excerptsOf(message: unknown): Excerpt[] {
  const mapping = (what: string, map: string): string =>
    `${what}. Pick it in the mailbox, as in mailbox(source, event, { map: ${map} })`
  if (Array.isArray(message))
    return message.slice(0, 1).map((value) => ({
      value,
      advice: mapping('a message is a list of arguments, of which the first matches', '([first]) => first'),
    }))
  if (isObject(message) && !isPlain(message) && hasMethods(message, 'preventDefault') && 'detail' in message)
    return [
      {
        value: message.detail,
        advice: mapping('a message is an event, whose detail matches', '(event) => event.detail'),
      },
    ]
  const advice =
    'a message would match once it is decoded. Write json(…), give the mailbox { lines: true }, or decode in the mailbox, as in mailbox(source, { map: (raw) => JSON.parse(String(raw)) })'
  return [decodedText(message), parsedJson(message)]
    .filter((value) => value !== undefined && value !== MISSING && value !== message)
    .map((value) => ({ value, advice }))
}

/** The second look at the messages that a refutation has let pass. */
export function lookAgainAtMessages(messages: readonly unknown[], pattern: unknown): void {
  const isExact = definitionOfMatcher(pattern)?.isExact
  const isOpen =
    typeof pattern === 'function' ||
    (isMatcher(pattern) && !sortSoughtBy(pattern) && !definitionOfMatcher(pattern)?.pattern)
  warnOf(() =>
    doubtOf({
      values: messages,
      sought: [pattern],
      scope: PATTERN,
      generosity: { allowances: [...IN_SEARCHES, 'part of text'] },
      excerptsOf: (message) =>
        isExact ? [] : excerptsOf(message).filter(({ value }) => !isOpen || isChoosy(pattern, value)),
    }),
  )
}

/** A mailbox that was made too late has heard nothing, whatever the source sent. */
export function warnOfLateMailbox(queue: Queue): void {
  if (queue.wasLate && queue.arrivals === 0)
    warnOf(
      () =>
        'the source had ended before this mailbox was made, so it could not have heard anything. Make the mailbox before the action.',
    )
}

export function warnOfUnfinishedLine({ unfinished }: Queue, pattern: unknown): void {
  if (unfinished === '') return
  warnOf(
    () =>
      surelyAgree(unfinished, pattern, PATTERN, Infinity) &&
      'a line that has not ended yet would match. Wait for the end of the source first, with a longer timeout.',
  )
}
