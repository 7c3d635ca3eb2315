import { type Disconnect, has, type Method, type Sink } from './source.js'

/** Listens to a store or an observable. */
export function subscribeTo(source: Record<'subscribe', Method>, sink: Sink): Disconnect {
  const reader = (['getState', 'getSnapshot'] as const).find((name) => has(source, name))
  // Redux calls its listeners with nothing, and leaves the reading to them.
  const next = (...args: unknown[]): void =>
    sink.push(args.length === 0 && reader ? (source as Record<string, Method>)[reader]?.() : args[0])
  // Where an observable takes its error callback, Svelte takes one that it calls, with nothing, before each change.
  const onError = (...args: unknown[]): unknown => args.length > 0 && sink.fail(args[0])
  // Stores want a function and observables an observer, so this is both.
  const observer = Object.assign(next, { next, error: sink.fail, complete: sink.end })
  // To Zustand, a second argument makes the first a selector.
  const subscription =
    reader === 'getState' ? source.subscribe(observer) : source.subscribe(observer, onError, sink.end)
  return () => {
    if (has(subscription, 'unsubscribe')) subscription.unsubscribe()
    else if (typeof subscription === 'function') subscription()
  }
}
