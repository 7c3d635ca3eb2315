import { looksSecretive } from './hidden/hidden-state.js'
import type { ClassProfile } from './profile.js'

/** The kinds of object whose anatomy is no more than the object itself, which spares the reader its copies. */
export type Outline = 'record' | 'error' | 'map' | 'set' | 'typedArray'

function isBareCollection(value: object): boolean {
  try {
    // Reading the size throws for an impostor.
    return (
      (value as ReadonlySet<unknown>).size >= 0 &&
      Object.keys(value).length === 0 &&
      Object.getOwnPropertySymbols(value).length === 0
    )
  } catch {
    return false
  }
}

function isJustItsKeys(value: object, profile: ClassProfile): boolean {
  const visible = Object.keys(value).length
  return visible > 0 && !looksSecretive(value, profile, visible)
}

/** It has none of the reader's `ERROR_KEYS` that hold other errors. Spelled out, as a loop over them is much slower. */
function isBareError(error: object): boolean {
  return !('cause' in error || 'errors' in error || 'error' in error || 'suppressed' in error)
}

/** How `value` can be read in place, if no view is in force. Anything else is for `anatomyOf`. */
export function outlineOf(value: object, profile: ClassProfile): Outline | undefined {
  if (!profile.isTransparent || profile.known || Array.isArray(value)) return undefined
  const { base, isBuiltIn } = profile
  switch (base) {
    case 'plain':
      return 'record'
    case 'instance':
      return isJustItsKeys(value, profile) ? 'record' : undefined
    case 'error':
      return profile.getters.length === 0 && isBareError(value) ? base : undefined
    case 'map':
    case 'set':
      return isBuiltIn && isBareCollection(value) ? base : undefined
    case 'typedArray':
      return isBuiltIn && ArrayBuffer.isView(value) ? base : undefined
    default:
      return undefined
  }
}
