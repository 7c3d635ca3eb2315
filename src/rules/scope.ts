import { isIndex } from '../values/keys.js'
import { afterItem, afterKey, type Cursor, cursorFor, withEmptyMatches } from './cursors.js'
import { ANY_DEPTH, type Segment } from './paths.js'
import type { Rules } from './rules.js'

type PathRules = {
  readonly [Option in Cursor['option']]?: readonly (readonly Segment[])[] | undefined
}

type Name = string | symbol

/** Stands for every key that no path names. */
const UNNAMED = null

function namesIn(cursors: readonly Cursor[]): Name[] {
  const segments = new Set(cursors.map(({ segment }) => segment))
  return [...segments].filter((segment) => typeof segment === 'string' || typeof segment === 'symbol')
}

/**
 * The rules in force at one place in the values. Children are made on demand and shared, so paths
 * are matched once however many rows there are. A child that is `undefined` is not compared.
 */
export class Scope {
  readonly rules: Rules
  /** No path rule reaches below here: every child is this scope. */
  readonly uniform: boolean
  /** On the way to a path of `only`. */
  readonly selecting: boolean
  /** On the way to nothing but what a `**` may find. */
  readonly searching: boolean
  /** The keys that `only` names here, those of them that must exist, and whether it also takes any other. */
  readonly selected: readonly Name[]
  readonly required: readonly Name[]
  readonly selectsAnyKey: boolean
  /** A list here is compared in any order. */
  readonly orderFree: boolean
  /** A path names a position in a list here. */
  readonly positional: boolean
  /** Identical values need no closer look. */
  readonly trustsIdentity: boolean
  /** Some rule may call unequal values here equal. */
  readonly lenient: boolean
  /** No rule applies here or below. */
  readonly exact: boolean

  readonly #cursors: readonly Cursor[]
  readonly #family: Map<string, Scope>
  readonly #names: ReadonlySet<unknown>
  readonly #keys = new Map<unknown, Scope | undefined>()
  readonly #items = new Map<unknown, Scope | undefined>()

  constructor(rules: Rules, cursors: readonly Cursor[] = [], family = new Map<string, Scope>()) {
    const only = cursors.filter(({ option }) => option === 'only')
    this.rules = rules
    this.uniform = cursors.length === 0
    this.selecting = only.length > 0
    this.searching = this.selecting && only.every(({ searching }) => searching)
    this.selected = namesIn(only)
    this.required = rules.optionalPaths ? [] : namesIn(only.filter(({ searching }) => !searching))
    this.selectsAnyKey = only.some(({ segment }) => typeof segment === 'number')
    this.orderFree = cursors.some(({ option, next }) => option === 'ignoreOrder' && !next)
    this.positional = cursors.some(({ segment }) => isIndex(segment))
    this.trustsIdentity = !this.selecting && !rules.compare
    this.lenient = Boolean(this.selecting || rules.compare || rules.tolerance || rules.normalizeText)
    this.exact = this.uniform && !this.lenient && !rules.partial
    this.#cursors = cursors
    this.#family = family
    this.#names = new Set(namesIn(cursors))
  }

  /** The scope of a property or a map entry. */
  key(key: unknown): Scope | undefined {
    if (this.uniform) return this
    const name = this.#nameFor(key)
    if (!this.#keys.has(name)) this.#keys.set(name, this.#child(afterKey(this.#cursors, name)))
    return this.#keys.get(name)
  }

  /** The scope of an item of a list, or without `index`, of one that has no position. */
  item(index?: number): Scope | undefined {
    if (this.uniform) return this
    const name = this.positional ? this.#nameFor(index) : UNNAMED
    if (!this.#items.has(name)) this.#items.set(name, this.#child(afterItem(this.#cursors, name as string)))
    return this.#items.get(name)
  }

  #nameFor(key: unknown): unknown {
    const name = typeof key === 'number' ? String(key) : key
    return this.#names.has(name) ? name : UNNAMED
  }

  #child(advanced: readonly Cursor[]): Scope | undefined {
    const reached = withEmptyMatches(advanced)
    if (reached.some(({ option, next }) => option === 'except' && !next)) return undefined
    if (this.selecting && !reached.some(({ option }) => option === 'only')) return undefined
    const cursors = pastSelection(reached)
    const id = cursors.map((cursor) => cursor.id).join()
    if (!this.#family.has(id)) this.#family.set(id, new Scope(this.rules, cursors, this.#family))
    return this.#family.get(id)
  }
}

/** Below the end of a path of `only`, everything is compared. */
function pastSelection(cursors: readonly Cursor[]): readonly Cursor[] {
  const arrived = cursors.some(({ option, next }) => option === 'only' && !next)
  return arrived ? cursors.filter(({ option }) => option !== 'only') : cursors
}

export function scopeFor(rules: Rules, paths: PathRules): Scope {
  const cursors: Cursor[] = []
  let nextId = 0
  for (const option of ['only', 'except', 'ignoreOrder'] as const) {
    for (const segments of paths[option] ?? []) {
      cursors.push(cursorFor(option, segments, nextId))
      nextId += segments.length + 1
    }
  }
  return new Scope(rules, pastSelection(withEmptyMatches(cursors)))
}

/** Whether a path is made of wildcards that, together, reach everything. */
export function coversEverything(segments: readonly Segment[]): boolean {
  return (
    segments.filter((segment) => segment !== ANY_DEPTH).length <= 1 &&
    segments.every((s) => typeof s === 'number')
  )
}

export const EQUAL: Scope = /* @__PURE__ */ new Scope({})
export const GOOD_ENOUGH: Scope = /* @__PURE__ */ new Scope({ predicates: true })
export const PATTERN: Scope = /* @__PURE__ */ new Scope({ predicates: true, partial: true })
