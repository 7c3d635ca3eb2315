import { diffArrays } from 'diff'
import { ISO_TIME, UUID } from '../../../language/text-kinds.js'

export const HTTP_TIME = '[A-Z][a-z]{2}, \\d\\d [A-Z][a-z]{2} \\d{4} \\d\\d:\\d\\d:\\d\\d GMT'

const WORD = new RegExp(
  [
    UUID,
    ISO_TIME,
    HTTP_TIME,
    '(?:\\d{4}-\\d\\d-\\d\\d )?\\d\\d?:\\d\\d:\\d\\d(?:\\.\\d+)?',
    // A number may have a unit, but digits before other letters are part of an id.
    '(?:(?<![\\w-])-)?\\d+(?:\\.\\d+)?(?=(?:[mµnu]?s|[kKMG]i?B|px)?(?![\\p{L}\\p{N}]))',
    '[\\p{L}\\p{N}]+',
    '\\s+',
    '.',
  ].join('|'),
  'gsu',
)

/** A text as the words that change whole or not at all, such as an id, a time or a number. */
export function wordsOf(text: string): string[] {
  return text.match(WORD) ?? []
}

/** Words that two texts share, or those that each has in a place where they differ. */
export interface Stretch<Old = string> {
  readonly isShared: boolean
  readonly old: Old[]
  readonly now: string[]
}

/** Gives nothing for texts that have too little in common. */
export function stretchesOf<Old>(old: readonly Old[], now: readonly string[]): Stretch<Old>[] | undefined {
  const changes = diffArrays<unknown>([...old], [...now], { maxEditLength: 2000 })
  const stretches: Stretch<Old>[] = []
  for (const { added, removed, value } of changes ?? []) {
    const isShared = !added && !removed
    if (stretches.at(-1)?.isShared !== isShared) stretches.push({ isShared, old: [], now: [] })
    if (!added) stretches.at(-1)?.old.push(...(value as Old[]))
    if (!removed) stretches.at(-1)?.now.push(...(value as string[]))
  }
  return changes && stretches
}
