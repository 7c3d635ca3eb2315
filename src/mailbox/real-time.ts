// Fake timers replace the global functions, perhaps before this file is loaded, so saving them at
// import is not enough. Each candidate is checked for being the platform's own.

import { sourceOf } from '../language/reflection.js'

type Cancel = () => void

interface Timers {
  readonly setTimeout: (run: () => void, delay: number) => unknown
  readonly clearTimeout: (handle: never) => void
  readonly setImmediate?: (run: () => void) => unknown
}

interface MaybeFake {
  /** Sinon's clock, which Vitest and Jest also use. It keeps the originals under these names. */
  readonly clock?: { readonly [Name in keyof Timers as `_${Name}`]: Timers[Name] }
  readonly _isMockFunction?: boolean
}

let knownReal: Timers | undefined

function isGenuine(timer: unknown): boolean {
  const source = sourceOf(timer)
  return /^function (set|clear)\w+\(\) \{\s*\[native code\]|new (Timeout|Immediate)\(|\._onTimeout/.test(
    source,
  )
}

function findRealTimers(): Timers | undefined {
  const clock = (globalThis.setTimeout as MaybeFake | undefined)?.clock
  const candidates = [
    () => globalThis,
    () =>
      clock && {
        setTimeout: clock._setTimeout,
        clearTimeout: clock._clearTimeout,
        setImmediate: clock._setImmediate,
      },
    () => globalThis.process?.getBuiltinModule?.('node:timers'),
  ]
  for (const candidate of candidates) {
    const { setTimeout, clearTimeout, setImmediate } = (candidate() ?? {}) as Timers
    if (!isGenuine(setTimeout) || !isGenuine(clearTimeout)) continue
    return isGenuine(setImmediate) ? { setTimeout, clearTimeout, setImmediate } : { setTimeout, clearTimeout }
  }
  return undefined
}

function realTimers(): Timers | undefined {
  // Bun fakes its timers from inside: the functions stay the same, and only this mark tells.
  if ((globalThis.setTimeout as { clock?: unknown } | undefined)?.clock === true) return undefined
  knownReal ??= findRealTimers()
  return knownReal
}

/** The engine's own timer, which no fake replaces. It does not keep a process alive, so an open port does. */
function atomicTimer(run: () => void, delay: number): Cancel | undefined {
  const { waitAsync } = Atomics as {
    waitAsync?: (cell: Int32Array, at: 0, value: 0, delay: number) => { value: unknown }
  }
  if (!waitAsync || typeof SharedArrayBuffer !== 'function') return undefined
  const cell = new Int32Array(new SharedArrayBuffer(4))
  const port = typeof MessageChannel === 'function' ? new MessageChannel().port1 : undefined
  if (port) port.onmessage = () => {}
  void Promise.resolve(waitAsync(cell, 0, 0, Math.max(delay, 1)).value).then(() => {
    port?.close()
    if (cell[0] === 0) run()
  })
  return () => {
    cell[0] = 1
    Atomics.notify(cell, 0)
  }
}

/** Calls `run` after `delay` milliseconds of real time, whatever clock is installed. */
export function realTimer(run: () => void, delay: number): Cancel {
  const real = realTimers()
  const cancel = real ? undefined : atomicTimer(run, delay)
  if (cancel) return cancel
  const { setTimeout, clearTimeout } = real ?? (globalThis as Timers)
  const handle = setTimeout(run, Math.ceil(delay))
  return () => clearTimeout(handle as never)
}

export function realSleep(delay: number): Promise<void> {
  return new Promise((resolve) => realTimer(resolve, delay))
}

/** Resolves once the event loop has handed over what is ready now. */
export function nextTurn(): Promise<void> {
  const setImmediate = realTimers()?.setImmediate
  return setImmediate ? new Promise((resolve) => setImmediate(resolve)) : realSleep(0)
}

/** Calls `giveUp` after `delay` and one more turn, so that what was ready in time comes first. */
export function realDeadline(giveUp: () => void, delay: number): Cancel {
  return realTimer(() => void nextTurn().then(giveUp), delay)
}

export function isClockFaked(): boolean {
  const timer = globalThis.setTimeout as MaybeFake & { readonly name: string }
  // The last is how the timers of node:test are named.
  return Boolean(timer.clock || timer._isMockFunction) || /#(createTimer|setTimeout)/.test(timer.name)
}

/** Milliseconds of real time since some moment. Fake clocks replace `Date` and `performance`, but neither of these. */
export function realNow(): number {
  const seconds = globalThis.process?.uptime?.()
  return seconds ? seconds * 1000 : typeof Event === 'function' ? new Event('now').timeStamp : Date.now()
}
