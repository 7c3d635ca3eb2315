// What the library and the setup's writer know of each other. The library has the values, and the writer the files.

import { environmentVariable } from '../language/environment.js'
import type { Frame } from '../language/frames.js'

/** Under this key of the global object, the setup keeps its `Recorder`. */
export const RECORDER = /* @__PURE__ */ Symbol.for('flow-assert.recorder')

export const MAX_RECORDED_LINES = 1000
export const TOO_LONG =
  'the value takes over 1,000 lines. Record a part of it, or leave parts out with `only` or `except`'

/** Code that is yet to be laid out. */
export type Code =
  /** A number, a regex or the like, as it is written. */
  | string
  | { readonly text: string }
  | { readonly items: readonly Code[] }
  | { readonly fields: readonly (readonly [key: string, value: Code])[] }
  /** A call of a global, such as `new Date(…)` or `Buffer.from(…)`. */
  | {
      readonly callee: string
      readonly isNew?: boolean
      /** The type arguments that a TypeScript file needs. */
      readonly types?: string
      readonly args: readonly Code[]
      readonly after?: string
    }

/** Code, and the value that it gives. */
export interface Literal {
  readonly code: Code
  readonly value: unknown
}

/** One place in the subject, under the rules that hold there. */
export interface SubjectPart {
  readonly isAbsent: boolean
  readonly isPattern: boolean
  readonly isRegExp: boolean
  /** Its path, for a message. */
  where(): string
  matches(expected: unknown): boolean
  /** In a pattern, it gets just the keys that `like` has. Throws a refusal if it cannot be written. */
  literal(like?: unknown): Literal
  /** The keys to write, if an object literal can stand for it. */
  keys(): readonly string[] | undefined
  at(key: string): SubjectPart
  /** Its items, if it is such a collection. Those of a map are pairs. */
  items(
    kind: 'array' | 'set' | 'map',
  ): { readonly parts: readonly SubjectPart[]; readonly inAnyOrder: boolean } | undefined
}

/** A call of `recorded`: its file, line and column as a stack has them, and its arguments. */
export interface RecordedCall {
  readonly frame: Frame | undefined
  readonly given: readonly unknown[]
}

export interface Proposal {
  /** What the call would hold. */
  readonly value: unknown
  /** Has it written when the run ends. Throws a refusal if the call has been reached with another value. */
  accept(): void
}

export interface Recorder {
  /** Notes that a call holds what it should. It throws as `accept` does. */
  keep(call: RecordedCall): void
  /** Throws a refusal if the call cannot be updated. */
  propose(call: RecordedCall, part: SubjectPart): Proposal
}

/** Why a value is not written, and the remedy. */
export function refusal(reason: string): Error {
  return Object.assign(new Error(reason), { isRefusal: true })
}

export function isRefusal(error: unknown): error is Error {
  return (error as { isRefusal?: boolean } | undefined)?.isRefusal === true
}

interface Runners {
  readonly [key: symbol]:
    | { readonly state?: { readonly snapshotState?: { readonly _updateSnapshot?: string } } }
    | undefined
  readonly __vitest_worker__?: {
    readonly config?: { readonly snapshotOptions?: { readonly updateSnapshot?: string } }
  }
}

/** Whether the user has asked for an update: by `FLOW_ASSERT_UPDATE`, or with `-u` under Vitest or Jest. */
export function isUpdateAsked(): boolean {
  const { __vitest_worker__: vitest, [Symbol.for('$$jest-matchers-object')]: jest } =
    globalThis as unknown as Runners
  const mode = vitest?.config?.snapshotOptions?.updateSnapshot ?? jest?.state?.snapshotState?._updateSnapshot
  return mode === 'all' || /^(1|true)$/.test(environmentVariable('FLOW_ASSERT_UPDATE') ?? '')
}

/** TypeScript takes the type of a map from its first entry, and refuses an entry that is unlike it. */
export function typesForMap(map: ReadonlyMap<unknown, unknown>): string {
  const areAlike = (all: readonly unknown[]): boolean =>
    all.every((one) => typeof one === typeof all[0] && typeof one !== 'object' && typeof one !== 'function')
  return map.size < 2 || (areAlike([...map.keys()]) && areAlike([...map.values()]))
    ? ''
    : '<unknown, unknown>'
}
