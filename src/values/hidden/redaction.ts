import { hasMark, peek } from '../../language/reflection.js'
import { quote } from '../../language/text.js'
import { factsOf } from '../class-facts.js'
import { classNameOf } from '../classes.js'
import { isObject } from '../keys.js'
import { KEPT_READING } from '../known/stand-ins.js'
import { isMatcher } from '../marks/matchers.js'
import { isMock } from '../marks/mocks.js'
import { builtInName, isNative } from '../platform/built-ins.js'
import { readingWithoutView } from '../reader.js'
import { callOrNothing } from './summary.js'

const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom')
const MASKED = /redacted|\*\*\*/i

function textOf(said: unknown): string | undefined {
  try {
    return isObject(said) ? JSON.stringify(said) : typeof said === 'string' ? said : undefined
  } catch {
    return undefined
  }
}

function said(value: object, key: PropertyKey, ...args: unknown[]): string | undefined {
  const method = peek(value, key)
  if (typeof method !== 'function' || isNative(method) || isMock(method)) return undefined
  const result = callOrNothing(value, method, ...args)
  return result === value ? undefined : textOf(result)
}

/**
 * How an object prints itself, if it does so to keep something back: its `toJSON` or `toString` says
 * "redacted" or "***", or it is no error and has hidden state and a custom `inspect`. A failure never opens such an object.
 */
export function redactionOf(value: unknown): string | undefined {
  if (!isObject(value) || isMatcher(value)) return undefined
  const { kind, known, isBuiltIn } = factsOf(value)
  if (known) return hasMark(value, KEPT_READING) ? readingWithoutView(value).redaction : undefined
  if (isBuiltIn && kind !== 'plain') return undefined
  const masked = [said(value, 'toJSON'), said(value, 'toString')].find((text) => text && MASKED.test(text))
  if (kind === 'error')
    return masked && `${classNameOf(value)}(${quote(String((value as Error).message))}) ${masked}`
  if (masked || !hasCustomInspect(value)) return masked
  const { origin, kind: readAs } = readingWithoutView(value)
  if (origin === undefined && readAs !== 'opaque') return undefined
  const options = { depth: 2, stylize: (text: string) => text }
  return (
    said(value, INSPECT, 2, options, (part: unknown) => textOf(part) ?? String(part)) ??
    `${classNameOf(value)} {…}`
  )
}

/** One that the platform gave, to a class that has a tag, is there to show more and not less. */
function hasCustomInspect(value: object): boolean {
  if (!hasMark(value, INSPECT)) return false
  let layer = value
  while (Object.getPrototypeOf(layer) && !Object.hasOwn(layer, INSPECT)) layer = Object.getPrototypeOf(layer)
  const name = builtInName(layer)
  return name === undefined || !(name in globalThis)
}
