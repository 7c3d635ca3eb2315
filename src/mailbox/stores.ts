import { warnOf } from '../errors/warnings.js'
import { ignore, isThenable } from '../language/promises.js'
import { type Disconnect, has, type Method, type Sink } from './source.js'

/** A `subscribe` that returns a promise gives a function to stop with, or an id to unsubscribe by. */
function cancelLater(source: object, subscription: unknown): void {
  const cancel = (id: unknown): unknown =>
    typeof id === 'function'
      ? id()
      : id !== undefined && has(source, 'unsubscribe') && !has(source, 'on') && source.unsubscribe(id)
  Promise.resolve(subscription).then(cancel).catch(ignore)
}

/** Listens to one topic of a source such as GraphQL's `PubSub`. */
export function subscribeToTopic(
  source: Record<'subscribe', Method>,
  topic: unknown,
  sink: Sink,
): Disconnect {
  const subscription = source.subscribe(topic, sink.push, {})
  Promise.resolve(subscription).catch(sink.fail)
  return () => cancelLater(source, subscription)
}

/** Listens to a store or an observable. */
export function subscribeTo(source: Record<'subscribe', Method>, sink: Sink): Disconnect {
  const reader = (['getState', 'getSnapshot'] as const).find((name) => has(source, name))
  // Redux calls its listeners with nothing, and leaves the reading to them.
  const next = (...args: unknown[]): void =>
    sink.push(args.length === 0 && reader ? (source as Record<string, Method>)[reader]?.() : args[0])
  // Where an observable takes its error callback, Svelte takes one that it calls, with nothing, before each change.
  const onError = (...args: unknown[]): unknown => args.length > 0 && sink.fail(args[0])
  const end = reader === 'getState' ? ignore : sink.ender()
  const complete = (): void => end()
  // Stores want a function and observables an observer, so this is both.
  const observer = Object.assign(next, { next, error: sink.fail, complete })
  // To Zustand, a second argument makes the first a selector.
  const subscription =
    reader === 'getState' ? source.subscribe(observer) : source.subscribe(observer, onError, complete)
  if (isThenable(subscription) && !has(subscription, 'unsubscribe')) {
    try {
      warnOf(
        () =>
          "this source's subscribe() returns a promise, as those do that need an event's name. Give that, as in mailbox(source, 'message'), or wrap it: mailbox({ subscribe: (next) => void source.subscribe(next) }).",
      )
    } catch (error) {
      cancelLater(source, subscription)
      throw error
    }
    Promise.resolve(subscription).catch(sink.fail)
    return () => cancelLater(source, subscription)
  }
  return () => {
    if (has(subscription, 'unsubscribe')) subscription.unsubscribe()
    else if (typeof subscription === 'function') subscription()
  }
}
