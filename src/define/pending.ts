import { framesAt, type Site } from '../calls/site.js'
import { claim } from '../errors/claim.js'
import { named } from '../errors/public-function.js'
import { ignore } from '../language/promises.js'
import { hide } from '../language/reflection.js'
import { count, oneLine } from '../language/text.js'
import { failure } from '../report/failure.js'

interface Pending {
  readonly name: string
  readonly site: Site
  readonly promise: Promise<unknown>
  /** Something has awaited it. A runner's setup reads this. */
  isWatched: boolean
  error?: unknown
}

/** Shared through the global object, so that a hook from one copy of the package sees the assertions of another. */
function registry(): Set<Pending> {
  const key = Symbol.for('flow-assert.pending')
  if (!(key in globalThis)) hide(globalThis, { [key]: new Set() })
  return Reflect.get(globalThis, key)
}

/** A subclass, because `await` calls `then` only on promises that are not plain. */
class Watched extends Promise<unknown> {
  /** Consoles print it, and to a user this is just a promise. */
  static override readonly name = 'Promise'
  declare onWatch: (() => void) | undefined

  // biome-ignore lint/suspicious/noThenProperty: this is a promise
  override then<A = unknown, B = never>(
    onValue?: ((value: unknown) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.onWatch?.()
    return super.then(onValue, onError)
  }
}

/**
 * Follows an async assertion: its errors point at `site`, and it counts as pending until it has
 * passed, or has failed and somebody has looked.
 */
export function track(outcome: PromiseLike<unknown>, name: string, site: Site): Promise<unknown> {
  const running = registry()
  const promise = new Watched((resolve, reject) => {
    Promise.resolve(outcome).then(
      (value) => {
        running.delete(pending)
        resolve(value)
      },
      (error: unknown) => {
        if (pending.isWatched) running.delete(pending)
        pending.error = claim(error, name, site)
        reject(pending.error)
      },
    )
  })
  const pending: Pending = { name, site, promise, isWatched: false }
  running.add(pending)
  promise.onWatch = () => {
    pending.isWatched = true
    if ('error' in pending) running.delete(pending)
  }
  return promise
}

function describePending({ name, site, error }: Pending): string {
  const line = oneLine(framesAt(site).split('\n')[0]?.trim() ?? '', 300)
  const outcome =
    error instanceof Error ? `, failed with: ${oneLine(error.message.split('\n')[0] ?? '')}` : ''
  return `${name} ${line}${outcome}`
}

/**
 * Fails if an async assertion is still running, or failed without anyone awaiting it, and names its
 * line. Pass it to your runner's `afterEach`.
 *
 * The setup does this for you. Without it, this also sees the waits of tests that run at the same time.
 *
 * @example
 * await refuteReceive(mailbox(), anything, 5)
 * assertNothingPending()
 */
export const assertNothingPending: () => void = /* @__PURE__ */ named('assertNothingPending', () => {
  const running = registry()
  const forgotten = [...running]
  const [first] = forgotten
  if (!first) return
  // They are reported here, once, and must not fail some later test as well.
  for (const { promise } of forgotten) promise.catch(ignore)
  running.clear()
  const error = failure({
    headline: `The test ended with ${count(forgotten.length, 'async assertion')} pending. Did you forget \`await\`?`,
    details: [...new Set(forgotten.slice(0, 10).map(describePending))],
    left: forgotten.length,
    right: 0,
  })
  throw claim(error, 'assertNothingPending', first.site)
})
