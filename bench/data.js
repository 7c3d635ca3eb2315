import { runInNewContext } from 'node:vm'

/** An API record: twelve values, two nested objects, a short list and a date. */
export function row(index) {
  return {
    id: index,
    name: `user ${index}`,
    email: `user${index}@example.com`,
    active: index % 3 !== 0,
    score: index / 7,
    tags: ['customer', `tier-${index % 5}`],
    address: {
      city: `City ${index % 100}`,
      zip: String(10_000 + index),
      geo: { lat: index / 13, lng: -index / 11 },
    },
    createdAt: new Date(1_700_000_000_000 + index * 1000),
  }
}

export const rows = (count) => Array.from({ length: count }, (_, index) => row(index))

/** Each text and number at the top repeats, so only whole rows tell each other apart. */
export const cells = (count) =>
  rows(count).map(({ id, score, tags, address, createdAt }) => ({
    column: id % 40,
    line: Math.floor(id / 40),
    score: Math.round(score) % 2,
    tags,
    address,
    createdAt,
  }))

export const numbers = (count) => Array.from({ length: count }, (_, index) => index / 3)

export const bytes = (count) => Uint8Array.from({ length: count }, (_, index) => index % 251)

class Point {
  x = 1
}

/** Values of many kinds and shapes, so that no contender is timed while tuned to just one. */
export function assortment() {
  const shapes = Array.from({ length: 40 }, (_, index) => ({
    [`key${index}`]: index,
    inner: { [`n${index}`]: [index] },
  }))
  const builtIns = [
    new Map([['a', { b: 1 }]]),
    new Set([1, 2]),
    new Date(5),
    /a/g,
    new Uint8Array(4),
    new Point(),
  ]
  return [...shapes, ...builtIns, [1, 2], [1.5, 2.5], ['a', null], [[], [{}]], 'text', 7, row(1)]
}

/** Rarer kinds, which not every peer can compare. Each one widens what an engine expects at the places it passes. */
export function oddities() {
  const tag = Symbol.for('tag')
  const form = new FormData()
  form.set('sku', 'tea')
  const classes = [
    class Empty {},
    class Wrapped {
      #inner = 1
      get inner() {
        return this.#inner
      }
    },
    class Pages {
      size = 2;
      *[Symbol.iterator]() {
        yield this.size
      }
    },
    class Weight {
      grams = 5
      valueOf() {
        return this.grams
      }
    },
    class Rows extends Array {},
    class Registry extends Map {},
    class Missing extends Error {},
  ]
  const lists = [
    Int8Array,
    Int16Array,
    Uint32Array,
    Float32Array,
    Float64Array,
    BigInt64Array,
    ArrayBuffer,
    Array,
  ]
  const errors = [Error, TypeError, RangeError, SyntaxError].map((Kind) => new Kind('no', { cause: 'why' }))
  return [
    ...classes.map((Kind) => new Kind()),
    ...lists.map((Kind) => new Kind(3)),
    ...errors,
    ...['({ a: [1] })', '[{ b: 2 }]', 'new Set([1])', 'new Date(3)'].map((code) => runInNewContext(code)),
    ...[1, 'a', true].map(Object),
    ...[[1], { a: 1 }].map((target) => new Proxy(target, {})),
    ...[[1], { a: 1 }].map(Object.freeze),
    ...[new WeakMap(), new WeakSet(), Promise.resolve(), new Blob(['a']), () => 1],
    ...[new URL('http://shop.test/a'), new URLSearchParams('a=1&a=2'), new Headers({ a: '1' }), form],
    ...[
      new Set([{ a: 1 }, [2]]),
      new Map([[{ a: 1 }, [2]]]),
      new DataView(new ArrayBuffer(2)),
      Buffer.from('a'),
    ],
    ...[{ [tag]: 1 }, { a: undefined }, { 0: 'a', length: 1 }, { constructor: { a: 1 } }, { 7: 1, 3: 2 }],
    ...[[undefined], [Number.NaN], [1n], [-0], 'tea'.match(/e/), linked(300)],
    ...[new AggregateError(errors), Object.assign(new Error('no'), { code: 7 }), new Date(Number.NaN)],
    ...[Object.assign(new Date(1), { [tag]: 1 }), Object.assign([1], { extra: 2 })],
    Object.assign(Object.create(null), {
      a: 1,
      valueOf: Object.prototype.valueOf,
      toString: Object.prototype.toString,
    }),
    Object.defineProperty({}, 'a', { enumerable: true, get: () => 1 }),
  ]
}

/** The same order in every run, and no pattern for a peer's short cut to find. */
export function shuffled(items) {
  const result = [...items]
  let seed = 1
  for (let index = result.length - 1; index > 0; index--) {
    seed = (seed * 48_271) % 2_147_483_647
    const other = seed % (index + 1)
    ;[result[index], result[other]] = [result[other], result[index]]
  }
  return result
}

class Customer {
  constructor(index) {
    this.id = index
    this.name = `user ${index}`
    this.score = index / 7
    this.tags = ['customer', `tier-${index % 5}`]
  }

  greeting() {
    return `Hello, ${this.name}`
  }
}

class Pixel {
  constructor(index) {
    this.x = index
    this.y = index / 7
    this.colour = `shade ${index % 50}`
  }
}

/** A linked list, for a `**` path to search. */
export function linked(count) {
  let list = null
  for (let index = 0; index < count; index++) list = { id: index, next: list }
  return list
}

/** Makers of one item each. */
export const SHAPES = {
  'class instances': (index) => new Customer(index),
  'instances with three fields': (index) => new Pixel(index),
  dates: (index) => new Date(index * 1000),
  'null-prototype objects': (index) => Object.assign(Object.create(null), new Customer(index)),
  errors: (index) => Object.assign(new RangeError(`Row ${index} is out of range`), { code: 'E_RANGE' }),
  'small maps': (index) => new Map(Object.entries({ id: index, name: `user ${index}`, score: index / 7 })),
  'small buffers': (index) => Buffer.from(`row number ${index}`.padEnd(16)),
}

export class Stack {
  #items
  #limit = 10

  constructor(items) {
    this.#items = items
  }

  get isFull() {
    return this.#items.length >= this.#limit
  }
}

/** A test file of 1,000 lines, of which one in five has an `assert`. */
export function testFile() {
  const tests = Array.from(
    { length: 100 },
    (_, index) => `test('order ${index}', async () => {
  const cart: Cart = await open({ id: ${index}, items: [{ sku: 'tea', qty: 2 }] })
  const limit = limits.get(cart.owner) ?? 37
  for (const item of cart.items) assertEq(item.qty, 2)
  assert(cart.total() > limit * 2)
  cart.add({ sku: 'jam', qty: ${index} })
  assert(cart.items.some((item) => item.sku === 'jam') && !cart.isEmpty, 'has jam')
  assertEq(cart.items.length, 2)
})
`,
  )
  return `import { assert, assertEq } from 'flow-assert'\n${tests.join('\n')}`
}
