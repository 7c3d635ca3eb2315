import { isIndex } from '../values/keys.js'
import { afterItem, afterKey, type Cursor, cursorFor, type PathRule, withEmptyMatches } from './cursors.js'
import { ANY_DEPTH } from './paths.js'
import type { Rules } from './rules.js'

type Name = string | symbol

/** The scopes that stem from one call's options, by what they hold. */
interface Family {
  readonly rules: Rules
  readonly scopes: Map<string, Scope>
  /** The cursors of the paths that were excepted along the way, by their text. */
  readonly excepted: Map<string, Cursor>
  readonly variants: { [Rule in Switch]?: Family }
}

type Switch =
  | 'rigid'
  | 'partial'
  | 'predicates'
  | 'readsEntries'
  | 'ignoreClass'
  | 'ignoreUndefined'
  | 'hopeful'
  | 'inInstance'

function familyOf(rules: Rules): Family {
  return { rules, scopes: new Map(), excepted: new Map(), variants: {} }
}

/** Stands for every key that no path names. */
const UNNAMED = null

function namesIn(cursors: readonly Cursor[]): Name[] {
  const segments = new Set(cursors.map(({ segment }) => segment))
  return [...segments].filter((segment) => typeof segment === 'string' || typeof segment === 'symbol')
}

const sweeps = ({ path }: Cursor): boolean => path.segments.at(-1) === ANY_DEPTH

/**
 * The rules in force at one place in the values. Children are made on demand and shared, so paths
 * are matched once however many rows there are. A child that is `undefined` is not compared.
 */
export class Scope {
  readonly rules: Rules
  /** No path rule reaches below here: every key's scope is this one. */
  readonly uniform: boolean
  /** On the way to a path of `only`. */
  readonly selecting: boolean
  /** On the way to nothing but what a `**` may find. */
  readonly searching: boolean
  /** The keys that `only` names here, those of them that must exist, and whether it also takes any other. */
  readonly selected: readonly Name[]
  readonly required: readonly Name[]
  readonly selectsAnyKey: boolean
  /** The keys that some path names at just this place, as against anywhere. */
  readonly pinned: readonly Name[]
  /** `except` may end at a key here. */
  readonly skipsKeys: boolean
  /** A list here is compared in any order, and whether that was asked of this very list. */
  readonly orderFree: boolean
  readonly orderFreeByName: boolean
  /** A path names a position in a list here. */
  readonly positional: boolean
  /** Identical values need no closer look. */
  readonly trustsIdentity: boolean
  /** Some rule may call unequal values here equal. */
  readonly lenient: boolean
  /** A key here may count as `undefined` when it is absent. */
  readonly mayLackKeys: boolean
  /** No rule applies here or below. */
  readonly exact: boolean

  readonly #cursors: readonly Cursor[]
  /** The paths of `at` that have been passed, in the order in which their rules are laid on. */
  readonly #passed: readonly Cursor[]
  readonly #family: Family
  readonly #names: ReadonlySet<unknown>
  readonly #keys = new Map<unknown, Scope | undefined>()
  readonly #switched: { [Rule in Switch]?: Scope } = {}
  #digitScope: Scope | undefined
  readonly #items = new Map<unknown, Scope | undefined>()

  constructor(
    base: Rules,
    cursors: readonly Cursor[] = [],
    passed: readonly Cursor[] = [],
    family: Family = familyOf(base),
  ) {
    const rules: Rules = Object.assign({}, base, ...passed.map(({ path }) => path.rules))
    const only = cursors.filter(({ option }) => option === 'only')
    const unordered = rules.rigid
      ? []
      : cursors.filter(({ option, next }) => option === 'ignoreOrder' && !next)
    const isAhead = (rule: keyof Rules): boolean =>
      Boolean(rules[rule] || cursors.some(({ path }) => path.rules?.[rule]))
    this.rules = rules
    this.uniform = cursors.length === 0
    this.selecting = only.length > 0
    this.searching = this.selecting && only.every(({ searching }) => searching)
    this.selected = namesIn(only)
    this.required = rules.optionalPaths ? [] : namesIn(only.filter(({ searching }) => !searching))
    this.selectsAnyKey = only.some(({ segment }) => typeof segment === 'number')
    this.pinned = namesIn(cursors.filter(({ searching }) => !searching))
    this.skipsKeys = cursors.some(
      ({ option, next }) => option === 'except' && next && withEmptyMatches([next]).some((end) => !end.next),
    )
    this.orderFree = unordered.length > 0
    this.orderFreeByName = !unordered.every(sweeps)
    this.positional = cursors.some(({ segment }) => isIndex(segment))
    this.trustsIdentity = !this.selecting && !isAhead('compare')
    this.lenient = Boolean(
      this.selecting ||
        rules.compare ||
        rules.tolerance ||
        rules.whitespace ||
        rules.ignoreCase ||
        rules.ignoreUndefined,
    )
    this.mayLackKeys = isAhead('ignoreUndefined')
    this.exact = this.uniform && !this.lenient && !rules.partial && !rules.ignoreClass
    this.#cursors = cursors
    this.#passed = passed
    this.#family = family
    this.#names = new Set(namesIn(cursors))
  }

