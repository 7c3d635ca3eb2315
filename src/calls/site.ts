import { isInProject, isInRuntime, parseFrame, pathOfFrame } from '../language/frames.js'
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
export function placeOf(text = ''): string | undefined {
  const frame = parseFrame(text)
  return frame && !isInRuntime(frame) ? `${frame.file}:${frame.line}:${frame.column}` : undefined
}

let ownFolder: string | undefined

function isOwnPlace(place: string): boolean {
  // This file is either the built package's, or one level down in the source.
  ownFolder ??= placeOf(framesAt(new Error()).split('\n')[0])?.replace(/(calls[\\/])?[^\\/]*$/, '') ?? ''
  return ownFolder !== '' && place.startsWith(ownFolder)
}

function isUsersFrame(frame: string): boolean {
  const place = placeOf(frame)
  return place !== undefined && !isOwnPlace(place)
}

/** The place of the first frame outside the library, or where it is bundled with the tests, of the first that has one. */
export function usersPlaceAt(site: Site): string | undefined {
  const frames = framesAt(site).split('\n')
  return placeOf(frames.find(isUsersFrame) ?? frames.find(placeOf))
}

function framesOf({ stack, message }: Error): string[] {
  const text = textOf({ stack })
  return text
    .slice(Math.max(0, text.indexOf(message)) + message.length)
    .split('\n')
    .filter((line) => /^\s+at |@/.test(line))
}

/**
 * An assertion that is passed by name is called by the library or by the engine, as in `list.forEach(assertEven)`.
 * This starts its stack at the user's line instead, which `caller` may know.
 */
export function startAtUsersLine(error: Error, caller: Site | AnyFunction): void {
  const frames = framesOf(error)
  if (isUsersFrame(frames[0] ?? '') || !Object.getOwnPropertyDescriptor(error, 'stack')?.configurable) return
  const known = framesAt(typeof caller === 'function' ? siteAbove(caller) : caller).split('\n')
  const isOwn = isOwnPlace(placeOf(frames[0]) ?? '')
  if (isUsersFrame(known[0] ?? '')) pointAt(error, caller)
  else if (!isOwn && frames.some(isUsersFrame))
    writeStack(error, frames.slice(frames.findIndex(isUsersFrame)).join('\n'))
  else if (known.some(isUsersFrame) && !isOwnPlace(placeOf(known[0]) ?? ''))
    writeStack(error, known.slice(known.findIndex(isUsersFrame)).join('\n'))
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
  const [before, end] = [error.message, stack.indexOf(`: ${error.message}\n`)]
  error.message = message
  if (end >= 0)
    hide(error, { stack: `${stack.slice(0, end)}: ${message}${stack.slice(end + before.length + 2)}` })
}

/** The file and line of the user's code that an error comes from. The file is named from the working folder. */
export function usersLineOf(error: Error): string | undefined {
  const frames = framesOf(error)
    .filter(isUsersFrame)
    .flatMap((text) => parseFrame(text) ?? [])
  const frame = frames.find(isInProject) ?? frames[0]
  if (!frame) return undefined
  // Deno would ask its user for the permission.
  const folder = 'Deno' in globalThis ? undefined : globalThis.process?.cwd?.()
  const path = pathOfFrame(frame)
  return `${folder && /^[\\/]/.test(path.slice(folder.length)) && path.startsWith(folder) ? path.slice(folder.length + 1) : path}:${frame.line}`
}
