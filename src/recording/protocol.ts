// What the library and the setup's writer know of each other. The library has the values, and the writer the files.

import { environmentVariable } from '../language/environment.js'
import type { Hole } from '../language/text-blocks.js'

/** Under this key of the global object, the setup keeps its `Recorder`. */
export const RECORDER = /* @__PURE__ */ Symbol.for('flow-assert.recorder')

export const MAX_RECORDED_LINES = 1000
export const TOO_LONG =
  'the value takes over 1,000 lines. Record a part of it, or leave parts out with `only` or `except`'

/** Code that is yet to be laid out. */
export type Code =
  /** A number, a regex or the like, as it is written. */
  | string
  | TextCode
  | { readonly items: readonly Code[]; readonly inAnyOrder?: boolean }
  | { readonly fields: readonly (readonly [key: string, value: Code])[] }
  /** A `textBlock` with holes. */
  | { readonly texts: readonly string[]; readonly holes: readonly Code[] }
  | CallCode

export interface TextCode {
  readonly text: string
  /** Its lines start at the left margin, in a template with no tag. */
  readonly isUntagged?: boolean
  /** No matcher can stand in its place. */
  readonly isFixed?: boolean
}

/** A call of a global, such as `new Date(…)` or `Buffer.from(…)`, or of a function of ours. */
export interface CallCode {
  readonly callee: string
  readonly isNew?: boolean
  readonly isOurs?: boolean
  /** The type arguments that a TypeScript file needs. */
  readonly types?: string
  readonly args: readonly Code[]
  readonly after?: string
}

export const ours = (callee: string, ...args: Code[]): CallCode => ({ callee, isOurs: true, args })

/** Code, and the value that it gives. */
export interface Literal {
  readonly code: Code
  readonly value: unknown
}

/** One place in the subject, under the rules that hold there. */
export interface SubjectPart {
  readonly value: unknown
  readonly isAbsent: boolean
  readonly isPattern: boolean
  readonly isRegExp: boolean
  /** Its path, for a message. */
  where(): string
  matches(expected: unknown): boolean
  /** It takes the form of `like`, and in a pattern just the keys of that. Throws a refusal if it cannot be written. */
  literal(like?: unknown): Literal
  /** The keys to write, if an object literal can stand for it. */
  keys(): readonly string[] | undefined
  at(key: string): SubjectPart
  /** Its items, if it is such a collection. Those of a map are pairs. */
  items(kind: 'array' | 'set' | 'map'): Items | undefined
  /** What the last argument of a matcher is compared with. With `mayRename`, a class's name follows the subject. */
  inside(matcher: unknown, mayRename: boolean): Inside | undefined
  /** The text that it stands for, and the means to make a `textBlock` for that. */
  text(): TextPart | undefined
  /** If it is an error of the class of `error`, a copy of that one with this one's message. */
  reworded(error: unknown): Error | undefined
  /** `varying` with this as its sample. */
  varying(): Literal
}

export interface Items {
  readonly parts: readonly SubjectPart[]
  readonly inAnyOrder: boolean
}

export interface Inside {
  readonly part: SubjectPart
  readonly newName?: string | undefined
  /** The matcher with another last argument. */
  remake(last: unknown): unknown
}

export interface TextPart {
  readonly text: string
  holeFor(value: unknown): Hole
  blockOf(texts: readonly string[], values: readonly unknown[]): unknown
}

/** The arguments that one of our matchers was made from. */
export function argumentsOf(matcher: unknown): readonly unknown[] | undefined {
  return Object(matcher)[Symbol.for('flow-assert.matcher')]?.args
}

/** A call of `recorded`: where it was made, and its arguments. */
export interface RecordedCall {
  readonly site: { readonly stack?: string | undefined }
  readonly given: readonly unknown[]
}

export interface Proposal {
  /** What the call would hold. */
  readonly value: unknown
  /** Has it written when the run ends. Throws a refusal if the call has been reached with another value. */
  accept(): void
}

export interface Recorder {
  /** The site of a call of `entry`, with all that an update needs to be sure of its place. */
  siteAbove(entry: (...args: never[]) => unknown): RecordedCall['site']
  /** Notes that a call holds what it should. */
  keep(call: RecordedCall): void
  /** Throws a refusal if the call cannot be updated. It changes nothing, so a run without an update may ask too. */
  propose(call: RecordedCall, part: SubjectPart, stackOfCheck?: string): Proposal
}

export function currentRecorder(): Recorder | undefined {
  return (globalThis as { [RECORDER]?: Recorder })[RECORDER]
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
