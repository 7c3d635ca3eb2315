import type { Scope } from '../rules/scope.js'
import { isPlain, isText, kindOf } from '../values/classes.js'
import { ownValue } from '../values/keys.js'
import { isBinary } from '../values/reading.js'
import { definitionOfMatcher } from './matcher-protocol.js'

const MAX_PARTS = 200

/** `scope`, in which a value is printed for what `expected` says of it. */
export function focusOn(expected: unknown, scope: Scope): Scope {
  const keys = new Set<unknown>()
  // The set grows as it is read.
  const parts = new Set([expected])
  for (const part of parts) {
    if (parts.size > MAX_PARTS) break
    const listed = definitionOfMatcher(part)?.args ?? (Array.isArray(part) ? part : [])
    for (const item of Array.prototype.slice.call(listed, 0, MAX_PARTS)) parts.add(item)
    for (const key of isPlain(part) ? Object.keys(part).slice(0, MAX_PARTS) : []) {
      keys.add(key)
      parts.add(ownValue(part as object, key))
    }
  }
  const isAboutText = [...parts].some(isText) && ![...parts].some((part) => isBinary(kindOf(part)))
  return scope.focused({ keys, isAboutText })
}
