import { type AnyFunction, type Site, siteAbove } from './site.js'

/** A public function that is running. Inner code learns here whom it works for. */
export interface RunningCall {
  readonly name: string
  /** The user's line, or the running function whose caller has it. */
  caller: Site | AnyFunction
  /** It runs no action of the user's between two looks at a value, so what it has read stays true. */
  readonly seesOneState: boolean
  /** Only its verdict is wanted, as in a search, so nothing need be said of a failure. */
  readonly verdictOnly?: boolean | undefined
  /** While it makes the one comparison that is its answer, the recorded values in that note themselves here. */
  recordedMet?: object[] | undefined
  /** The items of the iterables that it has read. */
  itemsRead?: Map<unknown, unknown[]>
}

let current: RunningCall | undefined

export function currentCall(): RunningCall | undefined {
  return current
}

/** Makes `call` the current one. Returns the one before it, which has to be put back in the same way. */
export function switchTo(call: RunningCall | undefined): RunningCall | undefined {
  const outer = current
  current = call
  return outer
}

export function isVerdictOnly(): boolean {
  return current?.verdictOnly === true
}

export function siteOf(call: RunningCall): Site {
  if (typeof call.caller === 'function') call.caller = siteAbove(call.caller)
  return call.caller
}

export function during<Result>(call: RunningCall | undefined, action: () => Result): Result {
  const outer = switchTo(call)
  try {
    return action()
  } finally {
    switchTo(outer)
  }
}

/** `fn`, which belongs to the current call whenever it runs, as it may after a wait. */
export function inThisCall<Args extends unknown[], Result>(
  fn: (...args: Args) => Result,
): (...args: Args) => Result {
  const call = current
  if (call) siteOf(call)
  return (...args) => during(call, () => fn(...args))
}
