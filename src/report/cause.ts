import { peek } from '../language/reflection.js'
import { factsOf } from '../values/class-facts.js'
import { kindOf } from '../values/classes.js'
import { redactionOf } from '../values/hidden/redaction.js'
import { isObject, ownValue } from '../values/keys.js'
import { isBinary } from '../values/reading.js'
import { show } from './show.js'

// A runner prints the `cause` of a failure in its own way, which would show what we keep private.

const MAX_SEARCHED = 200
const MAX_KEYS = 60

function holds(cause: unknown, isPrivate: (part: object) => boolean): boolean {
  const parts = new Set([cause])
  try {
    for (const part of parts) {
      if (!isObject(part) || isBinary(kindOf(part))) continue
      if (isPrivate(part)) return true
      if (parts.size < MAX_SEARCHED)
        for (const key of Reflect.ownKeys(part).slice(0, MAX_KEYS)) parts.add(ownValue(part, key))
    }
  } catch {
    // What cannot be read here, the runner cannot read either.
  }
  return false
}

function copyOf(cause: object): Error {
  const stack = redactionOf(cause) === undefined ? peek(cause, 'stack') : undefined
  return Object.assign(new Error(show(cause)), { stack: typeof stack === 'string' ? stack : show(cause) })
}

/** The cause itself, or a copy if an object in it redacts itself: every runner would open that. */
export function causeToKeep(cause: unknown): unknown {
  return holds(cause, (part) => redactionOf(part) !== undefined) ? copyOf(cause as object) : cause
}

/** A copy to serialise in the place of a cause that has getters, as Vitest reads those. */
export function causeToSerialise(cause: unknown): Error | undefined {
  return holds(cause, (part) => factsOf(part).getters.length > 0) ? copyOf(cause as object) : undefined
}
