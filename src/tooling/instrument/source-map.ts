// Written here, as a general library is too slow for the transform's target. With nothing but insertions
// within lines, each segment differs from the last by its columns alone.

export interface Insertion {
  readonly at: number
  readonly text: string
}

const DIGITS = Buffer.from('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/')
const [NEWLINE, COMMA, SEMICOLON] = [10, 44, 59]
const LONGEST_SEGMENT = 24

/** Writes to bytes, as thousands of small strings kept the garbage collector busy. */
class Mappings {
  #bytes = Buffer.alloc(4096, 'A')
  /** The first segment is all zeros. */
  #length = 4

  /** Each argument is a step from the last segment. */
  add(columns: number, sourceColumns: number, startsLine = false): void {
    if (this.#length + LONGEST_SEGMENT > this.#bytes.length)
      this.#bytes = Buffer.concat([this.#bytes], this.#length * 4)
    this.#bytes[this.#length++] = startsLine ? SEMICOLON : COMMA
    this.#write(columns)
    this.#write(0)
    this.#write(startsLine ? 1 : 0)
    this.#write(sourceColumns)
  }

  toString(): string {
    return this.#bytes.toString('latin1', 0, this.#length)
  }

  #write(number: number): void {
    let rest = number < 0 ? (-number << 1) | 1 : number << 1
    for (; rest > 31; rest >>>= 5) this.#bytes[this.#length++] = DIGITS[(rest & 31) | 32] as number
    this.#bytes[this.#length++] = DIGITS[rest] as number
  }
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
  const mappings = new Mappings()
  let [mapped, lineStart, next, wasInWord] = [0, 0, 0, false]
  let nextAt = insertions[0]?.at ?? -1
  for (let offset = 0; offset < code.length; offset++) {
    const character = code.charCodeAt(offset)
    const inWord = isInWord(character)
    if (offset > mapped && (offset === nextAt || (character > 32 && !(inWord && wasInWord)))) {
      mappings.add(offset - mapped, offset - mapped)
      mapped = offset
    }
    if (offset === nextAt) {
      let added = 0
      for (; insertions[next]?.at === offset; next++) added += (insertions[next] as Insertion).text.length
      // What follows the inserted text is still at this place in the source.
      mappings.add(added, 0)
      nextAt = insertions[next]?.at ?? -1
    }
    wasInWord = inWord
    if (character === NEWLINE && offset + 1 < code.length) {
      mappings.add(0, lineStart - mapped, true)
      mapped = lineStart = offset + 1
    }
  }
  return mappings.toString()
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
