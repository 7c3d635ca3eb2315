import type { Scope } from '../../rules/scope.js'
import { kindOf } from '../../values/classes.js'
import { isObject } from '../../values/keys.js'
import { isBinary } from '../../values/reading.js'
import { agree } from '../judge.js'

const LONGEST_DECODED = 10_000_000

function textIn(value: unknown): string | undefined {
  if (typeof value === 'string') return value
  const isBytes = isBinary(kindOf(value)) && (value as ArrayBuffer).byteLength <= LONGEST_DECODED
  return isBytes && typeof TextDecoder === 'function'
    ? new TextDecoder().decode(value as ArrayBuffer)
    : undefined
}

function parsed(text: string): unknown[] {
  try {
    return /^\s*[[{"\dtfn-]/.test(text) ? [JSON.parse(text)] : []
  } catch {
    return []
  }
}

/** Whether `value` is JSON text or bytes that would match once decoded. */
export function matchesOnceDecoded(value: unknown, pattern: unknown, scope: Scope): boolean {
  const text = textIn(value)
  if (text === undefined) return false
  const matches = (candidate: unknown): boolean => {
    try {
      return agree(candidate, pattern, scope)
    } catch {
      // A predicate that was written for the raw message need not cope with anything else.
      return false
    }
  }
  // A pattern such as not('ping') matches nearly anything, and so says nothing about what was meant.
  const isTelling = (decoded: unknown): boolean => {
    const blank = Array.isArray(decoded)
      ? []
      : isObject(decoded)
        ? {}
        : typeof decoded === 'string'
          ? ''
          : undefined
    return matches(decoded) && !matches(blank)
  }
  return [...(text === value ? [] : [text]), ...parsed(text)].some(isTelling)
}
