/**
 * Groups of expected objects that have to be equal to each other, because one actual object has to
 * equal them all. Pairing it with one more of a group proves nothing new, which keeps the work linear
 * where two cycles have different lengths. That holds only while equality is transitive.
 */
export class EqualGroups {
  /** Some pair was skipped on the strength of a group. */
  wasRelied = false
  #parents: Map<unknown, unknown> | undefined

  /** Whether the two were in one group already. They are afterwards. */
  join(one: unknown, other: unknown): boolean {
    this.#parents ??= new Map()
    const [first, second] = [rootOf(one, this.#parents), rootOf(other, this.#parents)]
    if (first === second) this.wasRelied = true
    else this.#parents.set(second, first)
    return first === second
  }
}

function rootOf(member: unknown, parents: Map<unknown, unknown>): unknown {
  let root = member
  while (parents.has(root)) root = parents.get(root)
  for (let at = member; at !== root; ) {
    const next = parents.get(at)
    parents.set(at, root)
    at = next
  }
  return root
}
