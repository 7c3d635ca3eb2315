import { silence } from '../language/promises.js'
import type { Disconnect, Sink } from './source.js'

function pull(next: () => PromiseLike<IteratorResult<unknown>>, stop: () => unknown, sink: Sink): Disconnect {
  let isConnected = true
  const pump = async (): Promise<void> => {
    while (isConnected) {
      const { done, value } = await next()
      if (done) return
      sink.push(value)
      const rest = sink.rest()
      if (rest) await rest
    }
  }
  const end = sink.ender()
  pump().then(() => end(), sink.fail)
  return () => {
    isConnected = false
    silence(stop())
  }
}

export function pullIterable(source: AsyncIterable<unknown>, sink: Sink): Disconnect {
  const iterator = source[Symbol.asyncIterator]()
  return pull(
    () => iterator.next(),
    () => iterator.return?.(),
    sink,
  )
}

/** By a reader, as a pending read can then be given up and the stream left usable. */
export function pullWebStream(source: ReadableStream<unknown>, sink: Sink): Disconnect {
  const reader = source.getReader()
  return pull(
    () => reader.read() as Promise<IteratorResult<unknown>>,
    () => reader.releaseLock(),
    sink,
  )
}
