import { silence } from '../language/promises.js'
import { nextTurn, realDeadline } from '../mailbox/real-time.js'

/** As much of a body as could be had, and why that is not all of it. */
export interface Body {
  /** Text, where a client has decoded it already. */
  readonly content: Uint8Array | string | { readonly parsed: unknown }
  readonly lack?: 'too long' | 'too slow' | 'read already' | 'a stream' | { readonly error: unknown }
}

export interface Limits {
  readonly bytes: number
  readonly milliseconds: number
}

/** Node's fetch cancels the body of a response once a clone of it is collected. */
const clones = /* @__PURE__ */ new WeakMap<object, Response[]>()

function joined(chunks: readonly Uint8Array[], size: number): Uint8Array {
  const all = new Uint8Array(size)
  let at = 0
  for (const chunk of chunks) {
    all.set(chunk.subarray(0, size - at), at)
    at += chunk.length
  }
  return all
}

/** Gives the body that `read` does, or says that it was too slow or failed. `soFar` gives what has come by then. */
export function inTime(
  read: () => PromiseLike<Body>,
  { milliseconds }: Limits,
  soFar: () => Body['content'] = () => '',
): Promise<Body> {
  return new Promise((resolve) => {
    const cancel = realDeadline(() => resolve({ content: soFar(), lack: 'too slow' }), milliseconds)
    Promise.resolve()
      .then(read)
      .then(resolve, (error) => resolve({ content: soFar(), lack: { error } }))
      .finally(cancel)
  })
}

/** Reads a copy of the body, so that the response still has it. One that is left unfinished is cancelled, which frees its connection. */
export async function readCopy(response: Response, limits: Limits): Promise<Body> {
  if (response.bodyUsed || response.body?.locked) return { content: '', lack: 'read already' }
  const copy = response.clone()
  clones.set(response, [...(clones.get(response) ?? []), copy])
  const reader = copy.body?.getReader?.()
  if (!reader) return inTime(async () => ({ content: new Uint8Array(await copy.arrayBuffer()) }), limits)
  const chunks: Uint8Array[] = []
  let size = 0
  const soFar = (): Uint8Array => joined(chunks, Math.min(size, limits.bytes))
  const read = async (): Promise<Body> => {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      const chunk = typeof next.value === 'string' ? new TextEncoder().encode(next.value) : next.value
      size += chunk.length
      // A source that is always ready would otherwise keep the timer from its turn.
      if (chunks.push(chunk) % 1000 === 0) await nextTurn()
      if (size > limits.bytes) return { content: soFar(), lack: 'too long' }
    }
    return { content: soFar() }
  }
  const body = await inTime(read, limits, soFar)
  if (body.lack) for (const stream of [reader, response.body]) silence(stream?.cancel())
  return body
}
