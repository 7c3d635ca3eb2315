// How the paths in force bear on the reading of an object. The walk and the fingerprints both go by these.

import { factsOf } from '../values/class-facts.js'
import { kindOf } from '../values/classes.js'
import type { Fields } from '../values/keys.js'
import { itemsOf } from '../values/lookups.js'
import { readingAsBuilt, readingOf } from '../values/reader.js'
import { ITSELF, type Reading } from '../values/reading.js'
import type { Scope } from './scope.js'

/** A path that names the insides of a known type, such as `dataValues`, asks for it as it is built. */
export function readingUnder(value: object, scope: Scope): Reading {
  const reading = readingOf(value)
  const known =
    scope.pinned.length > 0 && !['array', 'set', 'map', 'wrapper', 'secret'].includes(reading.kind)
      ? factsOf(value).known
      : undefined
  const isInternal = (key: string | symbol): boolean =>
    typeof key === 'string' &&
    Object.hasOwn(value, key) &&
    !Object.hasOwn(reading.fields, key) &&
    known?.internals.test(key) === true
  return known && scope.pinned.some(isInternal) ? readingAsBuilt(value) : reading
}

/** The scope of a field, which paths may reach under other names too. Those mean nothing across classes. */
export function scopeOfField(scope: Scope, key: unknown, aliases: Reading['aliases']): Scope | undefined {
  let child = scope.key(key)
  if (!aliases || scope.uniform || scope.rules.ignoreClass) return child
  for (const alias of aliases.get(key) ?? [])
    child = child?.joined(alias === ITSELF ? scope : scope.key(alias))
  return child
}

/** The items that a path goes on in. A library's collection has none for a path that names a property of its own. */
export function itemsUnder(value: unknown, scope: Scope): readonly unknown[] | undefined {
  const isProperty = (key: string | symbol): boolean =>
    key in (value as object) && typeof (value as Fields)[key] !== 'function'
  const isAskedForProperty =
    kindOf(value) === 'instance' &&
    scope.selected.some((key) => scope.pinned.includes(key) && isProperty(key))
  return isAskedForProperty ? undefined : itemsOf(value)
}

/** The scope of what two objects of one class hold. */
export function scopeInside({ kind, origin }: Reading, scope: Scope, isExplaining = false): Scope {
  const isInstance = (kind === 'instance' || kind === 'error' || kind === 'opaque') && origin !== 'meaning'
  return isInstance && (isExplaining || scope.modes.hopeful) ? scope.inMode('inInstance') : scope
}
