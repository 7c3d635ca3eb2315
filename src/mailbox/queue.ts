import { misuse } from '../errors/claim.js'

export const DEFAULT_TIMEOUT = 100
const MAX_UNREAD = 500_000
const MAX_UNREAD_BYTES = 256 * 2 ** 20

export interface Entry {
  readonly message: unknown
  readonly bytes: number
  /** Its place in the order of arrival. */
  readonly number: number
  /** A wait has matched it, but may yet fail and give it back. Other waits do not see it. */
  isHeld: boolean
  previous: Entry | undefined
  next: Entry | undefined
}

interface Listener {
  /** Returns whether it took or held the entry. */
  readonly offer: (entry: Entry) => boolean
  readonly onEnd: () => void
}

export type Ending =
  | { readonly kind: 'closed' | 'overflowed' }
  /** With an `error`, the source has not failed, but did not end well either. */
  | { readonly kind: 'ended'; readonly error?: Error | undefined }
  /** With `isInDecoding`, the error is not the source's own. */
  | { readonly kind: 'failed'; readonly error: unknown; readonly isInDecoding?: boolean }

export function tooManyUnread(): Error {
  return misuse(
    'the mailbox reached its limit of 500,000 unread messages or 256 MiB, and has not seen what came after. ' +
      'Receive messages as they come, or close it sooner.',
  )
}

function bytesIn(message: unknown): number {
  if (typeof message === 'string') return message.length
  return ArrayBuffer.isView(message) || message instanceof ArrayBuffer ? message.byteLength : 0
}

/** Unread messages, oldest first. A linked list, so taking one from anywhere costs the same. */
export class Queue {
  /** Why no more messages will come. */
  ending: Ending | undefined
  /** The source is of a kind that says when it has ended. */
  canEnd = false
  /** The source had ended before it was connected. */
  wasLate = false
  /** How many messages have come. */
  arrivals = 0
  /** With `lines`, the start of a line that has not ended yet. It counts toward the limit. */
  unfinished = ''
  /** Milliseconds by which two messages that were sent back to back may arrive apart. */
  lag = 0
  /** Milliseconds to wait for a message, where a call does not say. */
  timeout = DEFAULT_TIMEOUT
  /** Messages of `sendAfter` that are yet to come. */
  due = 0
  /** Whether the source has something that it is kept from delivering. */
  isHeldBack = (): boolean => false
  /** Waits that take messages, served in the order in which they began. */
  readonly takers = new Set<Listener>()
  /** Waits that only look, and so see every arrival. */
  readonly onlookers = new Set<Listener>()
  #first: Entry | undefined
  #last: Entry | undefined
  #size = 0
  #bytes = 0

  #onRoom: (() => void) | undefined

  get isFull(): boolean {
    return this.#size >= MAX_UNREAD || this.#bytes + this.unfinished.length >= MAX_UNREAD_BYTES
  }

  /** It is full, and receiving would make no room. */
  get isStuck(): boolean {
    return this.unfinished.length >= MAX_UNREAD_BYTES
  }

  /** Nothing more can come. */
  get isOver(): boolean {
    return this.ending !== undefined && (this.ending.kind !== 'ended' || this.due === 0)
  }

  push(message: unknown): void {
    const entry: Entry = {
      message,
      bytes: bytesIn(message),
      number: this.arrivals++,
      isHeld: false,
      previous: this.#last,
      next: undefined,
    }
    if (this.#last) this.#last.next = entry
    else this.#first = entry
    this.#last = entry
    this.#size++
    this.#bytes += entry.bytes
    for (const onlooker of this.onlookers) onlooker.offer(entry)
    this.#offer(entry)
  }

  /** The entries that no wait holds. The current one may be removed along the way. */
  *entries(): Generator<Entry> {
    for (let entry = this.#first; entry; entry = entry.next) if (!entry.isHeld) yield entry
  }

  messages(): unknown[] {
    return Array.from(this.entries(), ({ message }) => message)
  }

  remove(entry: Entry): void {
    if (entry.previous) entry.previous.next = entry.next
    else this.#first = entry.next
    if (entry.next) entry.next.previous = entry.previous
    else this.#last = entry.previous
    this.#size--
    this.#bytes -= entry.bytes
    if (!this.isFull) this.#makeRoom()
  }

  /** Gives held entries back, first to any wait that wants them. */
  release(entries: readonly Entry[]): void {
    for (const entry of entries) {
      entry.isHeld = false
      this.#offer(entry)
    }
  }

  /** Resolves when a full queue can take more, or has ended. */
  room(): Promise<void> {
    return new Promise((resolve) => {
      this.#onRoom = resolve
    })
  }

  end(ending: Ending): void {
    // A message that is lost after the source's end must not go unnoticed.
    if (!this.ending || (this.ending.kind === 'ended' && ending.kind === 'overflowed')) this.ending = ending
    this.#makeRoom()
    this.wakeIfOver()
  }

  wakeIfOver(): void {
    if (!this.isOver) return
    for (const listener of [...this.takers, ...this.onlookers]) listener.onEnd()
  }

  #makeRoom(): void {
    this.#onRoom?.()
    this.#onRoom = undefined
  }

  #offer(entry: Entry): void {
    for (const taker of this.takers) if (taker.offer(entry)) return
  }
}
