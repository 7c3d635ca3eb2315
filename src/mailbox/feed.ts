import { checkFunction, isRecord, readFlag, readOptions, wrongValue } from '../errors/arguments.js'
import { misuse } from '../errors/claim.js'
import { refusePromise } from '../errors/unawaited.js'
import { readTimeout } from '../time/timeout.js'
import type { EventName } from './connect.js'
import { connect, connectAll } from './connect.js'
import { Lines } from './lines.js'
import type { Ending, Queue } from './queue.js'
import { nextTurn } from './real-time.js'
import { type Disconnect, has, hasEnded, isChannel, type Sink } from './source.js'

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
  lines: Lines | undefined,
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
  const deliver = (split: () => readonly unknown[]): void => {
    try {
      const messages = split()
      queue.unfinished = lines?.unfinished ?? ''
      for (const raw of messages) queue.push(decode(raw))
    } catch (error) {
      end({ kind: 'failed', error, isInDecoding: true })
    }
  }
  const finish = (ending: Ending): void => {
    if (lines && !queue.ending) deliver(() => lines.finish())
    end(ending)
  }
  const sink: Sink = {
    push(raw) {
      if (queue.ending) return stop()
      if (queue.isFull) return end({ kind: 'overflowed' })
      deliver(() => lines?.add(raw) ?? [raw])
      if (queue.isStuck) end({ kind: 'overflowed' })
    },
    rest: () => (queue.isFull ? queue.room() : ++pulls % PULLS_PER_TURN === 0 ? nextTurn() : undefined),
    watchForBacklog(isHeldBack) {
      queue.isHeldBack = isHeldBack
    },
    fail: (error) => finish({ kind: 'failed', error }),
    ender() {
      queue.canEnd = true
      return (error) => finish({ kind: 'ended', error })
    },
    watches: (event) => event !== events,
  }
  queue.wasLate = hasEnded(source, events)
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
  const options = readOptions(hasSource ? (hasEvent ? rest[0] : second) : source, ['map', 'timeout', 'lines'])
  const { map } = options
  queue.timeout = readTimeout(options.timeout) ?? queue.timeout
  if (!hasSource) return undefined
  const lines = readFlag('lines', options.lines, false) ? new Lines() : undefined
  if (lines && typeof events === 'object')
    throw misuse(
      '`lines` joins the chunks of one event, and there are several here. Make a mailbox for each.',
    )
  if (map === undefined) return feed(queue, source, events, (raw) => raw, lines)
  checkFunction('map', map)
  const decode = (raw: unknown): unknown => {
    const message = map(raw)
    refusePromise('the result of map', message)
    return message
  }
  return feed(queue, source, events, decode, lines)
}
