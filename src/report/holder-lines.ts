import type { Mismatch } from '../compare/findings.js'
import { needsHolder } from '../compare/kinds/fields.js'
import { nearestNames } from '../errors/arguments.js'
import { cap } from '../errors/caps.js'
import { count } from '../language/text.js'
import type { Scope } from '../rules/scope.js'
import { kindOf } from '../values/classes.js'
import { redactionOf } from '../values/hidden/redaction.js'
import { isObject } from '../values/keys.js'
import { itemsOf, keysOf } from '../values/lookups.js'
import { showPath } from './path.js'
import { show } from './show.js'

const FEW_KEYS = 8
const NEAREST_NAMES = 3

/** What an object has, for a failure that sought a key in it: a small one whole, and of a large one the nearest names. */
export function describeHolder(holder: unknown, key: unknown, scope: Scope): string {
  const isKeyed =
    isObject(holder) && redactionOf(holder) === undefined && !itemsOf(holder) && kindOf(holder) !== 'node'
  const keys = isKeyed ? keysOf(holder).filter((name) => scope.key(name)) : []
  // The values of headers are often credentials.
  if (keys.length === 0 || (keys.length <= cap(FEW_KEYS) && kindOf(holder) !== 'headers'))
    return `is ${show(holder, scope, 240)}`
  const names = nearestNames(
    String(key),
    keys.filter((name) => typeof name === 'string').slice(0, 5000),
  ).slice(0, NEAREST_NAMES)
  return `has ${count(keys.length, 'key')}${names.length > 0 ? `, and the nearest ${names.length > 1 ? 'are' : 'is'} ${names.map((name) => showPath([name])).join(', ')}` : ''}`
}

/** Where a pattern's key is missing, what is there. It is said once, after the last key that one object lacks. */
export function holderLines(
  mismatch: Mismatch,
  listed: readonly Mismatch[],
  path: readonly unknown[],
): string[] {
  const { holder, key } = mismatch.trail ?? {}
  if (!holder || !needsHolder(holder.value, mismatch.actual)) return []
  if (listed.findLast(({ trail }) => trail?.holder?.value === holder.value) !== mismatch) return []
  const depth = path.length - 1 - (holder.above ?? 0)
  return [
    `${showPath(path.slice(0, depth)) || 'the value'} ${describeHolder(holder.value, path[depth] ?? key, holder.scope as Scope)}`,
  ]
}
