import type { Insertion } from './rewrite.js'

// Written here, as a general library took three times as long as the parser. With nothing but insertions
// within lines, each segment differs from the last by its columns alone.

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/'
const NEWLINE = 10

function encoded(number: number): string {
  let text = ''
  let rest = number < 0 ? (-number << 1) | 1 : number << 1
  for (; rest > 31; rest >>>= 5) text += DIGITS[(rest & 31) | 32]
  return text + DIGITS[rest]
}

const steps: string[] = []

/** The segment that moves on by as many columns in both texts, which nearly all do. */
function evenStep(columns: number): string {
  steps[columns] ??= `,${encoded(columns)}AA${encoded(columns)}`
  return steps[columns]
}

function isInWord(character: number): boolean {
  const letter = character | 32
  return (
    (letter >= 97 && letter <= 122) ||
    (character >= 48 && character <= 57) ||
    character === 95 ||
    character === 36
  )
}

/** A segment at the start of each line, word and sign, since the next compiler looks up any of those. */
function mappingsFor(code: string, insertions: readonly Insertion[]): string {
  let mappings = 'AAAA'
  let [mapped, lineStart, next, wasInWord] = [0, 0, 0, false]
  let nextAt = insertions[0]?.at
  for (let offset = 0; offset < code.length; offset++) {
    const character = code.charCodeAt(offset)
    const inWord = isInWord(character)
    if (offset === nextAt) {
      let added = 0
      for (; insertions[next]?.at === offset; next++) added += (insertions[next] as Insertion).text.length
      // The inserted text belongs to the place where it stands, and so does what follows it.
      mappings += `${offset > mapped ? evenStep(offset - mapped) : ''},${encoded(added)}AAA`
      mapped = offset
      nextAt = insertions[next]?.at
    } else if (offset > mapped && character > 32 && !(inWord && wasInWord)) {
      mappings += evenStep(offset - mapped)
      mapped = offset
    }
    wasInWord = inWord
    if (character === NEWLINE && offset + 1 < code.length) {
      mappings += `;AAC${encoded(lineStart - mapped)}`
      mapped = lineStart = offset + 1
    }
  }
  return mappings
}

export interface SourceMap {
  readonly version: number
  readonly sources: string[]
  readonly sourcesContent: string[]
  readonly names: string[]
  readonly mappings: string
}

export function sourceMapFor(code: string, insertions: readonly Insertion[], source: string): SourceMap {
  return {
    version: 3,
    sources: [source],
    sourcesContent: [code],
    names: [],
    mappings: mappingsFor(code, insertions),
  }
}
