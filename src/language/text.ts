const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }

// Built on first use: compiling Unicode classes would slow the import.
let invisible: RegExp | undefined

export function escapeCharacter(character: string): string {
  if (character === ' ') return character
  const hex = (character.codePointAt(0) as number).toString(16)
  return SHORT_ESCAPES[character] ?? (hex.length > 4 ? `\\u{${hex}}` : `\\u${hex.padStart(4, '0')}`)
}

/** Spells out every character that a terminal would hide or obey. */
export function escapeInvisible(text: string): string {
  if (!/[^ -~]/.test(text)) return text
  // biome-ignore lint/complexity/useRegexLiterals: a literal is checked when the file is parsed
  invisible ??= new RegExp('[\\p{C}\\p{Z}\\p{Default_Ignorable_Code_Point}\\u2800]', 'gu')
  return text.replace(invisible, escapeCharacter)
}

export function clip(text: string, width: number): string {
  if (text.length <= width) return text
  // Never leave half of a surrogate pair.
  return `${text.slice(0, width - 1).replace(/[\ud800-\udbff]$/, '')}…`
}

/** Users' text as one safe line of at most `width` characters. */
export function oneLine(text: string, width = 200): string {
  return clip(escapeInvisible(text.slice(0, width + 1)), width)
}

export function quote(text: string, width = 100): string {
  return `"${oneLine(text.slice(0, width + 1).replace(/["\\]/g, '\\$&'), width)}"`
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${String(amount).replace(/\B(?=(\d{3})+$)/g, ',')} ${amount === 1 ? noun : plural}`
}

/** A few words for a value in a usage error. Failures print values with `report/show`. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return quote(value, 60)
  if (typeof value === 'bigint') return oneLine(`${value}n`, 60)
  if (typeof value === 'function') return 'a function'
  if (typeof value !== 'object' || value === null) return oneLine(String(value), 60)
  if (Array.isArray(value)) return value.length === 0 ? 'an empty list' : 'a list'
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name
  return typeof name === 'string' && name && name !== 'Object'
    ? `an instance of ${oneLine(name, 60)}`
    : 'an object'
}
