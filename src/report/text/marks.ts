import { diffArrays } from 'diff'
import { eastAsianWidth } from 'get-east-asian-width'

const MAX_EDITS = 40
/** More stretches than this read as noise, so one mark then runs from the first to the last. */
const MAX_STRETCHES = 3
const ESCAPE = /(\\u\{[\da-f]+\}|\\u[\da-f]{4}|\\.)/

/** What a reader takes for one character of printed text: an escape, or a letter with its accents, or an emoji. */
function charactersOf(printed: string): string[] {
  const split = (text: string): string[] =>
    /^[ -~]*$/.test(text) || !Intl.Segmenter
      ? [...text]
      : Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment)
  return printed.split(ESCAPE).flatMap((part, at) => (at % 2 === 1 ? [part] : split(part)))
}

function columnsOf(character: string): number {
  if (character.startsWith('\\')) return character.length
  const point = character.codePointAt(0) as number
  const isFlag = point >= 0x1f1e6 && point <= 0x1f1ff
  return isFlag || /\ud83c[\udffb-\udfff]/.test(character) ? 2 : eastAsianWidth(point)
}

/** The columns that printed text takes in a terminal. */
export function widthOf(printed: string): number {
  return charactersOf(printed).reduce((width, character) => width + columnsOf(character), 0)
}

/** For each side, which of its characters differ. */
function changedIn(sides: readonly [string[], string[]]): [boolean[], boolean[]] {
  const changes = diffArrays(...sides, { maxEditLength: MAX_EDITS })
  const stretches = changes?.filter(({ added, removed }) => !added && !removed).length ?? Infinity
  if (changes && stretches <= MAX_STRETCHES + 1) {
    const flags = (skipped: 'added' | 'removed'): boolean[] =>
      changes.flatMap((change) =>
        change[skipped] ? [] : change.value.map(() => change.added || change.removed),
      )
    return [flags('added'), flags('removed')]
  }
  const [one, other] = sides
  const shorter = Math.min(one.length, other.length)
  let [head, tail] = [0, 0]
  while (head < shorter && one[head] === other[head]) head++
  while (head + tail < shorter && one.at(-1 - tail) === other.at(-1 - tail)) tail++
  return sides.map((side) => side.map((_, at) => at >= head && at < side.length - tail)) as [
    boolean[],
    boolean[],
  ]
}

/** For two printed texts, a line of the same width each, with `^` under what differs. Nothing if little is shared. */
export function marksUnder(one: string, other: string, frame = 0): readonly [string, string] | undefined {
  const sides: [string[], string[]] = [charactersOf(one), charactersOf(other)]
  const changed = changedIn(sides)
  const shared = changed[0].filter((isChanged) => !isChanged).length - frame
  if (shared < 2 || 2 * shared < Math.min(sides[0].length, sides[1].length, 12) - frame) return undefined
  const line = (side: 0 | 1): string =>
    sides[side].map((character, at) => (changed[side][at] ? '^' : ' ').repeat(columnsOf(character))).join('')
  return [line(0), line(1)]
}
