// The one parser of paths. It reads whatever `report/path.ts` prints.

export const ANY_KEY = 1
export const ANY_DEPTH = 2

/** A key goes by its name, which is text or a symbol. That leaves numbers free to stand for the wildcards. */
export type Segment = string | symbol | typeof ANY_KEY | typeof ANY_DEPTH

export interface ParsedText {
  readonly segments: readonly Segment[]
  /** What is wrong with it as a path. The segments then take the odd part for a key. */
  readonly fault: string | undefined
}

const QUOTED = /\[(?:"((?:\\.|[^"\\])*)"|'((?:\\.|[^'\\])*)')\](?=$|[.[])/sy
/** The name of a key that is no text: a position, or a map's key. */
const UNQUOTED = /-?(?:\d+n|\d+(?:\.\d+)?(?:e[+-]\d+)?|Infinity)|NaN|true|false|null|undefined|Symbol\(.*?\)/s
const BRACKETED = /* @__PURE__ */ new RegExp(`\\[(\\*\\*?|${UNQUOTED.source})\\](?=$|[.[])`, 'sy')
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' }

function unescaped(text: string): string {
  return text.replace(
    /\\(?:u\{(10[\da-f]{4}|[\da-f]{1,5})\}|u([\da-f]{4})|(.))/gis,
    (_, long, short, letter) =>
      letter ? (ESCAPES[letter] ?? letter) : String.fromCodePoint(Number.parseInt(long ?? short, 16)),
  )
}

function asSegment(key: string): Segment {
  return key === '*' ? ANY_KEY : key === '**' ? ANY_DEPTH : key
}

/** The key in brackets that starts at `at`, and where it ends. */
function bracketAt(text: string, at: number): readonly [Segment, end: number] | undefined {
  QUOTED.lastIndex = BRACKETED.lastIndex = at
  const quoted = QUOTED.exec(text)
  if (quoted) return [unescaped(quoted[1] ?? (quoted[2] as string)), QUOTED.lastIndex]
  const [, key] = BRACKETED.exec(text) ?? []
  return key === undefined ? undefined : [asSegment(key), BRACKETED.lastIndex]
}

export function parsePath(text: string): ParsedText {
  const segments: Segment[] = []
  let fault: string | undefined
  for (let at = 0; at === 0 || at < text.length; ) {
    if (at > 0 && text[at] === '.') at++
    const bracket = bracketAt(text, at)
    if (bracket) {
      segments.push(bracket[0])
      at = bracket[1]
      continue
    }
    const start = at
    while (at < text.length && text[at] !== '.' && !(text[at] === '[' && bracketAt(text, at))) at++
    const key = text.slice(start, at)
    if (key === '') fault ??= 'has an empty key'
    else if (/[[\]]/.test(key)) fault ??= 'has brackets that hold no position, `*` or quoted key'
    segments.push(asSegment(key))
    if (at === 0) return { segments: [...segments, ...text.split('.').slice(1)], fault }
  }
  return { segments, fault }
}

/** The name by which a path reaches a key. An object has none. */
export function nameOfKey(key: unknown): string | undefined {
  if (typeof key === 'bigint') return `${key}n`
  return Object(key) === key ? undefined : String(key)
}

/** Whether a name could be that of a key which is no text. */
export function mayNameOtherKey(name: unknown): name is string {
  return typeof name === 'string' && UNQUOTED.exec(name)?.[0] === name
}

/** Whether a segment is a position. A negative one counts from the end. */
export function isPosition(segment: unknown): segment is string {
  return typeof segment === 'string' && /^(?:0|-?[1-9]\d{0,9})$/.test(segment)
}
