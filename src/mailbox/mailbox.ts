import { wrongValue } from '../errors/arguments.js'
import { misuse } from '../errors/claim.js'
import { publicFunction } from '../errors/public-function.js'
import { hasMark, hide } from '../language/reflection.js'
import { readMilliseconds } from '../time/duration.js'
import { feedFrom } from './feed.js'
import { Queue, tooManyUnread } from './queue.js'
import type { Mailbox, MakeMailbox } from './types.js'

const QUEUE = /* @__PURE__ */ Symbol.for('flow-assert.queue')

export function isMailbox(value: unknown): value is Mailbox {
  return typeof value === 'object' && value !== null && hasMark(value, QUEUE)
}

export function queueOf(box: unknown): Queue {
  if (!isMailbox(box))
    throw wrongValue('the subject', 'a mailbox (make one with mailbox(source) before the action)', box)
  return Reflect.get(box, QUEUE)
}

function open(...args: unknown[]): Mailbox {
  const queue = new Queue()
  const disconnect = args.length > 0 ? feedFrom(queue, args) : undefined
  const cancellations = new Set<() => void>()
  let isClosed = false

  const checkOpen = (): void => {
    if (isClosed)
      throw misuse('the mailbox is closed, so this message would be lost. Close it after the last send.')
  }
  const deliver = (message: unknown): boolean => {
    if (queue.isFull) queue.end({ kind: 'overflowed' })
    const fits = !queue.isFull && queue.ending?.kind !== 'overflowed'
    if (fits) queue.push(message)
    return fits
  }
  const close = (): void => {
    isClosed = true
    for (const cancel of cancellations) cancel()
    cancellations.clear()
    queue.due = 0
    queue.end({ kind: 'closed' })
    disconnect?.()
  }
  const box = {
    // As a callback it may be given more arguments, or none.
    send: publicFunction<Mailbox['send']>('send(message?, ...ignored)', (message) => {
      checkOpen()
      if (!deliver(message)) throw tooManyUnread()
    }),
    sendAfter: publicFunction<Mailbox['sendAfter']>('sendAfter(message, delay)', (message, delay) => {
      const length = readMilliseconds('the delay', delay)
      checkOpen()
      // The clock that set the timer has to clear it, even if it is gone by then.
      const { clearTimeout } = globalThis
      const cancel = (): void => clearTimeout(timer)
      const timer = setTimeout(() => {
        if (!cancellations.delete(cancel)) return
        deliver(message)
        queue.due--
        queue.wakeIfOver()
      }, length)
      queue.due++
      timer.unref?.()
      cancellations.add(cancel)
    }),
    get messages(): unknown[] {
      return queue.messages()
    },
    close,
  }
  hide(box, {
    [QUEUE]: queue,
    [Symbol.dispose ?? Symbol.for('Symbol.dispose')]: close,
    [Symbol.for('Symbol.dispose')]: close,
  })
  return box as unknown as Mailbox
}

/**
 * Makes a queue of messages. With a source it buffers from this moment on: an `EventEmitter`,
 * `EventTarget`, worker, port, WebSocket, stream, async iterable, or anything with `subscribe`.
 * Given a list of events, a message is `{ event, data }`.
 * In a last argument, `lines: true` makes each line of text a message, `map` decodes each message, and `timeout`
 * says how long to wait for one.
 *
 * @example
 * import { EventEmitter } from 'node:events'
 *
 * const door = new EventEmitter()
 * const box = mailbox<string>(door, 'knock')
 * door.emit('knock', 'Ada')
 * await receiveOnly(box, 'Ada')
 * box.close()
 */
export const mailbox: MakeMailbox = /* @__PURE__ */ publicFunction('mailbox(source?, event?, options?)', open)
