import type { Duration } from '../time/duration.js'

/** `Symbol.dispose`, where the user's compiler settings know of it. */
type Disposal = SymbolConstructor extends { readonly dispose: infer Key extends symbol }
  ? { [K in Key]: () => void }
  : unknown

/**
 * A queue of messages of type `T`.
 *
 * @example
 * const box: Mailbox<string> = mailbox()
 * box.send('hello')
 * assertEq(box.messages, ['hello'])
 */
export type Mailbox<T = unknown> = Disposal & {
  /** Queues a message. It works detached, as a callback. */
  send(message: T): void
  /** Queues a message after a delay, on the fake clock if one is installed. */
  sendAfter(message: T, delay: number | Duration): void
  /** A copy of what is unread, oldest first. */
  readonly messages: readonly T[]
  /** Stops listening and cancels `sendAfter`. Unread messages can still be received. */
  close(): void
}

type Method = (...args: never[]) => unknown

type Events = { readonly on: Method } | { readonly addEventListener: Method }

/** The sources that say in their type what they deliver. */
type Typed<T> =
  | AsyncIterable<T>
  | { pipeTo(destination: { getWriter(): { write(chunk?: T): unknown } }): unknown }
  | { subscribe(next: (message: T) => void): unknown }
  | { getState(): T; subscribe(listener: () => void): unknown }

type Known<T> = 0 extends 1 & T ? unknown : T

/** Decodes each message. A method, so that it may declare what an untyped source sends. */
interface Decoding<Raw, T> {
  map(message: Raw): T
}

export interface MakeMailbox {
  <T = unknown>(): Mailbox<T>
  <T = unknown>(source: Typed<T>): Mailbox<Known<T>>
  <T = unknown>(source: Events, event?: string | symbol): Mailbox<T>
  <T, Raw = unknown>(source: Typed<Raw>, options: Decoding<Known<Raw>, T>): Mailbox<Known<T>>
  <T>(source: Events, options: Decoding<unknown, T>): Mailbox<Known<T>>
  <T>(source: Events, event: string | symbol, options: Decoding<unknown, T>): Mailbox<Known<T>>
}
