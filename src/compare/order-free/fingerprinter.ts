import { tagOf } from '../../errors/reflection.js'
import { normalized } from '../../rules/rules.js'
import type { Scope } from '../../rules/scope.js'
import { instantOf } from '../../time/instant.js'
import { anatomyOf, isAtom, isBinary } from '../../values/anatomy.js'
import { isObject, isPlain, isRegExp } from '../../values/classes.js'
import { type Fields, itemAt, itemsOf, ownKeys, readKey, readProperty } from '../../values/keys.js'
import { isMatcher } from '../../values/matcher-marks.js'
import { MISSING } from '../../values/missing.js'
import { isFiniteNumeric } from '../../values/numbers.js'
import { Fingerprints, LOOSE, type Mask } from './fingerprints.js'
import { Hasher, mix } from './hash.js'

const CORE = /* @__PURE__ */ Symbol('core')
/** Keys that fast-deep-equal reads as methods. */
const METHOD_NAMES: readonly unknown[] = ['constructor', 'valueOf', 'toString']

function readOwn(holder: unknown, key: unknown): unknown {
  return (holder as Fields)[key as PropertyKey]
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
  #isPlainData = true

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
      this.#isPlainData = scope.exact && mask === undefined
      // Thirty bits stay a small integer, which a Map looks up fastest.
      prints.hashes[index] = this.#read(items[index], scope, mask, this.#budget, 1) & 0x3fffffff
      prints.positions[index] = this.#position
      prints.radii[index] = this.#radius
      prints.masks[index] = this.#found
      prints.arePlainData[index] = Number(this.#isPlainData && this.#found === undefined)
    }
    return prints
  }

  #read(value: unknown, scope: Scope, mask: Mask, budget: number, weight: number): number {
    this.#found = undefined
    if (
      mask === LOOSE ||
      scope.rules.compare ||
      (this.#readsExpected && this.#decidesForItself(value, scope))
    ) {
      return this.#loose()
    }
    if (scope.selecting) return this.#selection(value, scope, mask, budget, weight)
    const subject = normalized(value, scope.rules)
    if (scope.rules.tolerance && !mask?.partial && this.#place(subject, scope, weight)) return 2
    if (!isObject(subject)) {
      if (subject === MISSING) this.#isPlainData = false
      return this.#hasher.hash(subject)
    }
    return this.#affords(budget) ? this.#object(subject, scope, mask, budget, weight) : 3
  }

  #decidesForItself(value: unknown, scope: Scope): boolean {
    if (typeof value === 'function') return scope.rules.predicates === true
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
    this.#isPlainData = false
    return false
  }

  /** Adds a number or time under `within` to the position, if `value` is one. */
  #place(value: unknown, scope: Scope, weight: number): boolean {
    const tolerance = scope.rules.tolerance as NonNullable<Scope['rules']['tolerance']>
    const isTime = tolerance.of === 'times'
    const exact = isTime ? instantOf(value) : value
    if (!isFiniteNumeric(exact)) return false
    const amount = Math.max(-1e280, Math.min(1e280, Number(exact)))
    const allowed = Math.min(1e290, Number(isTime ? tolerance.nanoseconds : tolerance.amount))
    this.#position += weight * amount
    // With room for rounding: too wide costs a try, too narrow would lose a pair.
    this.#radius += weight * (allowed + (allowed + Math.abs(amount)) * 1e-11) + 1e-300
    return true
  }

  #object(value: object, scope: Scope, mask: Exclude<Mask, 'loose'>, budget: number, weight: number): number {
    if (mask?.partial)
      return this.#parts(value, [...mask.parts.keys()], readProperty as never, scope, mask, budget, weight)
    const prototype: unknown = Object.getPrototypeOf(value)
    if (Array.isArray(value)) {
      this.#isPlainData &&= prototype === Array.prototype && !Object.hasOwn(value, 'constructor')
      return this.#list(value, scope, mask, budget, weight)
    }
    if (isPlain(value)) {
      const keys = ownKeys(value)
      this.#isPlainData &&=
        prototype === Object.prototype &&
        tagOf(value) === 'Object' &&
        keys.every((key) => typeof key === 'string' && !METHOD_NAMES.includes(key))
      return this.#parts(value, keys, readOwn, scope, mask, budget, weight, scope.rules.partial)
    }
    const { base, fields, core } = anatomyOf(value)
    const keys = ownKeys(fields)
    this.#isPlainData &&= prototype === Date.prototype && keys.length === 0 && Number.isFinite(core)
    if (base === 'opaque') return this.#hasher.hash(value)
    if (isAtom(base)) return this.#hasher.hash(core)
    if (isBinary(base)) return this.#list(core as unknown[], scope, mask, budget, weight)
    if (base === 'set') return this.#bag([...(core as Set<unknown>)], scope.item(), budget, weight)
    if (base === 'map') return this.#map(core as Map<unknown, unknown>, scope, mask, budget, weight)
    if (scope.rules.partial) return this.#loose()
    const read = (_: unknown, key: unknown): unknown => (key === CORE ? core : fields[key as PropertyKey])
    return this.#parts(value, [...keys, CORE], read, scope, mask, budget, weight)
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
    return this.#parts(map, keys, readKey, scope, mask, budget, weight)
  }

  #selection(
    value: unknown,
    scope: Scope,
    mask: Exclude<Mask, 'loose'>,
    budget: number,
    weight: number,
  ): number {
    if (Object(value) !== value || !this.#affords(budget)) return 0
    const items = itemsOf(value)
    if (!items) return this.#parts(value, scope.selected, readKey, scope, mask, budget, weight)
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
  ): number {
    const keys = scope.uniform ? allKeys : allKeys.filter((key) => key === CORE || scope.key(key))
    const share = budget / (keys.length + 0.25)
    let parts = partial && this.#readsExpected ? new Map<unknown, Mask>() : undefined
    let sum = 0
    for (const key of keys) {
      const value = read(holder, key)
      if (value === MISSING) continue
      const keyHash = this.#hasher.hash(key)
      const child = key === CORE ? scope : (scope.key(key) as Scope)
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
