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

function watching(sink: Sink, handlers: Handlers): Handlers {
  return handlers.filter(([event]) => sink.watches(event))
}

function attachToEmitter(source: object, handlers: Handlers): Disconnect {
  return attach(source, 'on', has(source, 'off') ? 'off' : 'removeListener', handlers)
}

function onExit(source: object, sink: Sink): Method {
  const end = sink.ender()
  const what = has(source, 'kill') ? 'process' : has(source, 'terminate', 'postMessage') && 'worker'
  return (code, signal) => {
    const how =
      typeof signal === 'string'
        ? `was ended by ${signal}`
        : typeof code === 'number' && code !== 0 && `exited with code ${code}`
    end(what && how ? Object.assign(new Error(`The ${what} ${how}`), { exitCode: code, signal }) : undefined)
  }
}

function onSocketClose(sink: Sink): Method {
  const end = sink.ender()
  return (event) => {
    const { wasClean, code = 0 } = Object(event) as Partial<CloseEvent>
    // The codes from 1002 to 1015 are the protocol's errors, apart from the one that says there was no code.
    const isBad = wasClean === false || (code >= 1002 && code <= 1015 && code !== 1005)
    end(isBad ? Object.assign(new Error(`The socket was closed with code ${code}`), { code }) : undefined)
  }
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
    ...watching(sink, [
      ['error', sink.fail],
      ...(isChannelMessage
        ? [[lastEvent, onExit(source, sink)] as const, ['messageerror', sink.fail] as const]
        : []),
      ...refusalsOf(source, sink),
    ]),
  ])
}

/** A socket.io client tries again unless the server has refused it, or reconnection is off. */
function refusalsOf(source: object, sink: Sink): Handlers {
  const { io } = source as { io?: unknown }
  if (!has(io, 'reconnection')) return []
  return [
    [
      'connect_error',
      (error) => ((source as { active?: boolean }).active && io.reconnection()) || sink.fail(error),
    ],
  ]
}

function errorIn(event: unknown): unknown {
  const { error, message, type } = event as ErrorEvent
  return error ?? new Error(message || `The source sent an event of type ${type}`)
}

export function listenToTarget(source: object, event: unknown, sink: Sink): Disconnect {
  const onEvent = (fired: unknown): void => {
    const isMessage = 'data' in Object(fired) && (event === 'message' || 'ports' in (fired as object))
    sink.push(isMessage ? (fired as MessageEvent).data : fired)
  }
  const onError = (fired: unknown): void => sink.fail(errorIn(fired))
  const lifecycle = (): Handlers => [
    ['error', onError],
    ['messageerror', onError],
    ['close', onSocketClose(sink)],
  ]
  // An EventSource also reports an error when it is about to reconnect.
  const isEventSource = 'withCredentials' in source && has(source, 'close')
  const hasGivenUp = (): boolean => (source as EventSource).readyState === 2
  const followsLife = event === 'message' && isChannel(source)
  const disconnect = attach(source, 'addEventListener', 'removeEventListener', [
    [event, onEvent],
    ...watching(
      sink,
      followsLife ? lifecycle() : isEventSource ? [['error', (fired) => hasGivenUp() && onError(fired)]] : [],
    ),
  ])
  if (isEventSource && hasGivenUp()) sink.fail(new Error('The EventSource has failed or been closed already'))
  // A browser's port holds its messages back until it is started.
  if (has(source, 'start', 'postMessage')) source.start()
  return disconnect
}

interface NodeStream {
  readonly destroyed?: boolean
  readonly readableEnded?: boolean
  readonly errored?: unknown
  readonly readableFlowing?: boolean | null
  readonly readableLength?: number
  pause(): void
  resume(): void
}

/** By events rather than by iteration, which would join chunks and destroy the stream on close. */
export function listenToStream(stream: NodeStream, sink: Sink): Disconnect {
  let isConnected = true
  let isResting = false
  const finish = sink.ender()
  const end = (): void =>
    finish(stream.readableEnded === false ? new Error('The stream was destroyed before its end') : undefined)
  const onData = (chunk: unknown): void => {
    sink.push(chunk)
    const rest = sink.rest()
    if (!rest) return
    isResting = true
    stream.pause()
    void rest.then(() => {
      isResting = false
      if (isConnected) stream.resume()
    })
  }
  const detach = attachToEmitter(stream, [
    ['data', onData],
    ...watching(sink, [
      ['error', sink.fail],
      ['end', () => finish()],
      ['close', end],
    ]),
  ])
  stream.resume()
  sink.watchForBacklog(() => !isResting && stream.readableFlowing === false && Boolean(stream.readableLength))
  if (stream.errored) sink.fail(stream.errored)
  else if (stream.destroyed || stream.readableEnded) end()
  return () => {
    isConnected = false
    detach()
    // Left flowing with no listener, it would throw its data away.
    if (has(stream, 'listenerCount') && stream.listenerCount('data') === 0) stream.pause()
  }
}
