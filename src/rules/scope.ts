import { afterItem, afterKey, type Cursor, cursorFor, type PathRule, withEmptyMatches } from './cursors.js'
import type { Focus, LensKey, Modes } from './modes.js'
import { ANY_DEPTH, isPosition, nameOfKey } from './path-text.js'
import type { Rules } from './rules.js'
import { foldOf, loosensLeaves, rulesOnText } from './rules.js'

type Name = string | symbol

/** The scopes that stem from one call's options, by what they hold. */
interface Family {
  readonly rules: Rules
  readonly modes: Modes
  readonly scopes: Map<string, Scope>
  /** The cursors of the paths that were excepted along the way, by their text. */
  readonly excepted: Map<string, Cursor>
  readonly variants: Map<unknown, Family>
}

type Switch = 'partial' | 'predicates' | 'ignoreClass'
type Mode = Exclude<keyof Modes, 'lens' | 'focus'>

function familyOf(rules: Rules, modes: Modes = {}): Family {
  return { rules, modes, scopes: new Map(), excepted: new Map(), variants: new Map() }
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
  readonly modes: Modes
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
  readonly #variants = new Map<unknown, Scope>()
  #overlaid: WeakMap<Scope, Scope> | undefined
  #digitScope: Scope | undefined
  readonly #items = new Map<unknown, Scope | undefined>()

  constructor(
    base: Rules,
    cursors: readonly Cursor[] = [],
    passed: readonly Cursor[] = [],
    family: Family = familyOf(base),
  ) {
    const { modes } = family
    const rules: Rules = Object.assign({}, base, ...passed.map(({ path }) => path.rules))
    Object.assign(rules, { fold: foldOf(rules) }, modes.lens?.isPartial && { partial: true })
    const only = cursors.filter(({ option }) => option === 'only')
    const unordered = modes.rigid
      ? []
      : cursors.filter(({ option, next }) => option === 'ignoreOrder' && !next)
    const isAhead = (rule: keyof Rules): boolean =>
      Boolean(rules[rule] || cursors.some(({ path }) => path.rules?.[rule]))
    this.rules = rules
    this.modes = modes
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
    this.positional = cursors.some(({ segment }) => isPosition(segment))
    this.trustsIdentity = !this.selecting && !isAhead('compare')
    this.lenient = this.selecting || loosensLeaves(rules) || modes.lens !== undefined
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
    return this.#keys.set(name, this.#child(afterKey(this.#cursors, [name, nameOfKey(name ?? {})]))).get(name)
  }

  /** The scope of an item of a list, or without `index`, of one that has no position. With `length`, it counts from the end too. */
  item(index?: number, length?: number): Scope | undefined {
    const child = this.uniform ? this : this.#itemScope(index, length)
    return child && this.modes.rigid ? child.#digits() : child
  }

  #itemScope(index?: number, length?: number): Scope | undefined {
    const name = this.positional && index !== undefined ? this.#positionsOf(index, length) : UNNAMED
    const known = this.#items.get(name)
    if (known !== undefined || this.#items.has(name)) return known
    return this.#items.set(name, this.#child(afterItem(this.#cursors, name?.split(',') ?? []))).get(name)
  }

  /** The scope of a place that two paths lead to. */
  joined(other: Scope | undefined): Scope | undefined {
    if (!other) return undefined
    const passed = [...new Set([...this.#passed, ...other.#passed])]
    return Scope.#member(this.#family, withEmptyMatches([...this.#cursors, ...other.#cursors]), passed)
  }

  /** This scope, with one more rule switched on. */
  with(rule: Switch): Scope {
    return this.#family.rules[rule]
      ? this
      : (this.#variants.get(rule) ?? this.#variant(rule, { [rule]: true }))
  }

  /** This scope, in which every key counts again. */
  whole(): Scope {
    return this.#family.rules.partial ? this.#variant('whole', { partial: false }) : this
  }

  /** This scope, with one more mode switched on. */
  inMode(mode: Mode): Scope {
    return this.modes[mode] ? this : (this.#variants.get(mode) ?? this.#variant(mode, {}, { [mode]: true }))
  }

  through(lens: LensKey): Scope {
    return this.#variant(`lens ${lens.name}`, {}, { lens })
  }

  /** This scope, for one failure. It is not kept, unlike the other variants. */
  focused(focus: Focus): Scope {
    return Scope.#member(familyOf(this.#family.rules, { ...this.modes, focus }), this.#cursors, this.#passed)
  }

  /** This scope, without what a refutation has switched on. */
  strictly(): Scope {
    const { lens, hopeful } = this.modes
    return lens || hopeful ? this.#variant('strict', {}, { lens: undefined, hopeful: false }) : this
  }

  /** This scope, with the rules and paths of `inner` laid over it. */
  overlaid(inner: Scope): Scope {
    this.#overlaid ??= new WeakMap()
    const rules = { ...this.rules, ...inner.rules }
    const known =
      this.#overlaid.get(inner) ??
      new Scope(
        rules,
        [...this.#cursors.filter(({ option }) => option !== 'only'), ...inner.#cursors],
        [],
        familyOf(rules, this.modes),
      )
    this.#overlaid.set(inner, known)
    return known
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
    const hopeful = this.modes.hopeful ? other.inMode('hopeful') : other
    return this.modes.inInstance ? hopeful.inMode('inInstance') : hopeful
  }

  #digits(): Scope {
    const { predicates, fold } = this.rules
    const skipped = this.#cursors.filter(({ option }) => option === 'except')
    this.#digitScope ??= this.handOver(
      fold || skipped.length > 0
        ? new Scope({ predicates, ...rulesOnText(this.rules) }, skipped)
        : predicates
          ? GOOD_ENOUGH
          : EQUAL,
    )
    return this.#digitScope
  }

  #variant(name: string, rules: Rules, modes?: Modes): Scope {
    if (!this.#variants.has(name)) {
      const { variants } = this.#family
      if (!variants.has(name))
        variants.set(name, familyOf({ ...this.#family.rules, ...rules }, { ...this.modes, ...modes }))
      this.#variants.set(name, Scope.#member(variants.get(name) as Family, this.#cursors, this.#passed))
    }
    return this.#variants.get(name) as Scope
  }

  #nameFor(key: unknown): unknown {
    if (this.#names.has(key)) return key
    const name = typeof key === 'string' ? undefined : nameOfKey(key)
    return this.#names.has(name) ? name : UNNAMED
  }

  #positionsOf(index: number, length = Number.NaN): string {
    return [String(index), String(index - length)].filter((name) => this.#names.has(name)).join()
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

/** Whether an `ignoreOrder` meets an `ignoreOrder: false` here, and comes from further up or from a less specific entry. */
function isOverruled(cursor: Cursor, arrived: readonly Cursor[]): boolean {
  if (cursor.option !== 'ignoreOrder' || (cursor.next && !sweeps(cursor))) return false
  const own = arrived.findIndex(({ path }) => path === cursor.path.under)
  return arrived.slice(own + 1).some(({ path }) => path.restoresOrder)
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
