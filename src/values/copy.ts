import { endlessValue, MAX_LEVELS, MAX_OPEN_BRANCHES, RECURSION_DEPTH } from '../errors/limits.js'
import { type Anatomy, isBinary } from './anatomy.js'
import { isMap } from './classes.js'
import { defineKey, type Fields, isIndex, isObject, ownKeys, pick } from './keys.js'
import { isMatcher } from './matcher-marks.js'
import { bytesOf } from './reader.js'

/** An object's copy before its parts are copied: `target` gets copies of `fields`, and of `contents`. */
export interface Shell {
  readonly target: object
  readonly fields?: Fields
  readonly contents?: ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
}

function shellOfList(list: readonly unknown[], named: Fields): Shell {
  const target = Object.setPrototypeOf(new Array(list.length), Object.getPrototypeOf(list))
  return { target, fields: { ...pick(list, Object.keys(list).filter(isIndex)), ...named } }
}

function shellOfBinary(value: object, { base, core, fields }: Anatomy): Shell {
  const bytes = bytesOf(core as ArrayBufferView).slice().buffer
  if (base === 'buffer') return { target: bytes }
  // By its tag, since a subclass such as Buffer has a constructor of another kind.
  const kind = (value as Uint8Array)[Symbol.toStringTag]
  return { target: Object.setPrototypeOf(new globalThis[kind](bytes), Object.getPrototypeOf(value)), fields }
}

/** A shell of the same class, or `undefined` for an object that only its own constructor could make. */
export function trueShell(value: object, anatomy: Anatomy): Shell | undefined {
  const { base, fields, core } = anatomy
  if (isBinary(base)) return shellOfBinary(value, anatomy)
  if (base === 'array') return shellOfList(core as unknown[], fields)
  const prototype = Object.getPrototypeOf(value)
  const ofSameClass = (target: object): object => Object.setPrototypeOf(target, prototype)
  if (base === 'plain' || base === 'instance') return { target: Object.create(prototype), fields }
  if (base === 'date') return { target: ofSameClass(new Date(core as number)), fields }
  if (base !== 'map' && base !== 'set') return undefined
  return {
    target: ofSameClass(base === 'map' ? new Map() : new Set()),
    fields,
    contents: core as ReadonlySet<unknown>,
  }
}

/**
 * A deep copy that keeps classes, cycles and shared references. Matchers are shared, and `shellOf`
 * says what becomes of each other object.
 */
export function deepCopy(root: unknown, shellOf: (value: object) => Shell): unknown {
  const copies = new Map<object, object>()
  const unfilled: (readonly [Shell, level: number])[] = []
  const copy = (value: unknown, level: number): unknown => {
    if (!isObject(value) || isMatcher(value)) return value
    if (!copies.has(value)) {
      if (level > MAX_LEVELS || (level > RECURSION_DEPTH && unfilled.length > MAX_OPEN_BRANCHES))
        throw endlessValue()
      const shell = shellOf(value)
      copies.set(value, shell.target)
      unfilled.push([shell, level + 1])
    }
    return copies.get(value)
  }
  const result = copy(root, 0)
  for (let next = unfilled.pop(); next; next = unfilled.pop()) {
    const [{ target, fields = {}, contents }, level] = next
    for (const key of ownKeys(fields)) defineKey(target, key, copy(fields[key], level))
    for (const [key, value] of contents?.entries() ?? []) {
      if (isMap(target)) Map.prototype.set.call(target, copy(key, level), copy(value, level))
      else Set.prototype.add.call(target, copy(value, level))
    }
  }
  return result
}
