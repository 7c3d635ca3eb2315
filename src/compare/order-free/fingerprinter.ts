import { readNamed } from '../../rules/paths.js'
import { normalized } from '../../rules/rules.js'
import { asPattern, type Scope } from '../../rules/scope.js'
import { itemsUnder, readingUnder, scopeInside, scopeOfField } from '../../rules/scoped-reading.js'
import type { Tolerance } from '../../rules/tolerance.js'
import { isRegExp } from '../../values/classes.js'
import { type Fields, isObject, itemAt, ownKeys } from '../../values/keys.js'
import { isMatcher } from '../../values/marks/matchers.js'
import { isStep } from '../../values/marks/steps.js'
import { MISSING } from '../../values/missing.js'
import { allFields, isAtom, isBinary, type Reading } from '../../values/reading.js'
import { inexcusableFields } from '../kinds/excuses.js'
import { keyReaderFor, lensOf } from '../lens.js'
import { definitionOfMatcher } from '../matcher-protocol.js'
import { Fingerprints, LOOSE, type Mask } from './fingerprints.js'
import { Hasher, mix } from './hash.js'
import { pointOf } from './points.js'

const CONTENTS = /* @__PURE__ */ Symbol('contents')

function readOwn(holder: unknown, key: unknown): unknown {
  return (holder as Fields)[key as PropertyKey]
}

function readEntry(map: unknown, key: unknown): unknown {
  return (map as ReadonlyMap<unknown, unknown>).get(key)
}

/** Differs from key to key, so that rows such as (1, 9) and (9, 1) get different positions. */
function weightFor(keyHash: number): number {
  return 0.5 + (mix(1, keyHash) >>> 22) / 1024
}

/**
 * Hashes what the rules leave exact. An expected item is read on its own and yields its mask; an
 * actual item is read through such a mask. A container shares its budget evenly among its parts,
 * which bounds the work on cycles in a way that is the same for any two equal values.
 */
export class Fingerprinter {
  /** Some item was larger than its budget. */
  truncated = false
  /** Containers read so far. */
  #work = 0
  readonly #budget: number
  readonly #maxWork: number
  readonly #hasher = new Hasher()
  #readsExpected = false
  /** The mask of the part that was read last. */
  #found: Mask
  #position = 0
  #radius = 0

  /** `budget` is for each item. Past `maxWork` in all, the rest is skipped and the result is of no use. */
  constructor(budget: number, maxWork: number) {
    this.#budget = budget
    this.#maxWork = maxWork
  }

  get isSpent(): boolean {
    return this.#work > this.#maxWork
  }

  ofExpected(items: readonly unknown[], scope: Scope): Fingerprints {
    this.#readsExpected = true
    return this.#take(items, scope, undefined)
  }

  ofActual(items: readonly unknown[], scope: Scope, mask: Mask): Fingerprints {
    this.#readsExpected = false
    return this.#take(items, scope, mask)
  }

  /** Text that is the same for equal masks. */
  nameOf(mask: Mask): string {
    if (typeof mask !== 'object') return mask ?? ''
    const parts = [...mask.parts].map(([key, part]) => `${this.#hasher.id(key)}:${this.nameOf(part)}`)
    return `${mask.partial ? '+' : ''}{${parts.sort().join()}}`
  }

