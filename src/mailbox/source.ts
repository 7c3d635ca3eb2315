import { peek } from '../language/reflection.js'

/** Where a source delivers. */
export interface Sink {
  readonly push: (message: unknown) => void
  /** For a source that can wait: a promise to await before the next message, if it should. */
  readonly rest: () => Promise<void> | undefined
  /** Says how to tell that the source has something which it is kept from delivering. */
  readonly watchForBacklog: (isHeldBack: () => boolean) => void
  readonly fail: (error: unknown) => void
  /** Gives the function to call at the end, with an error if that was a bad one. A source that cannot end does not ask for it. */
  readonly ender: () => (error?: Error) => void
  /** Whether to watch an event for a failure or the end. Not if that is done already, or the event is a message. */
  readonly watches: (event: unknown) => boolean
}

export type Disconnect = () => void

export type Method = (...args: unknown[]) => unknown

export function has<Name extends PropertyKey>(
  source: unknown,
  ...names: Name[]
): source is Record<Name, Method> {
  return names.every(
    (name) => typeof (source as Record<Name, unknown> | null | undefined)?.[name] === 'function',
  )
}

/** A worker, port, socket or child process: its messages cross a thread or a wire, and it can close. */
export function isChannel(source: unknown): boolean {
  return has(source, 'postMessage') || has(source, 'send')
}

/** Whether a stream, a child process, a worker, a socket or a subject says that it is over. */
export function hasEnded(source: unknown, event: unknown): boolean {
  const own = (key: string): unknown => peek(Object(source), key)
  // A stream that has been destroyed may still have an error or its `close` to send.
  if (has(source, 'read', 'pause'))
    return event === undefined || event === 'data'
      ? own('destroyed') === true || own('readableEnded') === true
      : Object(own('_readableState')).closeEmitted === true
  if (has(source, 'kill')) return (own('exitCode') ?? own('signalCode') ?? null) !== null
  if (has(source, 'terminate', 'postMessage')) return own('threadId') === -1
  return has(source, 'send') ? own('readyState') === 3 : has(source, 'subscribe') && own('isStopped') === true
}
