import { peek } from '../language/reflection.js'
import { factsOf } from './class-facts.js'
import { kindOf } from './classes.js'
import { isObject } from './keys.js'
import { MISSING } from './missing.js'
import { isBinary } from './reading.js'

// Text that a value holds in another form.

const LONGEST_DECODED = 100_000_000

/** A text, or bytes read as UTF-8. */
export function decodedText(value: unknown): string | undefined {
  if (typeof value === 'string') return value
  const isBytes = isBinary(kindOf(value)) && (value as ArrayBuffer).byteLength <= LONGEST_DECODED
  return isBytes && typeof TextDecoder === 'function'
    ? new TextDecoder().decode(value as ArrayBuffer)
    : undefined
}

/** The text of bytes that a person would read as one. */
export function legibleText(value: unknown): string | undefined {
  const text =
    ArrayBuffer.isView(value) && value.byteLength !== (value as Uint8Array).length
      ? undefined
      : decodedText(value)
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what tells data from text
  return text && !/[\0-\x06\x0e-\x1a\ufffd]/.test(text.slice(0, 1000)) ? text : undefined
}

/** What a text or bytes parse to, or `MISSING` if they are no JSON. */
export function parsedJson(value: unknown): unknown {
  const text = decodedText(value)?.replace(/^\ufeff/, '')
  try {
    return text !== undefined && /^\s*[[{"\dtfn-]/.test(text) ? JSON.parse(text) : MISSING
  } catch {
    return MISSING
  }
}

/** The object or list that a text or bytes parse to. */
export function parsedStructure(value: unknown): object | undefined {
  const text = decodedText(value)
  const parsed = text !== undefined && /^\s*[[{]/.test(text) ? parsedJson(text) : undefined
  return isObject(parsed) ? parsed : undefined
}

/** The text that an error, a URL, a request or a DOM node stands for. */
export function textBehind(value: unknown): string | undefined {
  if (!isObject(value)) return undefined
  const { kind, builtIn } = factsOf(value)
  const key =
    kind === 'error'
      ? 'message'
      : kind === 'node'
        ? 'textContent'
        : builtIn === 'URL'
          ? 'href'
          : builtIn === 'Request'
            ? 'url'
            : undefined
  const text = key && peek(value, key)
  return typeof text === 'string' ? text : undefined
}

export function hasColour(text: string): boolean {
  return text.includes('\x1b')
}

export function withoutColour(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: colour codes start with this one
  return hasColour(text) ? text.replace(/\x1b\[[\d;:]*m/g, '') : text
}