  /** The scope of a property or a map entry. */
  key(key: unknown): Scope | undefined {
    if (this.uniform) return this
    const name = this.#nameFor(key)
    const known = this.#keys.get(name)
    if (known !== undefined || this.#keys.has(name)) return known
    return this.#keys.set(name, this.#child(afterKey(this.#cursors, name))).get(name)
  }

  /** The scope of an item of a list, or without `index`, of one that has no position. */
  item(index?: number): Scope | undefined {
    if (this.rules.rigid) return this.#digits()
    if (this.uniform) return this
    const name = this.positional ? this.#nameFor(index) : UNNAMED
    const known = this.#items.get(name)
    if (known !== undefined || this.#items.has(name)) return known
    return this.#items.set(name, this.#child(afterItem(this.#cursors, name as string))).get(name)
  }

  /** The scope of a place that two paths lead to. */
  joined(other: Scope | undefined): Scope | undefined {
    if (!other) return undefined
    const passed = [...new Set([...this.#passed, ...other.#passed])]
    return Scope.#member(this.#family, withEmptyMatches([...this.#cursors, ...other.#cursors]), passed)
  }

  /** This scope, with one more rule switched on. */
  with(rule: Switch): Scope {
    if (this.rules[rule]) return this
    const { rules, variants } = this.#family
    variants[rule] ??= familyOf({ ...rules, [rule]: true })
    this.#switched[rule] ??= Scope.#member(variants[rule], this.#cursors, this.#passed)
    return this.#switched[rule]
  }

  /** This scope, with more paths that are not compared. */
  excepting(paths: readonly (readonly string[])[]): Scope {
    const { excepted } = this.#family
    const cursors = paths.map((segments) => {
      const text = segments.join('.')
      if (!excepted.has(text)) excepted.set(text, cursorFor({ option: 'except', segments }))
      return excepted.get(text) as Cursor
    })
    return Scope.#member(this.#family, withEmptyMatches([...this.#cursors, ...cursors]), this.#passed)
  }

  /** `other`, for a part that has rules of its own, but is looked at as this scope looks. */
  handOver(other: Scope): Scope {
    const hopeful = this.rules.hopeful ? other.with('hopeful') : other
    return this.rules.inInstance ? hopeful.with('inInstance') : hopeful
  }

  #digits(): Scope {
    const { predicates, whitespace, ignoreCase } = this.rules
    this.#digitScope ??= this.handOver(
      whitespace || ignoreCase
        ? new Scope({ predicates, whitespace, ignoreCase })
        : predicates
          ? GOOD_ENOUGH
          : EQUAL,
    )
    return this.#digitScope
  }

  #nameFor(key: unknown): unknown {
    const name = typeof key === 'number' ? String(key) : key
    return this.#names.has(name) ? name : UNNAMED
  }

  #child(advanced: readonly Cursor[]): Scope | undefined {
    const reached = withEmptyMatches(advanced)
    if (reached.some(({ option, next }) => option === 'except' && !next)) return undefined
    if (this.selecting && !reached.some(({ option }) => option === 'only')) return undefined
    const arrived = reached.filter(({ option, next }) => option === 'at' && !next)
    const passed = [...this.#passed.filter((cursor) => !arrived.includes(cursor)), ...arrived]
    const ahead = reached.filter((cursor) => !arrived.includes(cursor) && !isOverruled(cursor, arrived))
    return Scope.#member(this.#family, pastSelection(ahead), passed)
  }

  static #member(family: Family, cursors: readonly Cursor[], passed: readonly Cursor[]): Scope {
    const id = [cursors, passed].map((list) => list.map((cursor) => cursor.id)).join('|')
    if (!family.scopes.has(id)) family.scopes.set(id, new Scope(family.rules, cursors, passed, family))
    return family.scopes.get(id) as Scope
  }
}

/** Whether an `ignoreOrder` from further up meets an `ignoreOrder: false` here. */
function isOverruled(cursor: Cursor, arrived: readonly Cursor[]): boolean {
  if (cursor.option !== 'ignoreOrder' || (cursor.next && !sweeps(cursor))) return false
  return arrived.some(({ path }) => path.restoresOrder && (path.depth ?? 0) > (cursor.path.depth ?? 0))
}

/** Below the end of a path of `only`, everything is compared. */
function pastSelection(cursors: readonly Cursor[]): readonly Cursor[] {
  const arrived = cursors.some(({ option, next }) => option === 'only' && !next)
  return arrived ? cursors.filter(({ option }) => option !== 'only') : cursors
}

/** Where several paths of `at` end at one place, the later one wins. */
export function scopeFor(rules: Rules, paths: readonly PathRule[]): Scope {
  const cursors = paths.map(cursorFor)
  return new Scope(rules, pastSelection(withEmptyMatches(cursors)))
}

export const EQUAL: Scope = /* @__PURE__ */ new Scope({})
export const GOOD_ENOUGH: Scope = /* @__PURE__ */ new Scope({ predicates: true })
export const PATTERN: Scope = /* @__PURE__ */ new Scope({ predicates: true, partial: true })

/** The rules of `scope`, at the strength of a pattern. */
export function asPattern(scope: Scope): Scope {
  return scope.with('partial').with('predicates')
}
