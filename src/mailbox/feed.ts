import { checkFunction, isRecord, readOptions, wrongValue } from '../errors/arguments.js'
import { refusePromise } from '../errors/unawaited.js'
import { readTimeout } from '../time/timeout.js'
import type { EventName } from './connect.js'
import { connect, connectAll } from './connect.js'
import type { Ending, Queue } from './queue.js'
import { nextTurn } from './real-time.js'
import { type Disconnect, has, isChannel, type Sink } from './source.js'

/** Another thread may lose its core between two messages that it sends back to back. */
const CHANNEL_LAG = 20
/** A source that is always ready is pulled this many times before timers and I/O get a turn. */
const PULLS_PER_TURN = 1000

/** Feeds the queue from a source until either ends. Returns how to stop sooner. */
function feed(
  queue: Queue,
  source: unknown,
  events: EventName | readonly EventName[] | undefined,
  decode: (raw: unknown) => unknown,
): Disconnect {
  let disconnect: Disconnect | undefined
  let pulls = 0
  const stop = (): void => {
    const pending = disconnect
    disconnect = undefined
    pending?.()
  }
  const end = (ending: Ending): void => {
    queue.end(ending)
    stop()
  }
  const sink: Sink = {
    push(raw) {
      if (queue.ending) return stop()
      if (queue.isFull) return end({ kind: 'overflowed' })
      try {
        const message = decode(raw)
        queue.push(message)
      } catch (error) {
        sink.fail(error)
      }
    },
    rest: () => (queue.isFull ? queue.room() : ++pulls % PULLS_PER_TURN === 0 ? nextTurn() : undefined),
    watchForBacklog(isHeldBack) {
      queue.isHeldBack = isHeldBack
    },
    fail: (error) => end({ kind: 'failed', error }),
    end: () => end({ kind: 'ended' }),
    watches: (event) => event !== events,
  }
  disconnect = typeof events === 'object' ? connectAll(source, events, sink) : connect(source, events, sink)
  if (isChannel(source)) queue.lag = CHANNEL_LAG
  // A source may finish while it is being connected.
  if (queue.ending) stop()
  return stop
}

function readEvents(given: unknown): EventName | readonly EventName[] | undefined {
  const isName = (name: unknown): name is EventName => typeof name === 'string' || typeof name === 'symbol'
  if (given === undefined || isName(given)) return given
  if (Array.isArray(given) && given.length > 0 && given.every(isName)) return [...new Set(given)]
  throw wrongValue('the event', "a name, such as 'data', or a list of names", given)
}

/** Reads the arguments of `mailbox`, and feeds the queue from the source that they name, if they name one. */
export function feedFrom(queue: Queue, [source, second, ...rest]: unknown[]): Disconnect | undefined {
  const hasEvent = rest.length > 0 || typeof second !== 'object' || Array.isArray(second)
  const hasSource =
    second !== undefined ||
    !isRecord(source) ||
    has(source, 'on') ||
    has(source, 'subscribe') ||
    Reflect.ownKeys(source).map(String).join() !== 'timeout'
  const events = readEvents(hasEvent ? second : undefined)
  const { map, timeout } = readOptions(hasSource ? (hasEvent ? rest[0] : second) : source, ['map', 'timeout'])
  queue.timeout = readTimeout(timeout) ?? queue.timeout
  if (!hasSource) return undefined
  if (map === undefined) return feed(queue, source, events, (raw) => raw)
  checkFunction('map', map)
  return feed(queue, source, events, (raw) => {
    const message = map(raw)
    refusePromise('the result of map', message)
    return message
  })
}
