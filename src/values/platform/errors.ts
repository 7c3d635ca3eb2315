import type { Fields } from '../keys.js'
import { isObject, ownKeys, pick } from '../keys.js'

/** Whether an error has any key that holds other errors. Spelled out, as a loop over them is much slower. */
export function hasLinkedErrors(error: object): boolean {
  return 'cause' in error || 'errors' in error || 'error' in error || 'suppressed' in error
}

/** Whether an own key of an error counts beside its name and message. */
export function isErrorData(key: PropertyKey): boolean {
  return key !== 'stack' && key !== 'name' && key !== 'message'
}

export function errorFields(error: object): Fields {
  const named = ['name', 'message', 'cause', 'errors', 'error', 'suppressed'].filter((key) => key in error)
  return pick(error, [...named, ...ownKeys(error).filter(isErrorData)])
}

/** What an error's `toJSON` or `toString` gave, without the place where the error was made. */
export function withoutStack(summary: unknown, level = 0): unknown {
  if (typeof summary === 'string') return summary.replace(/\n\s+at .*/g, '')
  if (!isObject(summary) || Object.getPrototypeOf(summary) !== Object.prototype || level > 8) return summary
  const entries = Object.entries(summary).filter(([key]) => key !== 'stack')
  return Object.fromEntries(entries.map(([key, part]) => [key, withoutStack(part, level + 1)]))
}
