import { escapeCharacter, escapeInvisible } from '../language/text.js'
import { holesOfLine, joinBlock, linesOfBlock } from '../language/text-blocks.js'
import type { CallCode, Code, TextCode } from './protocol.js'

const WIDTH = 80

/** How a file is written. */
export interface Style {
  readonly quote: string
  readonly indent: string
  readonly eol: string
  readonly isTyped?: boolean
  /** Whether the file gives the name of a global a meaning of its own. */
  readonly hides: (name: string) => boolean
  /** How the file names a function of ours. */
  readonly nameOf: (ours: string) => string
}

export const PLAIN_STYLE: Style = {
  quote: "'",
  indent: '  ',
  eol: '\n',
  hides: () => false,
  nameOf: (ours) => ours,
}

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

/** The lines of a template. Editors take away a space at the end of one. */
function templateLines(texts: readonly string[], holes: readonly string[]): string[] {
  const lines = linesOfBlock(texts).map((line) =>
    joinBlock(
      line.texts.map((text) => escaped(text, /[`\\]|\$(?=\{)/g)),
      holesOfLine(line, holes).map((hole) => `\${${hole}}`),
    ),
  )
  return lines.map((line) => line.replace(/ $/, '\\x20'))
}

function printBlock(texts: readonly string[], holes: readonly Code[], style: Style, margin: string): string {
  const lines = templateLines(
    texts,
    holes.map((hole) => onOneLine(hole, style, margin)),
  )
  const tag = style.nameOf('textBlock')
  if (lines.length === 1) return `${tag}\`${lines[0]}\``
  // An indent that all of the lines have would be dropped with that of the test.
  const first = lines.findIndex((line) => line !== '')
  if (first >= 0 && !lines.some((line) => /^[^ ]/.test(line))) lines[first] = `\\x20${lines[first]?.slice(1)}`
  return [`${tag}\``, ...lines.map((line) => line && margin + style.indent + line), `${margin}\``].join(
    style.eol,
  )
}

function printText({ text, isUntagged }: TextCode, style: Style, margin: string): string {
  if (!/\n./s.test(text)) return printString(text, style)
  return isUntagged
    ? `\`${templateLines([text], []).join(style.eol)}\``
    : printBlock([text], [], style, margin)
}

export function printKey(key: string, style: Style): string {
  // As a plain key, this one would set the prototype.
  if (key === '__proto__') return `[${printString(key, style)}]`
  return /^([A-Za-z_$][\w$]*|0|[1-9]\d{0,14})$/.test(key) ? key : printString(key, style)
}

function callAround(
  { callee, isNew, isOurs, types = '', after = '' }: CallCode,
  args: string,
  style: Style,
): string {
  const name = isOurs
    ? style.nameOf(callee)
    : style.hides(callee.split('.')[0] as string)
      ? `globalThis.${callee}`
      : callee
  return `${isNew ? 'new ' : ''}${name}${style.isTyped ? types : ''}(${args})${after}`
}

function onOneLine(code: Code, style: Style, margin: string): string {
  if (typeof code === 'string') return code
  if ('text' in code) return printText(code, style, margin)
  if ('texts' in code) return printBlock(code.texts, code.holes, style, margin)
  const all = (parts: readonly Code[]): string =>
    parts.map((part) => onOneLine(part, style, margin)).join(', ')
  if ('callee' in code) return callAround(code, all(code.args), style)
  // A hole at the end needs a comma of its own.
  if ('items' in code) return `[${all(code.items)}${code.items.at(-1) === '' ? ',' : ''}]`
  const fields = code.fields.map(
    ([key, value]) => `${printKey(key, style)}: ${onOneLine(value, style, margin)}`,
  )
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
  const flat = onOneLine(code, style, margin)
  if (typeof code === 'string' || 'text' in code || 'texts' in code || flat.length <= 2) return flat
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

function printField(key: string, value: Code, style: Style, margin: string): string {
  const head = `${printKey(key, style)}: `
  return head + printCode(value, style, margin, margin.length + head.length)
}
