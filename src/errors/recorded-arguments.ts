import { peek } from '../language/reflection.js'
import { misuse } from './claim.js'
import type { Site } from './site.js'

/** Under this key, a call of `recorded` keeps its arguments and its site. Registered, for other installed copies. */
export const RECORDED = /* @__PURE__ */ Symbol.for('flow-assert.recorded')

export interface Recorded {
  /** The value, or nothing for a call that is still empty. It is replaced while an update is being tried. */
  given: readonly unknown[]
  /** Only known while an update is asked for. */
  readonly site: Site | undefined
}

export function recordedIn(value: unknown): Recorded | undefined {
  return typeof value === 'object' && value !== null
    ? (peek(value, RECORDED) as Recorded | undefined)
    : undefined
}

export function emptyOutOfPlace(): Error {
  return misuse(
    'an empty recorded() cannot be filled in here. Give it to assertEq or assertMatch, as the expected value or a part of it with a fixed place.',
  )
}

let isInUse = false

export function isRecordedInUse(): boolean {
  return isInUse
}

export function noteRecordedInUse(): void {
  isInUse = true
}

/** Where a recorded value is not updated, it is only its value. */
export function withoutRecorded(args: readonly unknown[]): readonly unknown[] {
  if (!isInUse) return args
  return args.map((arg) => {
    const { given = [arg] } = recordedIn(arg) ?? {}
    if (given.length === 0) throw emptyOutOfPlace()
    return given[0]
  })
}
