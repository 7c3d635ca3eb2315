import { wrongValue } from '../errors/arguments.js'
import { misuse } from '../errors/claim.js'
import { refusePromise } from '../errors/unawaited.js'
import { ignore } from '../language/promises.js'
import { listenToEmitter, listenToStream, listenToTarget } from './event-sources.js'
import { pullIterable, pullWebStream } from './pulled-sources.js'
import { type Disconnect, has, isChannel, type Sink } from './source.js'
import { subscribeTo, subscribeToTopic } from './stores.js'

export type EventName = string | symbol

const KINDS =
  'an EventEmitter, EventTarget, worker, port, WebSocket, stream, async iterable, or an object with subscribe()'

/** Starts to deliver the messages of `source`. Many sources are of several kinds, so the order matters. */
export function connect(source: unknown, event: EventName | undefined, sink: Sink): Disconnect {
  refusePromise('the source', source)
  const isEmitter = has(source, 'on', 'off') || has(source, 'on', 'removeListener')
  const isMessage = event === undefined || event === 'message'
  if (isEmitter && has(source, 'read', 'pause', 'resume') && (event === undefined || event === 'data')) {
    return listenToStream(source as never, sink)
  }
  // A socket or port that is both gives its text as text only through the web interface.
  // To socket.io's client, `addEventListener` is just another name for `on`.
  const isTarget =
    has(source, 'addEventListener', 'removeEventListener') &&
    !(has(source, 'on') && source.on === source.addEventListener)
  if (isTarget && (isMessage || !isEmitter)) {
    return listenToTarget(source, event ?? 'message', sink)
  }
  if (isEmitter && (event !== undefined || isChannel(source)))
    return listenToEmitter(source as object, event ?? 'message', sink)

  const isWebStream = has(source, 'getReader')
  const isIterable = has(source, Symbol.asyncIterator)
  if (!isWebStream && !isIterable && !has(source, 'subscribe')) {
    throw isEmitter
      ? misuse("an EventEmitter needs an event's name, as in mailbox(emitter, 'data').")
      : wrongValue('the source', KINDS, source)
  }
  if (event !== undefined && has(source, 'publish', 'subscribe', 'unsubscribe'))
    return subscribeToTopic(source, event, sink)
  if (event !== undefined) throw misuse('this source has no named events. Leave the event out.')
  if (isWebStream) {
    if ((source as unknown as ReadableStream).locked)
      throw misuse('the stream is locked. Release its reader, or tee() it.')
    return pullWebStream(source as never, sink)
  }
  return isIterable ? pullIterable(source as never, sink) : subscribeTo(source as never, sink)
}

/** Delivers several events of `source` in one order, each as `{ event, data }`. */
export function connectAll(source: unknown, events: readonly EventName[], sink: Sink): Disconnect {
  const taken = new Set<unknown>(events)
  const watches = (event: unknown): boolean => !taken.has(event) && Boolean(taken.add(event))
  // The end of one event is not that of the others: a socket's `close` comes after its `end`.
  const stops = events.map((event) =>
    connect(source, event, {
      ...sink,
      watches,
      ender: () => ignore,
      push: (data) => sink.push({ event, data }),
    }),
  )
  return () => {
    for (const stop of stops) stop()
  }
}
