import fc from 'fast-check'
import { anything, closeTo, not, oneOf, satisfies } from 'flow-assert'

/** Seeded, so that every run tries the same cases. */
export const check = (property, numRuns = 500) => fc.assert(property, { seed: 20_240_229, numRuns })

// Few distinct values, so that equal and nearly equal pairs are common.
const key = fc.constantFrom('a', 'b', 'id')
const jsonLeaf = fc.constantFrom(0, 1, 1.5, 2, 'x', 'X', ' x', '', true, null)
const record = (value) => fc.dictionary(key, value, { maxKeys: 3, noNullPrototype: true })
const list = (value) => fc.array(value, { maxLength: 3 })

function tree(leaf, ...containers) {
  const grow = (depth) =>
    depth === 0 ? leaf : fc.oneof(leaf, ...containers.map((container) => container(grow(depth - 1))))
  return grow(3)
}

export const json = tree(jsonLeaf, record, list)

const SYMBOL = Symbol('key')
class Box {
  constructor(value) {
    this.value = value
  }
}

const richLeaf = fc.oneof(
  jsonLeaf,
  fc.constantFrom(undefined, Number.NaN, 1n, SYMBOL),
  fc.nat(2).chain((n) =>
    fc
      .constantFrom(
        () => new Date(n * 1000),
        () => Uint8Array.of(n),
        () => Object(n),
        () => new URL(`https://shop.test/${n}`),
      )
      .map((make) => make()),
  ),
)

/** Leaves out what the docs list as differing from Node: -0, null prototypes, invalid dates and regexes. */
export const rich = tree(
  richLeaf,
  record,
  list,
  (value) => list(value).map((items) => new Set(items)),
  (value) => list(fc.tuple(fc.oneof(key, record(jsonLeaf)), value)).map((entries) => new Map(entries)),
  (value) =>
    value.chain((inner) =>
      fc
        .constantFrom(
          () => new Box(inner),
          () => ({ [SYMBOL]: inner }),
          () => new Error('x', { cause: inner }),
        )
        .map((make) => make()),
    ),
)

/** Two separately built values: the same, the same but for one part, or unrelated. */
export const pairOf = (value) =>
  fc.oneof(
    fc.clone(value, 2),
    fc.tuple(value, value),
    fc
      .tuple(fc.clone(value, 2), fc.oneof(fc.tuple(jsonLeaf, jsonLeaf), fc.tuple(value, value)))
      .map(([[a, b], [x, y]]) => [
        [a, { x }],
        [b, { x: y }],
      ]),
  )

export const matcher = fc.constantFrom(
  anything,
  /x/i,
  closeTo(1, 1),
  not(null),
  oneOf(0, 'x'),
  satisfies(Array.isArray),
)

export const options = fc
  .record(
    {
      only: fc.constantFrom(['a'], ['a.b', 'id'], ['*.a'], ['**.a'], 'expectedKeys'),
      except: fc.constantFrom(['id'], ['**.id'], ['a.*'], ['b.a']),
      ignoreOrder: fc.constantFrom('deep', ['a']),
      within: fc.constantFrom(0, 0.5, 1, '40%', '150%', [1, 'second']),
      ignoreUndefined: fc.constant(true),
      ignoreClass: fc.constant(true),
      at: fc.constantFrom(
        { a: { within: 0.5 }, b: { ignoreCase: true } },
        { '**.b': { within: [1, 'second'], ignoreUndefined: true }, id: { within: 0 } },
        { a: { ignoreOrder: 'deep', ignoreClass: true }, 'a.b': { ignoreOrder: false } },
        {
          '*.a': { within: '50%', whitespace: 'trim' },
          b: { compare: (a, b) => (a === 0 && b === 1) || undefined },
        },
      ),
      whitespace: fc.constant('trim'),
      ignoreCase: fc.constant(true),
      compare: fc.constant((a, b) => (a === true && b === 1) || undefined),
      strict: fc.constant(false),
    },
    { requiredKeys: [], noNullPrototype: true },
  )
  .chain((all) => fc.subarray(Object.entries(all)).map(Object.fromEntries))

/** A value like `value`: here and there a part is swapped for a near one or a matcher, and lists are turned round. */
export function nearly(value, random) {
  if (random(fc.nat, 11) === 5) return random(() => matcher)
  if (Array.isArray(value) || value instanceof Set) {
    const items = [...value].map((item) => nearly(item, random))
    if (random(fc.nat, 3) === 1) items.reverse()
    return value instanceof Set ? new Set(items) : items
  }
  const isRecord = value?.constructor === Object
  if (isRecord || value instanceof Map) {
    const entries = (isRecord ? Object.entries(value) : [...value])
      .filter(() => random(fc.nat, 9) !== 5)
      .map(([name, part]) => [name, nearly(part, random)])
    return isRecord ? Object.fromEntries(entries) : new Map(entries)
  }
  if (random(fc.nat, 3) !== 1) return value
  if (value instanceof Date) return new Date(value.getTime() + 1000).toISOString()
  return typeof value === 'number' ? value + 0.5 : typeof value === 'string' ? value.toUpperCase() : value
}

/** Tries every pairing, and asks the engine only about one pair at a time. */
export function canPair(actual, expected, fits) {
  if (expected.length === 0) return actual.length === 0
  return actual.some(
    (item, index) => fits(item, expected[0]) && canPair(actual.toSpliced(index, 1), expected.slice(1), fits),
  )
}
