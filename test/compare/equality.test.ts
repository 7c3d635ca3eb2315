import { createSecretKey, randomBytes } from 'node:crypto'
import vm from 'node:vm'
import FakeTimers from '@sinonjs/fake-timers'
import { assertEq, assertionFails, differences, isEqual, refuteEq } from 'flow-assert'
import { Temporal } from 'temporal-polyfill'
import { describe, expect, test, vi } from 'vitest'

const key = Symbol('key')
const elsewhere = (code) => vm.runInNewContext(`(${code})`)
const withFields = Object.assign
const bare = (fields) => withFields(Object.create(null), fields)
const hidden = (target, name, value) => Object.defineProperty(target, name, { value })
const bytes = (...list) => Uint8Array.from(list)
const form = (...entries) => {
  const data = new FormData()
  for (const [name, value] of entries) data.append(name, value)
  return data
}
const loop = (...names) => {
  const nodes = names.map((name) => ({ name }))
  for (const [index, node] of nodes.entries()) node.next = nodes[(index + 1) % nodes.length]
  return nodes[0]
}
const holey = (length, items) => withFields(new Array(length), items)
const failing = () => {
  throw new Error('not now')
}

/** A class with one private field, shown only as `members` shows it. */
function hiding(members) {
  return class Hiding {
    #state
    constructor(state) {
      this.#state = state
    }
    static {
      Object.defineProperties(
        Hiding.prototype,
        Object.getOwnPropertyDescriptors(members((self) => self.#state)),
      )
    }
  }
}
const ByGetter = hiding((read) => ({
  get state() {
    return read(this)
  },
}))
const ByEntries = hiding((read) => ({
  get size() {
    return read(this).length
  },
  *[Symbol.iterator]() {
    yield* read(this)
  },
}))
const ByJson = hiding((read) => ({
  toJSON() {
    return { state: read(this) }
  },
}))
const ByValue = hiding((read) => ({
  valueOf() {
    return read(this)
  },
}))
const ByText = hiding((read) => ({
  toString() {
    return `#${read(this)}`
  },
}))
const PartlyByGetter = hiding((read) => ({
  get unit() {
    return 'kg'
  },
  toString() {
    return `${read(this)} kg`
  },
}))
const Fallible = hiding((read) => ({
  get ok() {
    return false
  },
  get value() {
    throw new Error(read(this))
  },
}))
const Unreadable = hiding(() => ({
  get value() {
    return failing()
  },
}))
const Cursor = hiding((read) => ({
  next() {
    return read(this).next()
  },
  [Symbol.iterator]() {
    return this
  },
}))
const Silent = hiding(() => ({}))
const Linked = hiding((read) => ({
  get head() {
    return read(this)[0]
  },
  get rest() {
    return read(this).length > 1 ? new Linked(read(this).slice(1)) : null
  },
}))

class Point {
  constructor(x) {
    this.x = x
  }
}
class Other {
  constructor(x) {
    this.x = x
  }
}
class Stateless {}
class List extends Array {}
class Registry extends Map {}
class Entity {
  constructor(id, name) {
    this.id = id
    this.name = name
  }
  equals(other) {
    return this.id === other.id
  }
}
class WithPrivateMethod {
  colour = '#fff'
  static #made = 0
  #tidy() {
    return WithPrivateMethod.#made
  }
  tidy() {
    return this.#tidy()
  }
}
class CodedError extends Error {
  #code
  constructor(code) {
    super('failed')
    this.#code = code
  }
  get code() {
    return this.#code
  }
}
class Tagged extends Set {
  #tag
  constructor(tag, items) {
    super(items)
    this.#tag = tag
  }
  get tag() {
    return this.#tag
  }
}
const secrets = new WeakMap()
class ByWeakMap {
  constructor(secret) {
    this.id = 1
    secrets.set(this, secret)
  }
}
class GetterOnly {
  get secret() {
    return secrets.get(this)
  }
}
const getterOnly = (secret) => {
  const made = new GetterOnly()
  secrets.set(made, secret)
  return made
}

// Each row: what it is, a maker, an argument, and one that has to make a different value.
describe.each([
  ['numbers', (x) => x, 1, 2],
  ['NaN', (x) => x, Number.NaN, 0],
  ['bigints', (x) => x, 1n, 1],
  ['null', (x) => x, null, undefined],
  ['symbols', (x) => x, key, Symbol('key')],
  ['nested data', (x) => ({ a: [1, { b: x }] }), 1, '1'],
  ['symbol keys', (x) => ({ [key]: x }), 1, 2],
  ['a key that holds undefined', (x) => ({ [x]: undefined }), 'a', 'b'],
  ['keys named like methods', (x) => ({ constructor: { x }, valueOf: x, toString: x }), 1, 2],
  ['an own __proto__ key', (x) => JSON.parse(`{"__proto__":${x}}`), 1, 2],
  ['null prototypes', (x) => bare({ x }), 1, 2],
  ['instances', (x) => new Point(x), 1, 2],
  ['classes', (Class) => new Class(1), Point, Other],
  ['stateless instances', (Class) => new Class(), Stateless, Object],
  ['private methods and statics', (colour) => withFields(new WithPrivateMethod(), { colour }), 'red', 'blue'],
  ['an own equals method', (name) => new Entity(1, name), 'a', 'b'],
  ['list lengths', (length) => Array(length).fill(0), 2, 3],
  ['holes', (items) => holey(2, items), { 1: 'a' }, { 0: undefined, 1: 'a' }],
  ['huge sparse lists', (x) => holey(2 ** 32 - 1, { 4000000000: x }), 1, 2],
  ['huge sparse lengths', (length) => holey(length, {}), 2 ** 31, 2 ** 30],
  ['list subclasses', (Class) => Class.of(1), List, Array],
  [
    'maps',
    (x) =>
      new Map([
        ['a', 1],
        ['b', x],
      ]),
    2,
    3,
  ],
  ['map keys', (x) => new Map([[x, undefined]]), 1, '1'],
  [
    'object keys of maps',
    (x) =>
      new Map([
        [{ x }, 1],
        [{ x: 0 }, 2],
      ]),
    1,
    2,
  ],
  [
    'equal object keys with their values',
    (x) =>
      new Map([
        [{}, 1],
        [{}, x],
      ]),
    1,
    2,
  ],
  ['map subclasses', (Class) => new Class(), Registry, Map],
  ['fields of maps', (x) => withFields(new Map(), { x }), 1, 2],
  ['sets', (x) => new Set([1, x]), 2, 3],
  ['set members that are equal', (x) => new Set([[1], [1], [x]]), 1, 2],
  ['dates', (x) => new Date(x), 1, 2],
  ['invalid dates', (x) => new Date(x), Number.NaN, 0],
  ['fields of dates', (x) => withFields(new Date(0), { x }), 1, 2],
  ['regex sources', (x) => new RegExp(x), 'a', 'b'],
  ['regex flags', (x) => new RegExp('a', x), 'i', 'g'],
  ['boxed numbers', Object, 1, 2],
  ['boxed strings', Object, 'ab', 'ac'],
  ['boxed bigints', Object, 1n, 2n],
  ['typed arrays', (x) => bytes(1, x), 2, 3],
  ['long typed arrays', (x) => new Uint16Array(500).fill(x, 499), 2, 3],
  ['typed array classes', (Class) => new Class(2), Uint8Array, Int8Array],
  ['typed array lengths', (length) => new Uint8Array(length), 100, 101],
  ['NaN in float arrays', (x) => Float32Array.of(x), Number.NaN, 0],
  ['Buffers', (x) => Buffer.from(x), 'ab', 'ac'],
  ['ArrayBuffers', (x) => bytes(x).buffer, 1, 2],
  ['SharedArrayBuffers', (x) => new Uint8Array(new SharedArrayBuffer(1)).fill(x).buffer, 1, 2],
  ['DataView windows', (x) => new DataView(bytes(1, 2).buffer, x, 1), 0, 1],
  ['error classes', (Class) => new Class('x'), TypeError, RangeError],
  ['error names', (name) => hidden(new Error(), 'name', name), 'A', 'B'],
  ['error messages', (x) => new Error(x), 'a', 'b'],
  ['error causes', (x) => new Error('x', { cause: { x } }), 1, 2],
  ['aggregated errors', (x) => new AggregateError([x]), 1, 2],
  ['error fields', (code) => withFields(new Error(), { code }), 1, 2],
  ['private state of errors', (code) => new CodedError(code), 1, 2],
  ['DOMExceptions', (name) => new DOMException('x', name), 'AbortError', 'DataError'],
  ['URLs', (x) => new URL(`https://shop.test/${x}`), 'a', 'b'],
  ['URLSearchParams', (x) => new URLSearchParams(x), 'a=1&a=2', 'a=2&a=1'],
  ['Headers', (a) => new Headers({ a }), '1', '2'],
  [
    'repeated cookies',
    (x) =>
      new Headers([
        ['set-cookie', x],
        ['set-cookie', 'z'],
      ]),
    'a',
    'b',
  ],
  ['FormData', (x) => form(['a', x], ['a', 'z']), '1', '2'],
  ['Temporal instants', (x) => Temporal.Instant.fromEpochNanoseconds(x), 1n, 2n],
  ['Temporal dates', (x) => Temporal.PlainDate.from(x), '2022-01-02', '2022-01-03'],
  ['native slots behind getters', (x) => new Intl.Locale(x), 'de', 'fr'],
  ['state behind a getter', (x) => new ByGetter({ x }), 1, 2],
  ['state behind a getter, with no own keys', getterOnly, 1, 2],
  ['state behind entries, beside a getter', (x) => new ByEntries([x]), 1, 2],
  [
    'state under a key that is not enumerable, beside one that is',
    (x) => withFields(hidden(getterOnly(x), key, x), { id: 1 }),
    1,
    2,
  ],
  ['state behind toJSON', (x) => new ByJson(x), 1, 2],
  ['state behind valueOf', (x) => new ByValue(x), 1, 2],
  ['state behind toString', (x) => new ByText(x), 1, 2],
  ['state that a getter shows only in part', (x) => new PartlyByGetter(x), 1, 2],
  ['state that a getter throws', (x) => new Fallible(x), 'a', 'b'],
  ['state behind getters that make new instances', (x) => new Linked([1, 2, x]), 3, 4],
  ['own keys beside hidden state', (x) => withFields(new ByValue(1), { x }), 1, 2],
  ['hidden state of a set subclass', (tag) => new Tagged(tag, [1]), 'a', 'b'],
  ['members of a set subclass', (x) => new Tagged('a', [x]), 1, 2],
  ['cycles', (x) => loop('a', 'b', x), 'c', 'd'],
  [
    'cycles through sets',
    (x) => {
      const set = new Set([x])
      return set.add({ set })
    },
    1,
    2,
  ],
])('%s', (_name, make, one, other) => {
  test('are equal when made alike', () => {
    const [a, b] = [make(one), make(one)]
    expect([isEqual(a, b), isEqual(b, a), differences(a, b)]).toEqual([true, true, []])
    expect(assertEq(a, b)).toBe(a)
    expect(isEqual([a, 'x', make(other)], ['x', make(other), b], { ignoreOrder: true })).toBe(true)
  })

  test('differ in both argument orders', () => {
    const [a, b] = [make(one), make(other)]
    expect([isEqual(a, b), isEqual(b, a), isEqual([a, a], [a, b], { ignoreOrder: true })]).toEqual([
      false,
      false,
      false,
    ])
    assertionFails(/^Values differ/, () => assertEq(a, b))
    assertionFails(/^Values differ/, () => assertEq(b, a))
    expect(refuteEq(a, b)).toBe(a)
  })
})

const shared = { zip: 1 }

test.each([
  ['0 and -0', { x: 0 }, { x: -0 }],
  ['0 and -0 in a float array', Float64Array.of(0), Float64Array.of(-0)],
  ['keys in another order', { a: 1, b: 2 }, { b: 2, a: 1 }],
  ['keys that are not enumerable', hidden({}, key, 1), hidden({}, 'other', 2)],
  ['a null prototype and a literal', bare({ a: 1 }), { a: 1 }],
  ['a regex match and a list', /b/.exec('ab'), ['b']],
  [
    'maps in another order',
    new Map([
      [1, 1],
      [{}, 2],
    ]),
    new Map([
      [{}, 2],
      [1, 1],
    ]),
  ],
  ['sets in another order', new Set([[1], [2]]), new Set([[2], [1]])],
  ['regexes at another lastIndex', withFields(/a/g, { lastIndex: 1 }), /a/g],
  ['views of one window in different buffers', bytes(9, 1).subarray(1), bytes(1)],
  ['errors with different stacks', withFields(new Error('x'), { stack: 'a' }), new Error('x')],
  ['headers in another case', new Headers({ A: '1' }), new Headers({ a: '1' })],
  [
    'data from another realm',
    elsewhere('{ a: [new Date(1), /a/, new Map([[1, new Set([2])]])] }'),
    { a: [new Date(1), /a/, new Map([[1, new Set([2])]])] },
  ],
  [
    'errors and bytes from another realm',
    elsewhere('[new TypeError("x"), Uint8Array.of(1)]'),
    [new TypeError('x'), bytes(1)],
  ],
  ['proxies', new Proxy({ a: new Proxy([new Proxy(new Point(1), {})], {}) }, {}), { a: [new Point(1)] }],
  [
    'a map behind a binding proxy',
    new Proxy(new Map([[1, 2]]), {
      get: (map, name) => (typeof map[name] === 'function' ? map[name].bind(map) : map[name]),
    }),
    new Map([[1, 2]]),
  ],
  ['a shared object and copies', [shared, shared], [{ zip: 1 }, { zip: 1 }]],
  ['cycles of one shape and two lengths', loop('a'), loop('a', 'a', 'a')],
])('%s are equal', (_name, a, b) => {
  expect([isEqual(a, b), isEqual(b, a), isEqual([a, 1], [1, b], { ignoreOrder: true })]).toEqual([
    true,
    true,
    true,
  ])
})

test.each([
  ['undefined and no key', { a: undefined }, {}],
  ['a symbol key and none', { [key]: 1 }, {}],
  ['a key and one that is not enumerable', { a: 1 }, hidden({ b: 1 }, 'a', 1)],
  ['a list and an array-like', ['a'], { 0: 'a', length: 1 }],
  [
    'an arguments object and a literal',
    (function collect() {
      // biome-ignore lint/complexity/noArguments: it is the value under test
      return arguments
    })(1),
    { 0: 1 },
  ],
  ['a list and an impostor', [], Object.create(Array.prototype)],
  ['a box and its primitive', Object(1), 1],
  ['a Buffer and a Uint8Array', Buffer.of(1), bytes(1)],
  ['a cause of undefined and none', new Error('x', { cause: undefined }), new Error('x')],
  ['errors of two classes from two realms', elsewhere('new TypeError()'), new RangeError()],
  ['instances from two realms', elsewhere('new (class Point { x = 1 })()'), new Point(1)],
  ['objects with different prototypes', Object.create({ a: 1 }), Object.create({ a: 2 })],
  ['a map and a larger one', new Map(), new Map([[{}, 1]])],
])('%s differ', (_name, a, b) => {
  expect([isEqual(a, b), isEqual(b, a), isEqual([a, 1], [1, b], { ignoreOrder: true })]).toEqual([
    false,
    false,
    false,
  ])
  expect([differences(a, b).length > 0, differences(b, a).length > 0]).toEqual([true, true])
})

test.each([
  ['functions', () => () => 1],
  ['promises', () => Promise.resolve(1)],
  ['WeakMaps', () => new WeakMap()],
  ['WeakSets', () => new WeakSet()],
  ['WeakRefs', () => new WeakRef(shared)],
  ['Blobs', () => new Blob(['a'])],
  ['Files', () => new File(['a'], 'a.txt', { lastModified: 0 })],
  ['Responses', () => new Response('a')],
  ['Requests', () => new Request('https://shop.test')],
  ['web streams', () => new ReadableStream()],
  ['secret keys', () => createSecretKey(randomBytes(8))],
  ['ports', () => new MessageChannel().port1],
  ['iterators', () => [1].values()],
  ['generators', () => (function* () {})()],
  ['async generators', () => (async function* () {})()],
  ['iterators with private state', () => new Cursor([1].values())],
  ['native objects that show nothing', () => new Intl.PluralRules()],
  ['private fields that hold just a function', () => new Silent(() => 1)],
  ['instances behind a proxy whose getters all throw', () => new Proxy(new Unreadable(1), {})],
  ['state in a WeakMap', () => new ByWeakMap(1)],
  ['state under keys that are not enumerable', () => hidden(new Stateless(), key, 1)],
  ['dates behind a bare proxy', () => new Proxy(new Date(0), {})],
  ['maps behind a bare proxy', () => new Proxy(new Map(), {})],
])('%s equal only themselves', (_name, make) => {
  const [a, b] = [make(), make()]
  expect([isEqual([a], [a]), isEqual([a], [b]), isEqual([b], [a])]).toEqual([true, false, false])
  expect(isEqual([a, b], [b, a], { ignoreOrder: true, compare: () => undefined })).toBe(true)
  assertionFails(/equals only itself.*(`compare`|`except`)/, () => assertEq([a], [b]))
})

test.each([
  ['Vitest', () => vi.useFakeTimers(), () => vi.useRealTimers()],
  ['Sinon', () => FakeTimers.install({ toFake: ['Date'] }), (clock) => clock.uninstall()],
])("dates made under %s's fake clock equal real ones", (_name, install, uninstall) => {
  const real = new Date(5)
  const clock = install()
  const fake = new Date(5)
  const whileFaked = [isEqual(real, fake), isEqual(fake, new Date(6))]
  uninstall(clock)
  expect([...whileFaked, isEqual(fake, real)]).toEqual([true, false, true])
})

test('a regex in the expected value matches a string, the same way every time', () => {
  const pattern = /b/g
  expect([isEqual('ab', pattern), isEqual('ab', pattern), pattern.lastIndex]).toEqual([true, true, 0])
  expect([isEqual(pattern, 'ab'), isEqual(['b'], pattern), isEqual(1, /1/)]).toEqual([false, false, false])
})
