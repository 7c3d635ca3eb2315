import { escapeCharacter, escapeInvisible } from '../language/text.js'
import type { Code } from './protocol.js'

const WIDTH = 80

/** How a file is written. */
export interface Style {
  readonly quote: string
  readonly indent: string
  readonly eol: string
  readonly isTyped?: boolean
  /** Whether the file gives the name of a global a meaning of its own. */
  readonly hides: (name: string) => boolean
}

export const PLAIN_STYLE: Style = { quote: "'", indent: '  ', eol: '\n', hides: () => false }

/** Runners and compilers look for these in all of a file's text, strings included. */
const DIRECTIVE = /@(?=vitest-|jest-|jsx|module-tag)|[#@](?=\s*source(Mapping)?URL)/g

function escaped(text: string, special: RegExp): string {
  return escapeInvisible(text.replace(special, '\\$&')).replace(DIRECTIVE, escapeCharacter)
}

function printString(text: string, { quote }: Style): string {
  const other = quote === '"' ? "'" : '"'
  const mark = text.includes(quote) && !text.includes(other) ? other : quote
  return mark + escaped(text, mark === '"' ? /["\\]/g : /['\\]/g) + mark
}

function printText(text: string, style: Style): string {
  if (!/\n./s.test(text)) return printString(text, style)
  // Editors take away a space at the end of a line.
  const lines = text.split('\n').map((line) => escaped(line, /[`\\]|\$(?=\{)/g).replace(/ $/, '\\x20'))
  return `\`${lines.join(style.eol)}\``
}

export function printKey(key: string, style: Style): string {
  // As a plain key, this one would set the prototype.
  if (key === '__proto__') return `[${printString(key, style)}]`
  return /^([A-Za-z_$][\w$]*|0|[1-9]\d{0,14})$/.test(key) ? key : printString(key, style)
}

function callAround(
  { callee, isNew, types = '', after = '' }: Extract<Code, { callee: string }>,
  args: string,
  style: Style,
): string {
  return `${isNew ? 'new ' : ''}${style.hides(callee.split('.')[0] as string) ? 'globalThis.' : ''}${callee}${style.isTyped ? types : ''}(${args})${after}`
}

function onOneLine(code: Code, style: Style): string {
  if (typeof code === 'string') return code
  if ('text' in code) return printText(code.text, style)
  const all = (parts: readonly Code[]): string => parts.map((part) => onOneLine(part, style)).join(', ')
  if ('callee' in code) return callAround(code, all(code.args), style)
  // A hole at the end needs a comma of its own.
  if ('items' in code) return `[${all(code.items)}${code.items.at(-1) === '' ? ',' : ''}]`
  const fields = code.fields.map(([key, value]) => `${printKey(key, style)}: ${onOneLine(value, style)}`)
  return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}'
}

/** Numbers and the like, with as many on a line as fit. */
function filled(words: readonly string[], room: number): string[] {
  const lines: string[] = []
  for (const word of words) {
    const last = lines.at(-1)
    if (last !== undefined && last.length + word.length + 3 <= room)
      lines[lines.length - 1] = `${last}, ${word}`
    else lines.push(word)
  }
  return lines
}

/** Lays out code that starts at `column`, on a line that is indented by `margin`. */
export function printCode(code: Code, style: Style, margin = '', column = margin.length): string {
  const flat = onOneLine(code, style)
  if (typeof code === 'string' || 'text' in code || flat.length <= 2) return flat
  if (column + flat.length < WIDTH && !flat.includes('\n')) return flat
  if ('callee' in code)
    return callAround(code, code.args.map((arg) => printCode(arg, style, margin, WIDTH)).join(', '), style)
  const inner = margin + style.indent
  const block = (open: string, lines: readonly string[], close: string): string =>
    [open, ...lines.map((line) => `${inner}${line},`), margin + close].join(style.eol)
  if ('fields' in code)
    return block(
      '{',
      code.fields.map(([key, value]) => printField(key, value, style, inner)),
      '}',
    )
  const areWords = code.items.every((item) => typeof item === 'string' && item !== '')
  return block(
    '[',
    areWords
      ? filled(code.items as string[], WIDTH - inner.length)
      : code.items.map((item) => printCode(item, style, inner)),
    ']',
  )
}

export function printField(key: string, value: Code, style: Style, margin: string): string {
  const head = `${printKey(key, style)}: `
  return head + printCode(value, style, margin, margin.length + head.length)
}
