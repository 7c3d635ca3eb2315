import { tagOf } from '../language/reflection.js'
import { kindOf } from '../values/classes.js'
import type { Fields } from '../values/keys.js'
import { hasMethods, isNothing, isObject } from '../values/keys.js'
import { bytesOf } from '../values/reader.js'
import { isJsonType } from './content.js'
import type { Body, Limits } from './streams.js'
import { inTime, readCopy } from './streams.js'
// The responses of five clients, told apart by their shape.

export interface Reply {
  readonly status: number
  readonly method: unknown
  readonly url: unknown
  /** By their names in lower case. A `set-cookie` that comes more than once is a list, and any other is joined. */
  readonly headers: Readonly<Record<string, string | string[]>>
  read(limits: Limits): Body | Promise<Body>
}

/** The value at a dotted path of properties. */
function at(holder: unknown, path: string): unknown {
  return path.split('.').reduce((part, key) => (part as Fields | undefined)?.[key], holder)
}

export function headersFrom(given: unknown): Reply['headers'] {
  const pairs =
    isObject(given) && Symbol.iterator in given
      ? [...(given as Iterable<[string, unknown]>)]
      : Object.entries(given ?? {})
  const all = new Map<string, string[]>()
  for (const [name, value] of pairs.filter(([, value]) => !isNothing(value)))
    all.set(name.toLowerCase(), [
      ...(all.get(name.toLowerCase()) ?? []),
      ...[value].flat().flatMap((one) => String(one).split('\n')),
    ])
  return Object.fromEntries(
    Array.from(all, ([name, values]) => [
      name,
      name === 'set-cookie' && values.length > 1 ? values : values.join(', '),
    ]),
  )
}

function bytesIn(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return bytesOf(value)
  return kindOf(value) === 'buffer' ? new Uint8Array(value as ArrayBuffer) : undefined
}

/** axios parses any text that is JSON, whatever its type, and gives the text itself where that fails. */
function bodyOfAxios(
  { data, config }: Fields,
  headers: Reply['headers'],
  limits: Limits,
): Body | Promise<Body> {
  if (hasMethods(Object(data), 'pipe') || hasMethods(Object(data), 'getReader'))
    return { content: '', lack: 'a stream' }
  if (tagOf(data) === 'Blob')
    return inTime(async () => ({ content: new Uint8Array(await (data as Blob).arrayBuffer()) }), limits)
  if (typeof data !== 'string')
    return { content: bytesIn(data) ?? (data === undefined ? '' : { parsed: data }) }
  const length = headers['content-encoding'] ? undefined : headers['content-length']
  const isAsSent =
    length === undefined
      ? /^\s*([<{[]|$)/.test(data)
      : new TextEncoder().encode(data).length + '""'.length > Number(length)
  return {
    content:
      isAsSent || data === '' || at(config, 'responseType') === 'text' || !isJsonType(headers)
        ? data
        : { parsed: data },
  }
}

export function replyOf(given: unknown): Reply | undefined {
  if (!isObject(given)) return undefined
  const response = given as Fields
  if (hasMethods(given, 'status', 'headers', 'body')) {
    const call = (name: string): unknown => (response[name] as (() => unknown) | undefined)?.call(given)
    const request = call('request') as { method(): string } | undefined
    const read = (limits: Limits): Promise<Body> =>
      inTime(async () => ({ content: bytesIn(await call('body')) ?? '' }), limits)
    return {
      status: call('status') as number,
      method: request?.method(),
      url: call('url'),
      headers: headersFrom(call('headers')),
      read,
    }
  }
  const status = response.status ?? response.statusCode
  if (typeof status !== 'number' || !isObject(response.headers)) return undefined
  const headers = headersFrom(response.headers)
  const reply = (method: unknown, url: unknown, read: Reply['read']): Reply => ({
    status,
    headers,
    method,
    url,
    read,
  })
  if (hasMethods(given, 'clone', 'arrayBuffer'))
    return reply(undefined, response.url, (limits) => readCopy(given as Response, limits))
  if ('data' in given && 'config' in given) {
    const [base, url] = [at(given, 'config.baseURL'), String(at(given, 'config.url') ?? '')]
    const whole =
      base && !/^\w+:/.test(url) ? `${String(base).replace(/\/$/, '')}/${url.replace(/^\//, '')}` : url
    return reply(at(given, 'config.method'), whole, (limits) => bodyOfAxios(response, headers, limits))
  }
  if ('raw' in given && hasMethods(given, 'json')) {
    const content = bytesIn(response.rawPayload)
    return reply(at(given, 'raw.req.method'), at(given, 'raw.req.url'), () =>
      content ? { content } : { content: '', lack: 'a stream' },
    )
  }
  if (!('statusType' in given)) return undefined
  // supertest keeps bytes or the text, unless it was told not to buffer.
  const content = bytesIn(response.body) ?? (response.text as string | undefined)
  const read = (): Body =>
    content === undefined && response.buffered === false
      ? { content: '', lack: 'a stream' }
      : { content: content ?? '' }
  return reply(at(given, 'request.method'), at(given, 'request.url'), read)
}
