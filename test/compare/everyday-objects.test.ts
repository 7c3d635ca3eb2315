import { AxiosError } from 'axios'
import * as f from 'flow-assert'
import { Range } from 'immutable'
import { expect, test, vi } from 'vitest'
import { caught } from '../support/errors.js'

const errorWith = (held) => Object.assign(new Error('x'), { held })
const closure = () => () => 1
const client = Object.assign(() => {}, { defaults: { retries: 3 } })
function hashed(range) {
  range.hashCode()
  return range
}

class Member {
  #name
  #role
  constructor(name, role) {
    this.#name = name
    this.#role = role
  }
  get label() {
    return this.#role === 'banned' ? '' : this.#name
  }
}
class Price {
  #cents
  #currency
  constructor(cents, currency) {
    this.#cents = cents
    this.#currency = currency
  }
  get amount() {
    return this.#currency === 'JPY' ? this.#cents : this.#cents / 100
  }
}
class Entity {
  #props
  constructor(props) {
    this.#props = props
  }
  get id() {
    return String(Reflect.get(this.#props, 'id'))
  }
}
class Counted {
  static reads = 0
  #n = 1
  get n() {
    return this.#n
  }
  get _reads() {
    return Counted.reads++
  }
}
class Cart {
  constructor(id, sku = 'tea') {
    this.lines = [{ id, sku }]
  }
  toJSON() {
    return 'a cart'
  }
}
class Route {
  #run
  constructor(run) {
    this.#run = run
  }
  get run() {
    return this.#run
  }
}
const rows = (...ids) => ids.map((id) => ({ id }))
const shared = { n: 1 }

test.each([
  ['errors that hold two classes', errorWith(class Db {}), errorWith(class Mailer {}), false],
  ['errors that hold two functions', errorWith(Math.min), errorWith(Math.max), false],
  ['errors that hold two mocks', errorWith(vi.fn()), errorWith(vi.fn()), false],
  ['errors that hold closures of one source', errorWith(closure()), errorWith(closure()), true],
  [
    'such errors in any order',
    [errorWith(closure()), 1],
    [1, errorWith(closure())],
    true,
    { ignoreOrder: true },
  ],
  ['an error that lacks the key of an assertion', new Error('x'), errorWith(f.assertPresent), false],
  [
    'an error that passes it',
    [errorWith(1), 1],
    [1, errorWith(f.assertPresent)],
    true,
    { ignoreOrder: true },
  ],
  [
    'a function against a pattern',
    [client, 1],
    [1, f.matching({ defaults: { retries: 3 } })],
    true,
    { ignoreOrder: true },
  ],
  ['a function against another pattern', client, f.matching({ defaults: { retries: 4 } }), false],
  ['a function against an object', client, { ...client }, false],
  ['a hashed range', hashed(Range(0, 3)), Range(0, 3), true],
  ['endless ranges', hashed(Range(0, Infinity)), Range(0, Infinity), true],
  ['other endless ranges', Range(0, Infinity), Range(1, Infinity), false],
  ['JSON after a byte order mark', '\ufeff{ "n": 1 }', f.json({ n: 1 }), true],
  [
    'an unrelated private text',
    new Member('Ada', 'admin'),
    new Member('ada', 'guest'),
    false,
    { ignoreCase: true },
  ],
  [
    'a private text that agrees',
    new Member('Ada', 'admin'),
    new Member('ada', 'admin'),
    true,
    { at: { label: { ignoreCase: true } } },
  ],
  ['a scaled private number', new Price(100, 'EUR'), new Price(101, 'EUR'), true, { within: 0.02 }],
  ['a private text beside it', new Price(100, 'EUR'), new Price(101, 'USD'), false, { within: 0.02 }],
  [
    'all that a skipped getter reads',
    new Price(100, 'EUR'),
    new Price(5, 'USD'),
    true,
    { except: ['amount'] },
  ],
  [
    "the key of a getter's name in a record",
    new Entity({ id: 1, n: 1 }),
    new Entity({ id: 2, n: 1 }),
    true,
    { except: ['id'] },
  ],
  [
    'another key of that record',
    new Entity({ id: 1, n: 1 }),
    new Entity({ id: 2, n: 2 }),
    false,
    { except: ['id'] },
  ],
  ['a getter whose name starts with _', new Counted(), new Counted(), true],
  ['a skipped path behind toJSON', new Cart(1), new Cart(2), true, { except: ['lines.id'] }],
  ['a skipped position behind toJSON', new Cart(1), new Cart(2), true, { except: ['lines[0].id'] }],
  ['another path behind toJSON', new Cart(1), new Cart(2, 'jam'), false, { except: ['lines.id'] }],
  ['one private function', new Route(closure), new Route(closure), true],
  ['two private functions', new Route(closure), new Route(hashed), false],
  [
    'a repeated row in any order',
    rows(1, 1, 3, 4, 5, 6, 7, 8),
    rows(1, 2, 3, 4, 5, 6, 7, 8),
    false,
    { ignoreOrder: true },
  ],
  [
    'one object under a compare further in',
    { a: shared },
    { a: shared },
    false,
    { at: { 'a.n': { compare: () => false } } },
  ],
])('the verdict on %s', (_, actual, expected, verdict, options) => {
  expect(f.isEqual(actual, expected, options)).toBe(verdict)
})

test('fields may be a map', () => {
  const stock = new Map([
    ['tea', 2],
    [7, 1],
  ])
  f.assertFields(stock, new Map([[7, (n) => n > 0]]))
  f.assertionFails(/tea: expected 3, got 2/, () => f.assertFields(stock, new Map([['tea', 3]])))
  f.assertThrows(() => f.assertFields(stock, new Map()), f.UsageError, /checks nothing/)
})

test('a key that toJSON leaves undefined is not published', () => {
  f.refuteFields(new AxiosError('Network Error', 'ERR_NETWORK'), 'status')
  f.assertionFails(/absent/, () => f.refuteFields({ toJSON: () => ({ status: null }) }, 'status'))
})

test('assertAlways fails on a read that never ends', async () => {
  const { message } = await caught(() => f.assertAlways(() => new Promise(() => {}), 1, { duration: 1 }))
  expect(message).toMatch(/did not finish within 2001 ms/)
})

test('examples keep what is frozen', () => {
  const RED = Object.freeze({ name: Object.freeze(['red']) })
  const open = Object.freeze({ tags: [], n: 1 })
  const given = []
  f.createProve((_, run) => run()).examples((value) => given.push(value), {
    deep: { params: RED, returns: 1 },
    shallow: { params: open, returns: 2 },
    varied: { like: 'shallow', except: { n: 2 }, returns: 3 },
  })
  expect([given[0] === RED, given[1].tags === open.tags, given[2].n]).toEqual([true, false, 2])
  expect([...given, f.like(RED)].map(Object.isFrozen)).toEqual([true, true, true, false])
})
