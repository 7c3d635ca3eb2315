import type { EventEmitter } from 'node:events'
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

type Guarded<T> = 0 extends 1 & T ? unknown : T

interface Waiting {
  /** How long this mailbox's waits for a message last, where a call does not say. The default is 100 ms. */
  readonly timeout?: number | Duration | undefined
}

interface Plain extends Waiting {
  readonly map?: never
  readonly lines?: false | undefined
}

interface ByLine<T> extends Waiting {
  /** Each line of text is a message, however the chunks fall. */
  readonly lines: true
  readonly map?: (line: string) => T
}

/** Decodes each message. A method, so that it may declare what an untyped source sends. */
interface Decoding<Raw, T> extends Waiting {
  readonly lines?: false | undefined
  map(message: Raw): T
}

/** The build lets this import fail, as a project without Node's types has no typed emitters either. */
type EventsOf<Source> = Source extends EventEmitter<infer Map> ? Map : unknown

/** An event with one argument gives that as its message, and one with several a list of them. */
type MessageIn<Args> = Args extends []
  ? undefined
  : Args extends [unknown?]
    ? Args[0]
    : Args extends [unknown, unknown, ...unknown[]]
      ? Args
      : unknown

type Heard<Source, Name> = Name extends keyof EventsOf<Source>
  ? Guarded<MessageIn<EventsOf<Source>[Name]>>
  : unknown

type Tagged<Source, Name> = Name extends unknown ? { event: Name; data: Heard<Source, Name> } : never

type Name = string | symbol
type Topics = { readonly publish: Method; readonly subscribe: Method }

export interface MakeMailbox {
  <T = unknown>(): Mailbox<T>
  <T = string>(source: Typed<unknown> | Events, options: ByLine<T>): Mailbox<Guarded<T>>
  <T = string>(source: Events | Topics, event: Name, options: ByLine<T>): Mailbox<Guarded<T>>
  <T = unknown>(source: Typed<T>, options?: Plain): Mailbox<Guarded<T>>
  <Source extends Events, N extends Name, T = unknown>(
    source: Source,
    event: N,
    options?: Plain,
  ): Mailbox<unknown extends Heard<Source, N> ? T : Heard<Source, N>>
  <Source extends Events | Topics, N extends Name, T = Tagged<Source, N>>(
    source: Source,
    events: readonly N[],
    options?: Plain,
  ): Mailbox<
    unknown extends Heard<Source, N> ? (unknown extends T ? Tagged<Source, N> : T) : Tagged<Source, N>
  >
  <T = unknown>(source: Events | Topics, event?: Name | readonly Name[], options?: Plain): Mailbox<T>
  <T = unknown>(source: Events, options: Plain): Mailbox<T>
  <T = unknown>(options: Required<Waiting>): Mailbox<T>
  <T, Raw = unknown>(source: Typed<Raw>, options: Decoding<Guarded<Raw>, T>): Mailbox<Guarded<T>>
  <T>(source: Events, options: Decoding<unknown, T>): Mailbox<Guarded<T>>
  <T, Source extends Events | Topics = Events, N extends Name = Name>(
    source: Source,
    event: N,
    options: Decoding<Heard<Source, N>, T>,
  ): Mailbox<Guarded<T>>
  <T, Source extends Events | Topics = Events, N extends Name = Name>(
    source: Source,
    events: readonly N[],
    options: Decoding<Tagged<Source, N>, T>,
  ): Mailbox<Guarded<T>>
}
