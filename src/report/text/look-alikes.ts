import { escapeCharacter, quote } from '../../language/text.js'
import { membersOf } from '../../values/lookups.js'

// Texts that differ only in how their characters are composed, in what cannot be seen, or in letters of other alphabets.

const LONGEST_SEARCHED = 1_000_000

export function spelledOut(text: string, width = 60): string {
  return quote(text, width).replace(/[^ -~\u2026]/gu, escapeCharacter)
}

function isStandIn(one: string, other: string): boolean {
  return one.charCodeAt(0) < 128 !== other.charCodeAt(0) < 128
}

function withoutUnseen(text: string): string {
  return text.normalize('NFKC').replace(/\ufe0f|[\u00ad\u200b-\u200f\u2060\ufeff]/g, '')
}

export function lookAlike(one: string, other: string): boolean {
  if (withoutUnseen(one) === withoutUnseen(other)) return true
  const apart =
    one.length === other.length
      ? one.split('').flatMap((character, at) => (character === other[at] ? [] : [at]))
      : undefined
  return (
    apart !== undefined &&
    2 * apart.length <= one.length + 1 &&
    apart.every((at) => isStandIn(one[at] as string, other[at] as string))
  )
}

/** A stretch of `whole` that a reader would take for `sought`. It is looked for around each odd character. */
function lookAlikeIn(whole: string, sought: string): string | undefined {
  if (sought.length > 200 || whole.length > LONGEST_SEARCHED) return undefined
  const isPlainText = (text: string): boolean => !/[\u0080-\uffff]/.test(text)
  if (isPlainText(whole) && isPlainText(sought)) return undefined
  const lengths = [
    ...new Set([
      sought.length,
      sought.normalize('NFD').length,
      sought.normalize('NFC').length,
      sought.length + 1,
      sought.length + 2,
    ]),
  ]
  const first = sought.normalize('NFD')[0] as string
  let triesLeft = 20_000
  for (let at = 0; at < whole.length && triesLeft > 0; at++) {
    const character = whole[at] as string
    if (
      character !== first &&
      character !== sought[0] &&
      !isStandIn(character, first) &&
      isPlainText(sought[0] as string)
    )
      continue
    triesLeft--
    const found = lengths
      .map((length) => whole.slice(at, at + length))
      .find((part) => part !== sought && lookAlike(part, sought))
    if (found) return found
  }
  return undefined
}

/** For a search that failed: a line on a text, or a part of one, that only looks like the one that was sought. */
export function lookAlikeLines(searched: unknown, sought: unknown): string[] {
  if (typeof sought !== 'string') return []
  const found =
    typeof searched === 'string'
      ? lookAlikeIn(searched, sought)
      : membersOf(searched)
          ?.slice(0, 1000)
          .find(
            (item): item is string => typeof item === 'string' && item !== sought && lookAlike(item, sought),
          )
  return found ? [`${spelledOut(found)} is there, which only looks like ${spelledOut(sought)}`] : []
}
