import type { Scope } from '../../rules/scope.js'
import type { Trail } from '../../rules/trail.js'
import type { ClassFacts } from '../../values/class-facts.js'
import type { Cause, Remark } from '../findings.js'

/**
 * One traversal of two values, as the comparison of each kind of value sees it. Without findings it seeks
 * a verdict and stops at the first difference. With findings it explains: it goes on, and records each
 * difference with its trail.
 */
export interface Walk {
  readonly explaining: boolean
  /** Values visited so far; containers add their sizes. */
  work: number
  /** The work that aligning lists may still waste. A walk that only seeks a verdict has none. */
  spareWork: number
  /** A matcher, regex or predicate has had a say, so equality is not transitive. */
  hasAskedMatcher: boolean
  /** No object has been entered yet. */
  readonly isAtTop: boolean
  /** The objects that an empty pattern has matched, and the functions that matched by name or length alone, outside the trials that said no. */
  readonly looselyMatched: object[]
  /** Why a lens or a hopeful scope took a pair to agree that it could not judge. */
  blindness: string | undefined
  /** Whether bare objects may be compared as they are, without the reader. It changes no verdict. */
  readonly takesShortcuts: boolean
  /** Only a verdict is wanted, and a few levels more are still far from where pairs have to be remembered. */
  readonly isShallow: boolean
  /** As `pair`, for a loop that has gone down some levels by itself. */
  pairBelow(levels: number, actual: unknown, expected: unknown, scope: Scope): boolean
  /** The class that a shortcut met last. */
  lastClass: { readonly prototype: object; readonly facts: ClassFacts } | undefined
  /** `defineEquality` is in use, so no class can be taken at face value. */
  readonly hasViews: boolean
  /** Sees each of our matchers that has a fixed place, before it is asked. If this gives `true`, it is not asked. */
  readonly intercept: ((matcher: object, actual: unknown, scope: Scope, trail: Trail) => boolean) | undefined
  /** Compares a pair that has to agree. `true` may mean "put off", as the last word comes at the walk's end. */
  pair(actual: unknown, expected: unknown, scope: Scope, trail: Trail): boolean
  /** `pair`, one key further down. There is nothing to compare without a scope. */
  step(actual: unknown, expected: unknown, scope: Scope | undefined, trail: Trail, key: unknown): boolean
  /** Whether `agrees` holds for all of `parts`. Only an explanation goes on after the first that does not. */
  every<Part>(parts: Iterable<Part>, agrees: (part: Part) => boolean): boolean
  /** The final verdict on a pair that is allowed to disagree. Records nothing. */
  trial(actual: unknown, expected: unknown, scope: Scope): boolean
  differ(cause: Cause, actual: unknown, expected: unknown, scope: Scope, trail: Trail): false
  /** Reports a pair that cannot be compared, which only a hopeful scope takes as equal. */
  cannotTell(actual: unknown, expected: unknown, scope: Scope, trail: Trail): boolean
  /** Notes something about the differences that were just found, for the failure to explain. */
  remark(remark: Remark): false
  /** Reports that neither side has `key`, which `only` asks for. */
  lacks(key: unknown, scope: Scope, trail: Trail): boolean
}
