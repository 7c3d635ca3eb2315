import {
  endlessValue,
  MAX_LEVELS,
  MAX_NESTED_TRIALS,
  MAX_OPEN_BRANCHES,
  pastLimit,
  RECURSION_DEPTH,
  tooAmbiguous,
} from '../../errors/limits.js'
import { describe } from '../../language/text.js'
import type { Scope } from '../../rules/scope.js'
import { extend, type Trail } from '../../rules/trail.js'
import { kindOf } from '../../values/classes.js'
import { redactionOf } from '../../values/hidden/redaction.js'
import { MISSING } from '../../values/missing.js'
import { hasViews } from '../../values/views.js'
import { type Cause, Findings, type Remark } from '../findings.js'
import { applyRules, compareLeaf } from '../kinds/leaves.js'
import { compareObjects } from '../kinds/objects.js'
import { areSameBareDates } from '../kinds/shortcuts.js'
import { concealed } from './concealed.js'
import type { EqualGroups } from './equal-groups.js'
import { type Visit, Visits } from './visits.js'
import type { Walk } from './walk.js'

/** Remembering a pair costs more than comparing a small one, so only deep or heavy pairs are remembered. */
const REMEMBER_BELOW_LEVEL = 16
const REMEMBER_ABOVE_WORK = 256
/** Near the top an explanation first asks for the verdict, which is far cheaper for parts that agree. */
const SCREENED_LEVELS = 4
/** How often an explanation goes into a shared object again, to report it under each of its paths. */
const MAX_REPEATS = 1000
const MAX_CONCEALED = 10

interface Deferred {
  readonly actual: unknown
  readonly expected: unknown
  readonly scope: Scope
  readonly trail: Trail
  readonly level: number
}

/** The walk itself: it recurses for speed, puts off very deep pairs, and remembers what it has met. */
export class Traversal implements Walk {
  readonly explaining: boolean
  work = 0
  spareWork = 0
  /** Past this many trials the walk gives up. */
  trialsLeft = Infinity
  hasAskedMatcher = false
  takesShortcuts = true
  intercept: Walk['intercept']
  lastClass: Walk['lastClass']
  readonly looselyMatched: object[] = []
  blindness: string | undefined
  /** A hopeful scope has let a pair pass that cannot be compared. */
  wasUndecided = false
  readonly hasViews = hasViews()
  /** Compare with redacted objects opened. The caller reports only the paths. */
  #opensRedacted = false
  readonly #groups: EqualGroups | undefined
  readonly #findings: Findings | undefined
  #visits: Visits | undefined
  #deferred: Deferred[] | undefined
  #depth = 0
  #ceiling = RECURSION_DEPTH
  /** Levels above the pair that the call stack starts from. */
  #levelsAbove = 0
  #trials = 0
  #repeats = 0
  #judge: Traversal | undefined

  constructor(findings?: Findings, groups?: EqualGroups) {
    this.#groups = groups
    this.#findings = findings
    this.explaining = findings !== undefined
  }

  get isAtTop(): boolean {
    return this.#depth === 0
  }

  get isShallow(): boolean {
    return !this.explaining && this.#levelsAbove + this.#depth < REMEMBER_BELOW_LEVEL / 2
  }

  pairBelow(levels: number, actual: unknown, expected: unknown, scope: Scope): boolean {
    this.#depth += levels
    const same = this.pair(actual, expected, scope, undefined)
    this.#depth -= levels
    return same
  }

  /** Compares two values to the end. */
  run(actual: unknown, expected: unknown, scope: Scope): boolean {
    let same = this.pair(actual, expected, scope, undefined)
    while (this.#deferred?.length && (same || this.explaining)) {
      const next = this.#deferred.pop() as Deferred
      this.#levelsAbove = next.level - this.#depth
      same = this.#descend(next.actual, next.expected, next.scope, next.trail) && same
    }
    return same
  }

  pair(actual: unknown, expected: unknown, scope: Scope, trail: Trail): boolean {
    if (actual === expected && scope.trustsIdentity) return true
    if (scope.lenient) {
      const verdict = applyRules(this, actual, expected, scope, trail)
      if (verdict !== undefined) return verdict
      if (scope.selecting) return this.#descend(actual, expected, scope, trail)
    }
    if (typeof actual !== 'object' || typeof expected !== 'object' || actual === null || expected === null) {
      return compareLeaf(this, actual, expected, scope, trail)
    }
    if (expected instanceof Date && areSameBareDates(this, actual, expected)) return true
    return this.#descend(actual, expected, scope, trail)
  }

  step(actual: unknown, expected: unknown, scope: Scope | undefined, trail: Trail, key: unknown): boolean {
    return (
      scope === undefined || this.pair(actual, expected, scope, this.explaining ? extend(trail, key) : trail)
    )
  }

  every<Part>(parts: Iterable<Part>, agrees: (part: Part) => boolean): boolean {
    let same = true
    for (const part of parts) {
      this.work++
      if (agrees(part)) continue
      if (!this.explaining) return false
      same = false
    }
    return same
  }

