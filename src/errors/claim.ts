import { type AnyFunction, pointAt, type Site, startAtUsersLine } from '../calls/site.js'
import { AssertionError } from './assertion-error.js'
import { UsageError } from './usage-error.js'

// Inner code knows neither which public function was called nor from where. It throws unclaimed
// errors, and the first public function that they pass through signs them. Errors from a user's
// callback are never unclaimed, so they keep their own line.
const unclaimed = /* @__PURE__ */ new WeakSet<object>()

const repointed = /* @__PURE__ */ new WeakSet<object>()

/** Blames any failure, ours or not, on the line that called a custom assertion. */
export function blameOn(error: Error, caller: Site | AnyFunction): void {
  if (!Object.getOwnPropertyDescriptor(error, 'stack')?.configurable) return
  pointAt(error, caller)
  startAtUsersLine(error, caller)
  repointed.add(error)
}

export function markUnclaimed<E extends Error>(error: E): E {
  unclaimed.add(error)
  return error
}

/** A usage error. `text` gives the problem and the remedy; the function's name is added by `claim`. */
export function misuse(text: string, options?: { cause: unknown }): UsageError {
  return markUnclaimed(new UsageError(text, options))
}

/** Any reading of a revoked proxy throws, in words of the engine's that name no remedy. */
function withRevocationNamed(error: unknown): unknown {
  if ((error as Error | null | undefined)?.name !== 'TypeError') return error
  if (!/proxy (that )?has (already )?been revoked|revoked proxy/i.test((error as Error).message)) return error
  return misuse(
    'a value is a revoked proxy, which cannot be read. If it is a draft, as Immer makes, check the result or take a copy in time.',
    { cause: error },
  )
}

/** Signs an unclaimed error with the public function's name and its caller's line. */
export function claim(thrown: unknown, name: string, caller: Site | AnyFunction): unknown {
  const error = withRevocationNamed(thrown)
  if (unclaimed.delete(error as object)) {
    const ours = error as Error
    if (ours instanceof AssertionError) ours.operator ??= name
    else ours.message = `${name}: ${ours.message}`
    pointAt(ours, caller)
  }
  if (error instanceof AssertionError || error instanceof UsageError || repointed.has(error as object))
    startAtUsersLine(error as Error, caller)
  return error
}
