// A text block is a template: texts, with a hole between each two.

/** What a hole takes. */
export interface Hole {
  accepts(text: string): boolean
  /** It is never asked about a longer text, or about one with a line break if it `isOneLine`. */
  readonly longest?: number
  readonly isOneLine?: boolean
  /** False if nothing that it takes starts at this offset. */
  mayStart?(text: string, at: number): boolean
}

const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|u\{([\da-f]+)\}|([\s\S]))/gi
const ESCAPED: Readonly<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  b: '\b',
  f: '\f',
  v: '\v',
  0: '\0',
  '\n': '',
}

function cook(raw: string): string {
  return raw.replace(ESCAPE, (_, byte, unit, point, other) =>
    other === undefined
      ? String.fromCodePoint(Number.parseInt(byte ?? unit ?? point, 16))
      : (ESCAPED[other] ?? other),
  )
}

/** The texts of a block, from its raw ones. Escapes are read last, so that `\x20` and `\n` are never layout. */
export function textsOfBlock(given: readonly string[]): string[] {
  const raw = given.map((text) => text.replace(/\r\n?/g, '\n'))
  if (!raw[0]?.startsWith('\n')) return raw.map(cook)
  // No raw text has a carriage return now, so one can stand for each hole.
  const lines = raw.join('\r').slice(1).split('\n')
  if (/^[ \t]*$/.test(lines.at(-1) as string)) lines.pop()
  const indentOf = (line: string): number => line.search(/[^ \t]|$/)
  const common = lines.reduce(
    (least, line) => (indentOf(line) < line.length ? Math.min(least, indentOf(line)) : least),
    Infinity,
  )
  return lines
    .map((line) => line.slice(common))
    .join('\n')
    .split('\r')
    .map(cook)
}

/**
 * What each hole has to take for the block to be `text`, or nothing. For each hole it keeps just the offsets that
 * can be reached, so the time grows with the number of holes, and not with the ways to fill them.
 */
export function fillHoles(
  text: string,
  texts: readonly string[],
  holes: readonly Hole[],
): string[] | undefined {
  const [first = '', last = ''] = [texts[0], texts.at(-1)]
  if (holes.length === 0) return text === first ? [] : undefined
  if (!text.startsWith(first) || !text.endsWith(last)) return undefined
  const startsByEnd: Map<number, number>[] = []
  let reached = [first.length]
  for (const [index, hole] of holes.entries()) {
    const next = texts[index + 1] as string
    const starts = reached.filter((at) => hole.mayStart?.(text, at) ?? true)
    const found = new Map<number, number>()
    const from = index === holes.length - 1 ? text.length - next.length : (starts[0] ?? text.length)
    let [lineStart, passed] = [from > 0 ? text.lastIndexOf('\n', from - 1) + 1 : 0, 0]
    for (let end = from; end <= text.length - next.length; end++) {
      if (text[end - 1] === '\n') lineStart = end
      while ((starts[passed] as number) <= end) passed++
      const earliest = Math.max(end - (hole.longest ?? Infinity), hole.isOneLine ? lineStart : 0)
      if (passed === starts.length && !((starts.at(-1) as number) >= earliest)) break
      if (!text.startsWith(next, end)) continue
      for (let at = passed - 1; (starts[at] as number) >= earliest && !found.has(end); at--)
        if (hole.accepts(text.slice(starts[at], end))) found.set(end, starts[at] as number)
    }
    startsByEnd.push(found)
    reached = Array.from(found.keys(), (end) => end + next.length)
  }
  if (reached.length === 0) return undefined
  let end = text.length
  const taken = holes.map(() => '')
  for (let index = holes.length - 1; index >= 0; index--) {
    end -= (texts[index + 1] as string).length
    const start = startsByEnd[index]?.get(end) as number
    taken[index] = text.slice(start, end)
    end = start
  }
  return taken
}

/** One line of a block. Its holes are those from the index `firstHole` on. */
export interface BlockLine {
  readonly texts: string[]
  readonly firstHole: number
}

export function linesOfBlock(texts: readonly string[]): BlockLine[] {
  const lines: BlockLine[] = [{ texts: [], firstHole: 0 }]
  for (const [index, text] of texts.entries()) {
    const [first = '', ...others] = text.split('\n')
    lines.at(-1)?.texts.push(first)
    for (const other of others) lines.push({ texts: [other], firstHole: index })
  }
  return lines
}

export function holesOfLine<Item>({ texts, firstHole }: BlockLine, holes: readonly Item[]): Item[] {
  return holes.slice(firstHole, firstHole + texts.length - 1)
}

export function joinBlock(texts: readonly string[], fillings: readonly string[]): string {
  return texts.map((text, index) => text + (fillings[index] ?? '')).join('')
}
