import type { Site } from '../calls/site.js'
import { misuse } from '../errors/claim.js'
import { peek } from '../language/reflection.js'

/** Under this key, a call of `recorded` keeps its arguments and its site. Registered, for other installed copies. */
export const RECORDED = /* @__PURE__ */ Symbol.for('flow-assert.recorded')

export interface Recorded {
  /** The value, or nothing for a call that is still empty. It is replaced while an update is being tried. */
  given: readonly unknown[]
  readonly site: Site
  /** An update was asked for when it was made. */
  readonly isUpdating: boolean
}

export function recordedIn(value: unknown): Recorded | undefined {
  return typeof value === 'object' && value !== null
    ? (peek(value, RECORDED) as Recorded | undefined)
    : undefined
}

export function emptyOutOfPlace(): Error {
  return misuse(
    'an empty recorded() cannot be filled in here. Give it where it is compared with exactly one value, such as the expected value of assertEq, or a part of that with a fixed place.',
  )
}

/** What a recorded value holds, for an argument that is read and not compared, such as a bound. Any other value is itself. */
export function heldValue(value: unknown): unknown {
  const given = recordedIn(value)?.given
  if (given?.length === 0) throw emptyOutOfPlace()
  return given ? given[0] : value
}
