import { wrongValue } from '../errors/arguments.js'
import { tagOf } from '../language/reflection.js'

function decoder(): TextDecoder {
  // Jest's jsdom has none of its own.
  const Decoder = globalThis.TextDecoder ?? globalThis.process.getBuiltinModule('node:util').TextDecoder
  return new Decoder('utf-8', { ignoreBOM: true })
}

/** Cuts chunks of text or UTF-8 into lines. Only each new chunk is searched, so a long line takes linear time. */
export class Lines {
  /** The start of a line that has not ended yet. */
  unfinished = ''
  #decoder: TextDecoder | undefined
  #isAtStart = true

  /** The lines that this chunk completes. */
  add(chunk: unknown): string[] {
    const [first = '', ...rest] = this.#textOf(chunk).split('\n')
    const lines = [this.unfinished + first, ...rest]
    this.unfinished = lines.pop() as string
    return lines.map((line) => (line.endsWith('\r') ? line.slice(0, -1) : line))
  }

  /** The last line, if it has no ending. */
  finish(): string[] {
    const last = this.unfinished + this.#textOf('')
    this.unfinished = ''
    return last === '' ? [] : [last]
  }

  #textOf(chunk: unknown): string {
    const text = typeof chunk === 'string' ? (this.#decoder?.decode() ?? '') + chunk : this.#decoded(chunk)
    if (!this.#isAtStart || text === '') return text
    this.#isAtStart = false
    return text.replace(/^\ufeff/, '')
  }

  #decoded(chunk: unknown): string {
    if (!ArrayBuffer.isView(chunk) && tagOf(chunk) !== 'ArrayBuffer')
      throw wrongValue('with `lines`, each chunk', 'text or bytes', chunk)
    this.#decoder ??= decoder()
    return this.#decoder.decode(chunk as Uint8Array, { stream: true })
  }
}
