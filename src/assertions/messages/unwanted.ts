import { agree } from '../../compare/judge.js'
import { matchesOnceDecoded } from '../../compare/refuting/encodings.js'
import { misuse } from '../../errors/claim.js'
import { show } from '../../report/show.js'
import { PATTERN } from '../../rules/scope.js'
import { isPlain } from '../../values/classes.js'
import type { Fields } from '../../values/keys.js'
import { readProperty } from '../../values/lookups.js'
import { MISSING } from '../../values/missing.js'

/** Watches the messages that a refutation has let pass, to tell whether it looked for the right thing. */
export interface Lookout {
  /** Whether a message is the unwanted one. Throws for one that would be, once it was decoded. */
  readonly spots: (message: unknown) => boolean
  /** Throws if the pattern, by all that came, was meant as a timeout. */
  readonly conclude: () => void
}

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

export function lookoutFor(pattern: unknown, mayBeTimeout: boolean): Lookout {
  const isOfItsKind = mayBeTimeout ? kindOfTimeout(pattern) : undefined
  let hasSeenAny = false
  let hasSeenItsKind = false
  return {
    spots(message) {
      if (agree(message, pattern, PATTERN)) return true
      if (matchesOnceDecoded(message, pattern, PATTERN)) {
        throw misuse(
          `the message ${show(message, undefined, 60)} would match once it is decoded. Decode in the mailbox, as in mailbox(source, { map: (raw) => JSON.parse(String(raw)) }).`,
        )
      }
      hasSeenAny = true
      hasSeenItsKind ||= isOfItsKind?.(message) ?? true
      return false
    },
    conclude() {
      if (!hasSeenAny || hasSeenItsKind) return
      throw misuse(
        `the pattern ${show(pattern)} looks like a timeout, and no message that came is of its kind. The timeout goes after the pattern: refuteReceive(box, anything, 500).`,
      )
    },
  }
}
