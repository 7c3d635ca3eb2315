import { hide } from '../language/reflection.js'
import { isBranded } from './brand.js'

const BRAND = /* @__PURE__ */ Symbol.for('flow-assert.UsageError')

/**
 * The test is wrong, not the code under test. No refutation, matcher or retry swallows it.
 *
 * @example
 * assertThrows(() => assertEq({ a: 1 }, {}, { only: [] }), UsageError)
 */
export class UsageError extends TypeError {
  constructor(message: string, options?: { cause?: unknown }) {
    super(message, options)
    hide(this, { name: 'UsageError', [BRAND]: true })
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: `this` may be a subclass
    return isBranded(this, BRAND, value)
  }
}
