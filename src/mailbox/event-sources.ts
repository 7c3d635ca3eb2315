import { type Disconnect, has, isChannel, type Method, type Sink } from './source.js'

type Handlers = readonly (readonly [event: unknown, handler: Method])[]

/** Adds the handlers, and returns how to remove them. */
function attach(source: object, add: string, remove: string, handlers: Handlers): Disconnect {
  const call = (method: string): void => {
    for (const handler of handlers) (source as Record<string, Method>)[method]?.(...handler)
  }
  // In Node a listener makes a port keep the process alive. A wait has its own timer for that.
  const wasIdle = has(source, 'hasRef', 'unref', 'postMessage') && !source.hasRef()
  call(add)
  if (wasIdle) source.unref()
  return () => call(remove)
}

function attachToEmitter(source: object, handlers: Handlers): Disconnect {
  return attach(source, 'on', has(source, 'off') ? 'off' : 'removeListener', handlers)
}

export function listenToEmitter(source: object, event: unknown, sink: Sink): Disconnect {
  const isChannelMessage = event === 'message' && isChannel(source)
  const onMessage = (...args: unknown[]): void => {
    // A child process passes a handle after each message, which is undefined unless one was sent.
    const lacksHandle = isChannelMessage && args.length === 2 && args[1] === undefined
    sink.push(args.length > 1 && !lacksHandle ? args : args[0])
  }
  // A child process may deliver messages between its 'exit' and its 'close'. A worker has just 'exit'.
  const lastEvent = has(source, 'terminate', 'postMessage') ? 'exit' : 'close'
  return attachToEmitter(source, [
    [event, onMessage],
    ...(event === 'error' ? [] : [['error', sink.fail] as const]),
    ...(isChannelMessage ? [[lastEvent, sink.end] as const, ['messageerror', sink.fail] as const] : []),
  ])
}

function errorIn(event: unknown): unknown {
  const { error, message, type } = event as ErrorEvent
  return error ?? new Error(message || `The source sent an event of type ${type}`)
}

export function listenToTarget(source: object, event: unknown, sink: Sink): Disconnect {
  const onEvent = (fired: unknown): void => {
    const isMessage = 'data' in (fired as object) && (event === 'message' || 'ports' in (fired as object))
    sink.push(isMessage ? (fired as MessageEvent).data : fired)
  }
  const onError = (fired: unknown): void => sink.fail(errorIn(fired))
  const lifecycle: Handlers = [
    ['error', onError],
    ['messageerror', onError],
    ['close', sink.end],
  ]
  const followsLife = event === 'message' && isChannel(source)
  const disconnect = attach(source, 'addEventListener', 'removeEventListener', [
    [event, onEvent],
    ...(followsLife ? lifecycle : []),
  ])
  // A browser's port holds its messages back until it is started.
  if (has(source, 'start', 'postMessage')) source.start()
  return disconnect
}

interface NodeStream {
  readonly destroyed?: boolean
  readonly readableEnded?: boolean
  readonly errored?: unknown
  pause(): void
  resume(): void
}

/** By events rather than by iteration, which would join chunks and destroy the stream on close. */
export function listenToStream(stream: NodeStream, sink: Sink): Disconnect {
  let isConnected = true
  const onData = (chunk: unknown): void => {
    sink.push(chunk)
    const rest = sink.rest()
    if (!rest) return
    stream.pause()
    void rest.then(() => isConnected && stream.resume())
  }
  const detach = attachToEmitter(stream, [
    ['data', onData],
    ['error', sink.fail],
    ['end', sink.end],
    ['close', sink.end],
  ])
  stream.resume()
  if (stream.errored) sink.fail(stream.errored)
  else if (stream.destroyed || stream.readableEnded) sink.end()
  return () => {
    isConnected = false
    detach()
    // Left flowing with no listener, it would throw its data away.
    if (has(stream, 'listenerCount') && stream.listenerCount('data') === 0) stream.pause()
  }
}

export function subscribeTo(source: Record<'subscribe', Method>, sink: Sink): Disconnect {
  // Stores want a function and observables an observer, so this is both.
  const next = (message: unknown): void => sink.push(message)
  const observer = Object.assign(next, { next, error: sink.fail, complete: sink.end })
  const isStore = has(source, 'getState')
  const subscription = isStore ? source.subscribe(observer) : source.subscribe(observer, sink.fail, sink.end)
  return () => {
    if (has(subscription, 'unsubscribe')) subscription.unsubscribe()
    else if (typeof subscription === 'function') subscription()
  }
}
