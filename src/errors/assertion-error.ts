import { hide, peek } from '../language/reflection.js'
import { isBranded } from './brand.js'

/** Under this key, a failure may keep what to serialise in the place of its cause. */
export const SERIALISED_CAUSE = /* @__PURE__ */ Symbol('serialised cause')

const LINE_DIFF =
  /^( +)(.*text first differs on line \d+) \(- expected, \+ actual\)(?:\n\1 {2}(?! *at ).*)+/gm

const BRAND = /* @__PURE__ */ Symbol.for('flow-assert.AssertionError')

/**
 * One place where two values differ.
 *
 * @example
 * const [first]: Difference[] = differences({ qty: 2 }, { qty: 3 })
 * assertEq(first, { path: ['qty'], reason: 'expected 3, got 2', actual: 2, expected: 3 })
 */
export interface Difference {
  /** Property keys, list positions and map keys, from the top down. */
  readonly path: readonly unknown[]
  readonly reason: string
  readonly actual: unknown
  readonly expected: unknown
}

/**
 * The code under test is wrong. Throw your own with `fail`.
 *
 * @example
 * const error = assertThrows(() => assertEq({ qty: 2 }, { qty: 3 }), AssertionError)
 * assertEq(error.left, { qty: 2 })
 */
export class AssertionError extends Error {
  /** The subject, as the caller passed it. */
  declare left: unknown
  /** What the subject was compared with, as the caller passed it. */
  declare right: unknown
  /** `left` for a runner's diff: reduced where that diff would mislead or be huge. */
  declare actual: unknown
  /** `right` for a runner's diff, reduced in the same way. */
  declare expected: unknown
  /** The first 100 differences. */
  declare differences: readonly Difference[]
  /** The assertion's name. */
  declare operator: string | undefined
  /** The source text, where it is known. */
  declare expr: string | undefined
  /** Whether a runner's diff of `actual` and `expected` adds anything to the message. */
  declare showDiff: boolean

  constructor(message: string, options?: { cause?: unknown }) {
    super(message, options)
    // Hidden, because runners send errors between processes and these can hold anything.
    hide(this, {
      name: 'AssertionError',
      [BRAND]: true,
      left: undefined,
      right: undefined,
      differences: [],
      expr: undefined,
      showDiff: false,
    })
  }

  /** The parts that are safe to serialise, whatever was compared. */
  toJSON(): Record<string, unknown> {
    const { name, expr, showDiff } = this
    // Vitest adds its diff, and prints what this gives. A diff of lines is then left to it.
    const once = (text: string | undefined): string | undefined =>
      'diff' in this && this.diff ? text?.replace(LINE_DIFF, '$1$2') : text
    const [message, stack] = [once(this.message), once(this.stack)]
    const cause = peek(this, SERIALISED_CAUSE) as Error | undefined
    // The spread keeps what a runner has added, such as Vitest's diff.
    return {
      ...(this as object),
      name,
      message,
      stack,
      showDiff,
      ...(expr && { expr }),
      ...(cause && { cause }),
    }
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: `this` may be a subclass
    return isBranded(this, BRAND, value)
  }
}

/** Whether `error` is a failed assertion: ours, or one of `node:assert`, Chai, Vitest or Jest. */
export function isAssertionFailure(error: unknown): error is Error {
  if (typeof error !== 'object' || error === null) return false
  const { name, code, message } = error as Error & { code?: unknown }
  if (typeof message !== 'string') return false
  const isFromExpect = 'matcherResult' in error || error.constructor?.name === 'JestExtendError'
  return name === 'AssertionError' || code === 'ERR_ASSERTION' || isFromExpect
}
