import { hide } from '../language/reflection.js'

export type AnyFunction = (...args: never[]) => unknown

/** The place in a user's code that called the library. */
export interface Site {
  readonly stack?: string | undefined
}

/** The call site of `entry`, which must be running and, for engines that drop tail calls, not in one. */
export function siteAbove(entry: AnyFunction): Site {
  if (typeof Error.captureStackTrace !== 'function') return new Error()
  const site = {}
  Error.captureStackTrace(site, entry)
  return site
}

/** A `prepareStackTrace` may make a stack of anything. */
function textOf({ stack }: Site): string {
  return typeof stack === 'string' ? stack : ''
}

export function framesAt(site: Site): string {
  return textOf(site).replace(/^(?:Error|\[object Object\]).*\n?/, '')
}

/** The file, line and column of a frame. The engine's own functions, such as `Array.forEach`, have none. */
export function placeOf(frame = ''): string | undefined {
  const place = /^\s*(?:at (?:async )?(?:(?![/\\]|\w+:[/\\]).*? \()?|[^@\s]*@)(.+:\d+:\d+)\)?$/.exec(
    frame,
  )?.[1]
  return place === undefined || /^(node|ext|bun|native):/.test(place) ? undefined : place
}

export function firstFrameAt(site: Site): string | undefined {
  return framesAt(site).split('\n').find(placeOf)
}

function writeStack(error: Error, frames: string): void {
  hide(error, { stack: `${error.name}: ${error.message}\n${frames}` })
}

/** Makes a site, or the caller of a running function, the top of the error's stack. */
export function pointAt(error: Error, caller: Site | AnyFunction): void {
  if (typeof caller !== 'function') writeStack(error, framesAt(caller))
  // Better than writing the text, as Bun and Deno print from the engine's own record of the frames.
  else Error.captureStackTrace?.(error, caller)
}

/** Changes the message, and the copy of it that heads the stack. */
export function reword(error: Error, message: string): void {
  const stack = textOf(error)
  const heading = `${error.name}: ${error.message}\n`
  error.message = message
  if (stack.startsWith(heading)) writeStack(error, stack.slice(heading.length))
}