  #take(items: readonly unknown[], scope: Scope, mask: Mask): Fingerprints {
    const prints = new Fingerprints(items.length)
    for (let index = 0; index < items.length && !this.isSpent; index++) {
      this.#position = 0
      this.#radius = 0
      // Thirty bits stay a small integer, which a Map looks up fastest.
      prints.hashes[index] = this.#read(items[index], scope, mask, this.#budget, 1) & 0x3fffffff
      prints.positions[index] = this.#position
      prints.radii[index] = this.#radius
      prints.masks[index] = this.#found
    }
    return prints
  }

  #read(value: unknown, scope: Scope, mask: Mask, budget: number, weight: number): number {
    this.#found = undefined
    const pattern =
      this.#readsExpected && isObject(value) && !scope.selecting
        ? definitionOfMatcher(value)?.pattern
        : undefined
    if (pattern) {
      return this.#read(pattern[0], asPattern(scope), mask, budget, weight)
    }
    if (
      mask === LOOSE ||
      scope.rules.compare ||
      (this.#readsExpected && this.#decidesForItself(value, scope))
    ) {
      return this.#loose()
    }
    if (scope.selecting) return this.#selection(value, scope, mask, budget, weight)
    const lens = lensOf(scope)
    const subject = normalized(lens ? lens.commonForm(value, mask?.partial === true) : value, scope.rules)
    const { tolerance } = scope.rules
    const placed = tolerance && !mask?.partial ? this.#place(subject, tolerance, weight) : undefined
    if (placed !== undefined) return placed
    if (typeof subject === 'function' && mask?.partial)
      return this.#object(subject, scope, mask, budget, weight)
    if (!isObject(subject)) {
      // As nothing, which is what a key that is absent adds.
      if (scope.rules.ignoreUndefined && (subject === MISSING || subject === undefined)) return 0
      const mayBeUndecided = typeof subject === 'function' && scope.modes.inInstance && scope.modes.hopeful
      return mayBeUndecided ? 9 : this.#hasher.hash(subject)
    }
    return this.#affords(budget) ? this.#object(subject, scope, mask, budget, weight) : 3
  }

  #decidesForItself(value: unknown, scope: Scope): boolean {
    if (typeof value === 'function')
      return Boolean(scope.rules.predicates || scope.modes.lens) || isStep(value)
    return isObject(value) && (isMatcher(value) || isRegExp(value))
  }

  #loose(): number {
    this.#found = LOOSE
    return 0
  }

  #affords(budget: number): boolean {
    this.#work++
    if (budget >= 1) return true
    this.truncated = true
    return false
  }

  /** Adds a number or time under `within` to the position, and gives its hash, if `value` is one. */
  #place(value: unknown, tolerance: Tolerance, weight: number): number | undefined {
    const point = pointOf(value, tolerance)
    if (!point) return undefined
    if (point.radius === undefined) return this.#hasher.hash(point.position)
    this.#position += weight * point.position
    this.#radius += weight * point.radius
    return 2
  }

  #object(value: object, outer: Scope, mask: Exclude<Mask, 'loose'>, budget: number, weight: number): number {
    if (mask?.partial)
      return this.#parts(value, [...mask.parts.keys()], keyReaderFor(outer), outer, mask, budget, weight)
    const reading = readingUnder(value, outer)
    const { kind, contents, aliases } = reading
    const scope = scopeInside(reading, outer)
    const standsForLiteral = scope.modes.lens && kind === 'instance' && reading.origin !== 'meaning'
    if (kind === 'plain' || standsForLiteral)
      return this.#parts(
        reading.fields,
        ownKeys(reading.fields),
        readOwn,
        scope,
        mask,
        budget,
        weight,
        scope.rules.partial || scope.modes.asRecorded,
      )
    if (kind === 'opaque' && (reading.isUnique || !scope.modes.hopeful)) return this.#hasher.hash(value)
    if (kind === 'secret') return 8
    if (isAtom(kind)) return this.#hasher.hash(contents)
    if (kind === 'wrapper') return this.#read(contents, scope, mask, budget / 1.25, weight)
    if (kind === 'array' || isBinary(kind))
      return this.#list(contents as unknown[], scope, mask, budget, weight)
    if (kind === 'set') return this.#bag([...(contents as Set<unknown>)], scope.item(), budget, weight)
    if (kind === 'map') return this.#map(contents as Map<unknown, unknown>, scope, mask, budget, weight)
    if (scope.rules.partial) return this.#loose()
    const fields = scope.exact ? allFields(reading) : inexcusableFields(reading)
    const keys: unknown[] = ownKeys(fields)
    const read = (_: unknown, key: unknown): unknown => {
      const part = key === CONTENTS ? contents : fields[key as PropertyKey]
      // The methods of two errors agree by their source.
      const isMethod = kind === 'error' && typeof part === 'function'
      return isMethod && !(this.#readsExpected && this.#decidesForItself(part, scope)) ? 'a function' : part
    }
    return this.#parts(
      value,
      contents === MISSING ? keys : [...keys, CONTENTS],
      read,
      scope,
      mask,
      budget,
      weight,
      false,
      aliases,
    )
  }

  #map(
    map: ReadonlyMap<unknown, unknown>,
    scope: Scope,
    mask: Exclude<Mask, 'loose'>,
    budget: number,
    weight: number,
  ): number {
    const keys = [...map.keys()]
    // An object key may be a matcher, which pairs with a key of any kind.
    if (keys.some(isObject)) return this.#loose()
    return this.#parts(map, keys, readEntry, scope, mask, budget, weight)
  }

  #selection(
    value: unknown,
    scope: Scope,
    mask: Exclude<Mask, 'loose'>,
    budget: number,
    weight: number,
  ): number {
    if (Object(value) !== value || !this.#affords(budget)) return 0
    const items = itemsUnder(value, scope)
    if (!items) return this.#parts(value, scope.selected, readNamed, scope, mask, budget, weight)
    return scope.positional || scope.item()?.searching ? 0 : this.#bag(items, scope.item(), budget, weight)
  }

  /** Named parts, in any order. A part that is missing or empty adds nothing. */
  #parts(
    holder: unknown,
    allKeys: readonly unknown[],
    read: (holder: unknown, key: unknown) => unknown,
    scope: Scope,
    mask: Exclude<Mask, 'loose'>,
    budget: number,
    weight: number,
    partial = false,
    aliases?: Reading['aliases'],
  ): number {
    const keys = scope.uniform
      ? allKeys
      : allKeys.filter((key) => key === CONTENTS || scopeOfField(scope, key, aliases))
    // Equal values have to get equal shares, even where one has keys that the other lacks.
    const share = budget / (scope.mayLackKeys ? 8 : keys.length + 0.25)
    let parts = partial && this.#readsExpected ? new Map<unknown, Mask>() : undefined
    let sum = 0
    for (const key of keys) {
      const value = read(holder, key)
      if (value === MISSING) continue
      const keyHash = this.#hasher.hash(key)
      const child = key === CONTENTS ? scope : (scopeOfField(scope, key, aliases) as Scope)
      const hash = this.#read(value, child, mask?.parts.get(key), share, weight * weightFor(keyHash))
      if (hash !== 0) sum = (sum + mix(keyHash, hash)) | 0
      if (this.#readsExpected && (partial || this.#found)) parts = (parts ?? new Map()).set(key, this.#found)
    }
    this.#found = parts && { partial, parts }
    return sum
  }

  #list(
    list: ArrayLike<unknown>,
    scope: Scope,
    mask: Exclude<Mask, 'loose'>,
    budget: number,
    weight: number,
  ): number {
    const child = scope.item()
    // Lists may then differ even in length.
    if (!child || scope.positional) return 4
    if (scope.orderFree) return this.#bag(list, child, budget, weight)
    const length = Math.min(list.length, Math.ceil(budget) + 16)
    if (length < list.length) this.#affords(0)
    let parts: Map<unknown, Mask> | undefined
    let hash = mix(5, list.length)
    for (let index = 0; index < length; index++) {
      const share = budget / (length + 0.25)
      hash = mix(
        hash,
        this.#read(itemAt(list, index), child, mask?.parts.get(index), share, weight * weightFor(index)),
      )
      if (this.#readsExpected && this.#found) parts = (parts ?? new Map()).set(index, this.#found)
    }
    this.#found = parts && { partial: false, parts }
    return hash
  }

  /** Items in any order. One loose item makes the whole bag loose, as it may stand for any other. */
  #bag(items: ArrayLike<unknown>, child: Scope | undefined, budget: number, weight: number): number {
    if (!child) return 4
    if (items.length > budget + 16 && !this.#affords(0)) return mix(6, items.length)
    const [position, radius] = [this.#position, this.#radius]
    let sum = mix(6, items.length)
    for (let index = 0; index < items.length; index++) {
      sum =
        (sum +
          mix(
            7,
            this.#read(itemAt(items, index), child, undefined, budget / (items.length + 0.25), weight),
          )) |
        0
      if (!this.#readsExpected || !this.#found) continue
      this.#position = position
      this.#radius = radius
      return this.#loose()
    }
    this.#found = undefined
    return sum
  }
}
