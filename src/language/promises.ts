import { tagOf } from './reflection.js'

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  if (value === null || (typeof value !== 'object' && typeof value !== 'function')) return false
  return typeof (value as PromiseLike<unknown>).then === 'function'
}

export function isAsyncFunction(fn: unknown): boolean {
  return (fn as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag] === 'AsyncFunction'
}

export function ignore(): void {}

/** Keeps a promise that we refuse from also being reported as an unhandled rejection. */
export function silence(value: unknown): void {
  // Other thenables, such as query builders, start their work when `then` is called.
  if (tagOf(value) === 'Promise') (value as Promise<unknown>).then(ignore, ignore)
}

/** Calls `next` with the value: at once, or when it resolves if it is a promise. */
export function andThen(value: unknown, next: (value: unknown) => unknown): unknown {
  return isThenable(value) ? Promise.resolve(value).then(next) : next(value)
}

/** Runs `action`, sync or async, and continues with its value or with what it threw. */
export function attempt(
  action: () => unknown,
  onValue: (value: unknown) => unknown,
  onError: (error: unknown) => unknown,
): unknown {
  let result: unknown
  try {
    result = action()
  } catch (error) {
    return onError(error)
  }
  return isThenable(result) ? Promise.resolve(result).then(onValue, onError) : onValue(result)
}

/** Runs `action` on each item in turn, and turns async at the first that does. */
export function inTurn<Item>(items: readonly Item[], action: (item: Item) => unknown): unknown {
  for (let index = 0; index < items.length; index++) {
    const result = action(items[index] as Item)
    if (!isThenable(result)) continue
    return Promise.resolve(result).then(async () => {
      for (const item of items.slice(index + 1)) await action(item)
    })
  }
  return undefined
}
