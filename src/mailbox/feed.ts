import { checkFunction, readOptions, wrongValue } from '../errors/arguments.js'
import { refusePromise } from '../errors/unawaited.js'
import { connect } from './connect.js'
import type { Ending, Queue } from './queue.js'
import { nextTurn } from './real-time.js'
import { type Disconnect, isChannel, type Sink } from './source.js'

/** Another thread may lose its core between two messages that it sends back to back. */
const CHANNEL_LAG = 20
/** A source that is always ready is pulled this many times before timers and I/O get a turn. */
const PULLS_PER_TURN = 1000

/** Feeds the queue from a source until either ends. Returns how to stop sooner. */
function feed(
  queue: Queue,
  source: unknown,
  event: string | symbol | undefined,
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
  }
  disconnect = connect(source, event, sink)
  if (isChannel(source)) queue.lag = CHANNEL_LAG
  // A source may finish while it is being connected.
  if (queue.ending) stop()
  return stop
}

/** Reads the arguments of `mailbox`, and feeds the queue from the source that they name. */
export function feedFrom(queue: Queue, [source, second, ...rest]: unknown[]): Disconnect {
  const hasEvent = rest.length > 0 || typeof second !== 'object'
  const [event, options] = hasEvent ? [second, rest[0]] : [undefined, second]
  if (event !== undefined && typeof event !== 'string' && typeof event !== 'symbol') {
    throw wrongValue('the event', "a name, such as 'data'", event)
  }
  const { map } = readOptions(options, ['map'])
  if (map === undefined) return feed(queue, source, event, (raw) => raw)
  checkFunction('map', map)
  return feed(queue, source, event, (raw) => {
    const message = map(raw)
    refusePromise('the result of map', message)
    return message
  })
}
