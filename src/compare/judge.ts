import { isVerdictOnly } from '../calls/call.js'
import { cap } from '../errors/caps.js'
import { isLimitError, isStackOverflow, pastLimit } from '../errors/limits.js'
import { warnOf } from '../errors/warnings.js'
import type { Scope } from '../rules/scope.js'
import { keysOf, membersOf } from '../values/lookups.js'
import { Findings } from './findings.js'
import { focusOn } from './focus.js'
import { EqualGroups } from './walk/equal-groups.js'
import { Traversal } from './walk/traversal.js'

function withoutOverflow(error: unknown): unknown {
  if (!isStackOverflow(error)) return error
  return pastLimit(
    'the comparison ran out of stack. Look for a getter, predicate or matcher that calls itself, or compare a smaller part.',
  )
}

/**
 * The verdict on two values. For each pair, the first of these that applies decides:
 *
 * 1. `compare`, if it answers; then `whitespace` and `ignoreCase`; then `within`.
 * 2. A missing key equals only a missing key, or under `ignoreUndefined` what `undefined` does.
 * 3. A matcher decides for itself, a regex matches a string, and where allowed a function is a predicate.
 * 4. On the way to a path of `only`, just the keys that lead there count.
 * 5. Primitives are equal by `===`, and NaN equals NaN.
 * 6. In a pattern, a plain object asks only for its own keys.
 * 7. Classes must be the same, or under `ignoreClass` of one kind. A plain list in a pattern takes a list of any class.
 * 8. An object goes by its reading: what it shows, its private fields, then its summary. Two opaque ones are undecided, unless what can be read of them differs.
 */
export function agree(actual: unknown, expected: unknown, scope: Scope): boolean {
  return agreeingWalk(actual, expected, scope) !== undefined
}

function agreeingWalk(actual: unknown, expected: unknown, scope: Scope): Traversal | undefined {
  try {
    const groups = new EqualGroups()
    const walk = new Traversal(undefined, groups)
    if (!walk.run(actual, expected, scope)) return undefined
    const holds = !(groups.wasRelied && walk.hasAskedMatcher) || new Traversal().run(actual, expected, scope)
    return holds ? walk : undefined
  } catch (error) {
    throw withoutOverflow(error)
  }
}

function doubtOfLooseMatch(values: readonly object[]): string | false {
  if (values.some((value) => typeof value === 'function'))
    return 'a pattern has matched a function by its own name or length alone, so a call may be missing. Call it, or for the function itself, write satisfies((fn) => fn.name === …).'
  return (
    values.some((value) => keysOf(value).length > 0 || membersOf(value)?.length) &&
    'the pattern {} matches any object, and has matched one that is not empty. Write equalTo({}) for an empty one, or instanceOf(Object) for any.'
  )
}

/** As `agree`, for a check that passes on a yes, and so has to warn of one that came too easily. */
export function passes(actual: unknown, expected: unknown, scope: Scope): boolean {
  // Most checks in a real suite are of two primitives, and need no walk.
  if (actual === expected && scope.trustsIdentity) return true
  const walk = agreeingWalk(actual, expected, scope)
  if (walk?.looselyMatched.length) warnOf(() => doubtOfLooseMatch(walk.looselyMatched))
  return walk !== undefined
}

const ALIGNMENT_WORK = 3_000_000

function explainWith(
  spareWork: number,
  actual: unknown,
  expected: unknown,
  scope: Scope,
  most: number,
): Findings {
  const findings = new Findings(most)
  const walk = new Traversal(findings)
  walk.spareWork = spareWork
  try {
    walk.run(actual, expected, scope)
  } catch (error) {
    // Alignment shows a predicate items that it was not written for.
    if (findings.remarks.has('aligned')) return explainWith(0, actual, expected, scope, most)
    // The verdict stands, so a limit only cuts the explanation short.
    if (!isLimitError(withoutOverflow(error))) throw error
  }
  // A getter or predicate may answer differently the second time.
  if (findings.total === 0) walk.differ('value', actual, expected, scope, undefined)
  findings.work = walk.work
  return findings
}

/** The first `most` differences of two values that are known to disagree; always at least one. */
export function explain(
  actual: unknown,
  expected: unknown,
  scope: Scope,
  most = cap(100, 100_000),
): Findings {
  if (most > 0 && isVerdictOnly())
    return Findings.of({ cause: 'value', actual, expected, scope, trail: undefined })
  return explainWith(most > 0 ? ALIGNMENT_WORK : 0, actual, expected, focusOn(expected, scope), most)
}

/** Whether two values can be shown to agree in that many trials, and with no error. */
export function surelyAgree(actual: unknown, expected: unknown, scope: Scope, trials: number): boolean {
  const walk = new Traversal()
  walk.trialsLeft = trials
  try {
    return walk.run(actual, expected, scope)
  } catch {
    return false
  }
}

/** `undefined` when the values agree, at no cost beyond the verdict. */
export function disagreement(actual: unknown, expected: unknown, scope: Scope): Findings | undefined {
  return passes(actual, expected, scope) ? undefined : explain(actual, expected, scope)
}
