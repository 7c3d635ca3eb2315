import { endlessValue, MAX_LEVELS, MAX_OPEN_BRANCHES, RECURSION_DEPTH } from '../../errors/limits.js'
import { isMap } from '../classes.js'
import { defineKey, type Fields, isIndex, isObject, ownKeys, pick } from '../keys.js'
import { isMatcher } from '../marks/matchers.js'
import { bytesOf } from '../reader.js'
import { isBinary, type Reading } from '../reading.js'

/** An object's copy before its parts are copied: `target` gets copies of `fields`, and of `contents`. */
export interface Shell {
  readonly target: object
  readonly fields?: Fields
  /** Gets the copies of `fields` in the place of `target`. */
  readonly store?: object
  readonly contents?: ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
}

function shellOfList(list: readonly unknown[], named: Fields): Shell {
  const target = Object.setPrototypeOf(new Array(list.length), Object.getPrototypeOf(list))
  return { target, fields: { ...pick(list, Object.keys(list).filter(isIndex)), ...named } }
}

function shellOfBinary(value: object, { kind, contents, fields }: Reading): Shell {
  const bytes = bytesOf(contents as ArrayBufferView).slice().buffer
  if (kind === 'buffer') return { target: bytes }
  // By its tag, since a subclass such as Buffer has a constructor of another kind.
  const tag = (value as Uint8Array)[Symbol.toStringTag]
  return { target: Object.setPrototypeOf(new globalThis[tag](bytes), Object.getPrototypeOf(value)), fields }
}

/** A shell of the same class, or `undefined` for an object that only its own constructor could make. */
export function trueShell(value: object, reading: Reading): Shell | undefined {
  const { kind, fields, contents } = reading
  if (isBinary(kind)) return shellOfBinary(value, reading)
  if (kind === 'array') return shellOfList(contents as unknown[], fields)
  const prototype = Object.getPrototypeOf(value)
  const ofSameClass = (target: object): object => Object.setPrototypeOf(target, prototype)
  if (kind === 'plain' || kind === 'instance') return { target: Object.create(prototype), fields }
  if (kind === 'date') return { target: ofSameClass(new Date(contents as number)), fields }
  if (kind !== 'map' && kind !== 'set') return undefined
  return {
    target: ofSameClass(kind === 'map' ? new Map() : new Set()),
    fields,
    contents: contents as ReadonlySet<unknown>,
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
    const [{ target, store = target, fields = {}, contents }, level] = next
    for (const key of ownKeys(fields)) defineKey(store, key, copy(fields[key], level))
    for (const [key, value] of contents?.entries() ?? []) {
      if (isMap(target)) Map.prototype.set.call(target, copy(key, level), copy(value, level))
      else Set.prototype.add.call(target, copy(value, level))
    }
  }
  return result
}
