const float = /* @__PURE__ */ new Float64Array(1)
const words = /* @__PURE__ */ new Int32Array(/* @__PURE__ */ (() => float.buffer)())

/** Longer text is looked up instead, since the engine hashes a string once however often it is shared. */
const LONGEST_HASHED_TEXT = 200

export function mix(seed: number, value: number): number {
  const first = Math.imul(seed ^ Math.imul(value, 0x9e3779b1), 0x85ebca6b)
  const second = Math.imul(first ^ (first >>> 15), 0xc2b2ae35)
  return second ^ (second >>> 13)
}

function hashText(text: string): number {
  let hash = text.length + 1
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193)
  return hash
}

/** Hashes values so that those which are `===`, or both NaN, agree. */
export class Hasher {
  readonly #ids = new Map<unknown, number>()

  /** A number that no other value gets. */
  id(value: unknown): number {
    if (!this.#ids.has(value)) this.#ids.set(value, this.#ids.size)
    return this.#ids.get(value) as number
  }

  hash(value: unknown): number {
    if (typeof value === 'string' && value.length <= LONGEST_HASHED_TEXT) return hashText(value)
    if (typeof value === 'boolean') return value ? 11 : 12
    if (typeof value !== 'number' || Number.isNaN(value)) return mix(13, this.id(value))
    if ((value | 0) === value) return mix(14, value)
    float[0] = value
    return mix(words[0] as number, words[1] as number)
  }
}
