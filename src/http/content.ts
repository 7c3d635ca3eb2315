import { cap } from '../errors/caps.js'
import { misuse } from '../errors/claim.js'
import { UsageError } from '../errors/usage-error.js'
import { oneLine, quote } from '../language/text.js'
import { failure } from '../report/failure.js'
import { show } from '../report/show.js'
import { legibleText } from '../values/encodings.js'
import type { Body } from './streams.js'

type Headers = Readonly<Record<string, unknown>>

const typeIn = (headers: Headers): string => String(headers['content-type'] ?? '').toLowerCase()
const charsetIn = (headers: Headers): string | undefined =>
  /;\s*charset="?([^\s";]+)/.exec(typeIn(headers))?.[1]

export const isJsonType = (headers: Headers): boolean => /^[^;]*[/+]json\s*(;|,|$)/.test(typeIn(headers))

function isTextType(headers: Headers): boolean {
  return /^text\/|^[^;]*[/+](xml|javascript|yaml|x-ndjson|x-www-form-urlencoded)\s*(;|$)/.test(
    typeIn(headers),
  )
}

/** A byte order mark outweighs the charset. Throws for a charset that is not known. */
function decoded(content: Body['content'], headers: Headers): string {
  if (typeof content === 'string') return content.replace(/^\ufeff/, '')
  if ('parsed' in content) return JSON.stringify(content.parsed)
  const marks: Readonly<Record<string, string>> = {
    '239,187': 'utf-8',
    '255,254': 'utf-16le',
    '254,255': 'utf-16be',
  }
  return new TextDecoder(marks[`${content[0]},${content[1]}`] ?? charsetIn(headers)).decode(content)
}

/** The value of a whole body, by its content type. Throws a failure if the body is not what that says. */
export function valueOfBody({ content }: Body, headers: Headers): unknown {
  if (typeof content === 'object' && 'parsed' in content && !isTextType(headers) && isJsonType(headers))
    return content.parsed
  if ((content as { length?: number }).length === 0) return undefined
  if (!isJsonType(headers) && !isTextType(headers)) {
    if (ArrayBuffer.isView(content)) return Uint8Array.from(content)
    const text = decoded(content, headers)
    if (text.includes('\ufffd'))
      throw misuse(
        "the client has read these bytes as text, which lost some. Ask it for bytes, as with axios's responseType: 'arraybuffer'.",
      )
    return new TextEncoder().encode(text)
  }
  try {
    const text = decoded(content, headers)
    if (
      typeof content === 'string' &&
      text.includes('\ufffd') &&
      !/^utf-?8$/.test(charsetIn(headers) ?? 'utf8')
    )
      throw misuse(
        `the client has read this ${quote(charsetIn(headers) as string)} text as UTF-8, which lost some of it. Ask it for bytes, with its responseType.`,
      )
    return isJsonType(headers) ? JSON.parse(text) : text
  } catch (error) {
    if (error instanceof UsageError) throw error
    const headline =
      (error as Error).name === 'SyntaxError'
        ? 'The body is not JSON, though its content type says so'
        : 'The body has a charset that is not known'
    throw failure({
      headline,
      details: [oneLine((error as Error).message)],
      left: content,
      wanted: 'a body that can be read',
    })
  }
}

const MAX_LINES = 12
export const SHOWN_CHARACTERS = 1000

function textToShow({ content }: Body, headers: Headers): string {
  const start = ArrayBuffer.isView(content) ? content.subarray(0, 4 * cap(SHOWN_CHARACTERS)) : content
  if (ArrayBuffer.isView(start) && start.length > 0 && !isJsonType(headers) && !isTextType(headers))
    return legibleText(start) ?? show(Uint8Array.from(start))
  try {
    return decoded(start, headers)
  } catch {
    return decoded(start, {})
  }
}

/** The start of a body, for a failure. */
export function bodyLines(body: Body, headers: Headers): string[] {
  const { lack } = body
  if (lack === 'read already' || lack === 'a stream') return [`Body: not shown, as it is ${lack}`]
  const text = textToShow(body, headers)
  const lines = text.slice(0, cap(SHOWN_CHARACTERS)).trimEnd().split(/\r?\n/)
  const isCut = lack === 'too long' || text.length > cap(SHOWN_CHARACTERS) || lines.length > cap(MAX_LINES)
  const end = isCut
    ? ['…']
    : lack === 'too slow'
      ? ['… and it had not ended']
      : lack
        ? ['… and it broke off']
        : []
  const shown = [
    ...(text === ''
      ? []
      : lines.slice(0, cap(MAX_LINES)).map((line) => oneLine(line, cap(SHOWN_CHARACTERS)))),
    ...end,
  ]
  return shown.length > 1 ? ['Body:', ...shown.map((line) => `  ${line}`)] : [`Body: ${shown[0] ?? 'none'}`]
}
