// How the paths in force bear on the reading of an object. The walk and the fingerprints both go by these.

import { type Anatomy, ITSELF } from '../values/anatomy.js'
import { baseOf } from '../values/classes.js'
import { itemsOf, readKey, readPatternKey } from '../values/holdings.js'
import type { Fields } from '../values/keys.js'
import { MISSING } from '../values/missing.js'
import { profileOf } from '../values/profile.js'
import { anatomyOf, bareAnatomyOf } from '../values/reader.js'
import type { Scope } from './scope.js'

/** A path that names the insides of a known type, such as `dataValues`, asks for it as it is built. */
export function anatomyUnder(value: object, scope: Scope): Anatomy {
  const anatomy = anatomyOf(value)
  const known =
    scope.pinned.length > 0 && !['array', 'set', 'map', 'wrapper', 'secret'].includes(anatomy.base)
      ? profileOf(value).known
      : undefined
  const isInternal = (key: string | symbol): boolean =>
    typeof key === 'string' &&
    Object.hasOwn(value, key) &&
    !Object.hasOwn(anatomy.fields, key) &&
    known?.internals.test(key) === true
  return known && scope.pinned.some(isInternal) ? bareAnatomyOf(value) : anatomy
}

/** The scope of a field, which paths may reach under other names too. Those mean nothing across classes. */
export function scopeOfField(scope: Scope, key: unknown, aliases: Anatomy['aliases']): Scope | undefined {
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
    baseOf(value) === 'instance' &&
    scope.selected.some((key) => scope.pinned.includes(key) && isProperty(key))
  return isAskedForProperty ? undefined : itemsOf(value)
}

function readEntryOrProperty(holder: unknown, key: unknown): unknown {
  const entry = readKey(holder, key)
  return entry === MISSING ? readPatternKey(holder, key) : entry
}

export function patternReaderFor({ rules }: Scope): (holder: unknown, key: unknown) => unknown {
  return rules.readsEntries ? readEntryOrProperty : readPatternKey
}