  trial(actual: unknown, expected: unknown, scope: Scope): boolean {
    if (this.explaining) {
      this.#judge ??= new Traversal()
      const before = this.#judge.work
      const same = this.#judge.trial(actual, expected, scope)
      this.work += this.#judge.work - before
      return same
    }
    if (this.trialsLeft-- <= 0) throw tooAmbiguous()
    if (++this.#trials > MAX_NESTED_TRIALS) {
      throw pastLimit(
        'order-free collections and matchers nest past the limit of 200 levels. Compare a smaller part.',
      )
    }
    const deferred = this.#deferred
    const ceiling = this.#ceiling
    const levelsAbove = this.#levelsAbove
    const mark = this.#visits?.mark ?? 0
    const looseMark = this.looselyMatched.length
    this.#deferred = undefined
    this.#ceiling = Math.max(ceiling, this.#depth + 1)
    const same = this.run(actual, expected, scope)
    if (!same) this.#visits?.forgetSince(mark)
    if (!same && this.looselyMatched.length > looseMark) this.looselyMatched.length = looseMark
    this.#deferred = deferred
    this.#ceiling = ceiling
    this.#levelsAbove = levelsAbove
    this.#trials--
    return same
  }

  differ(cause: Cause, actual: unknown, expected: unknown, scope: Scope, trail: Trail): false {
    this.#findings?.add({ cause, actual, expected, scope, trail })
    return false
  }

  cannotTell(actual: unknown, expected: unknown, scope: Scope, trail: Trail): boolean {
    if (!scope.modes.hopeful) return this.differ('undecided', actual, expected, scope, trail)
    this.wasUndecided = true
    return true
  }

  remark(remark: Remark): false {
    this.#findings?.remarks.add(remark)
    return false
  }

  lacks(key: unknown, scope: Scope, trail: Trail): boolean {
    if (scope.modes.hopeful) {
      this.blindness = `neither side has the key ${describe(key)}, which \`only\` names. Check its spelling.`
      return true
    }
    return this.differ('unknownPath', MISSING, MISSING, scope, extend(trail, key))
  }

  #descend(actual: unknown, expected: unknown, scope: Scope, trail: Trail): boolean {
    const level = this.#levelsAbove + this.#depth
    const remembers = this.explaining || level > REMEMBER_BELOW_LEVEL
    if (remembers || this.#visits !== undefined) {
      const verdict = this.#withoutLooking(actual, expected, scope, trail, level)
      if (verdict !== undefined) return verdict
    }
    let visit = remembers ? this.#open(actual, expected, scope) : undefined
    const workBefore = this.work
    if (this.#findings && scope.exact && kindOf(actual) === 'node' && kindOf(expected) === 'node')
      this.#findings.elements ??= [actual as object, expected as object]
    this.#depth++
    const same = compareObjects(this, actual, expected, scope, trail)
    this.#depth--
    if (this.work - workBefore > REMEMBER_ABOVE_WORK) visit ??= this.#open(actual, expected, scope)
    if (visit !== undefined) visit.state = same ? 'same' : 'different'
    return same
  }

  /** The verdict on a pair that need not be looked into, or not now. */
  #withoutLooking(
    actual: unknown,
    expected: unknown,
    scope: Scope,
    trail: Trail,
    level: number,
  ): boolean | undefined {
    const known = this.#visits?.find(actual, expected, scope)
    if (known !== undefined && !this.#explainsAgain(known)) return known.state !== 'different'
    if (
      this.explaining &&
      !this.intercept &&
      level > 0 &&
      level <= SCREENED_LEVELS &&
      this.trial(actual, expected, scope)
    )
      return true
    if (
      this.explaining &&
      !this.#opensRedacted &&
      (redactionOf(actual) ?? redactionOf(expected)) !== undefined
    )
      return this.#conceal(actual, expected, scope, trail)
    if (this.#depth >= this.#ceiling) return this.#defer({ actual, expected, scope, trail, level })
    return (level > REMEMBER_BELOW_LEVEL && this.#followsFromOthers(actual, expected, scope)) || undefined
  }

  #conceal(actual: unknown, expected: unknown, scope: Scope, trail: Trail): boolean {
    const inside = new Findings(MAX_CONCEALED)
    const walk = new Traversal(inside)
    walk.#opensRedacted = true
    if (walk.run(actual, expected, scope)) return true
    for (const mismatch of concealed(inside, { actual, expected, scope, trail }))
      this.#findings?.add(mismatch)
    return false
  }

  #open(actual: unknown, expected: unknown, scope: Scope): Visit {
    this.#visits ??= new Visits()
    return this.#visits.open(actual, expected, scope)
  }

  #followsFromOthers(actual: unknown, expected: unknown, scope: Scope): boolean {
    if (!this.#groups || this.#trials > 0 || !scope.exact || this.hasAskedMatcher) return false
    const partner = this.#visits?.partnerOf(actual, scope)
    return partner !== undefined && this.#groups.join(partner, expected)
  }

  #explainsAgain(known: Visit): boolean {
    // In a cycle every object is shared, and repeats would say one thing in endless ways.
    if (known.state === 'open') this.#repeats = MAX_REPEATS
    return (
      this.explaining &&
      (known.state === 'different' || (known.state === 'same' && Boolean(this.intercept))) &&
      this.#repeats++ < MAX_REPEATS
    )
  }

  #defer(pair: Deferred): true {
    this.#deferred ??= []
    if (pair.level > MAX_LEVELS || this.#deferred.push(pair) > MAX_OPEN_BRANCHES) throw endlessValue()
    return true
  }
}
