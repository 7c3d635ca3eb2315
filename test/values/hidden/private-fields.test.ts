import * as f from 'flow-assert'
import { produce } from 'immer'
import { expect, test } from 'vitest'
import { caught, expectMisuse } from '../../support/errors.js'

const { isEqual } = f

class Box {
  #held
  constructor(held) {
    this.#held = held
  }
  put(held) {
    this.#held = held
  }
  holds(guess) {
    return this.#held === guess
  }
}

class Crate extends Box {
  #held
  constructor(inner, outer) {
    super(inner)
    this.#held = outer
  }
  has(guess) {
    return this.#held === guess
  }
}

class Cart {
  #items
  #total
  constructor(...items) {
    this.#items = items
  }
  get items() {
    return [...this.#items]
  }
  get count() {
    this.#total ??= this.#items.length
    return this.#total
  }
}

class Bag {
  #list
  constructor(...list) {
    this.#list = list
  }
  [Symbol.iterator]() {
    return this.#list.values()
  }
}

const symbol = Symbol('state')
const VALUES = [
  undefined,
  null,
  0,
  Number.NaN,
  Infinity,
  1n,
  '',
  '\ud800',
  '\ud801',
  true,
  symbol,
  Symbol('state'),
]

test('a private field is read exactly, whatever it holds', () => {
  const verdicts = VALUES.map((one) => VALUES.map((other) => isEqual(new Box(one), new Box(other))))
  expect(verdicts).toEqual(VALUES.map((_, row) => VALUES.map((_, column) => row === column)))
  expect(VALUES.map((one) => isEqual(new Crate(one, {}), new Crate(one, {})))).not.toContain(false)
  expect(isEqual(new Crate('\ud800', {}), new Crate('\ud801', {}))).toBe(false)
})

const counted = (cart) => cart.count && cart
const wired = (held) => Object.assign(new Box(held), { id: 1 })

test.each([
  ['a field of one name in a parent', new Crate(1, 5), new Crate(2, 5), {}, false],
  ['a field of one name in a child', new Crate(5, 1), new Crate(5, 2), {}, false],
  ['a cache that a getter fills', counted(new Cart(1)), new Cart(1), {}, true],
  ['callbacks', wired(() => 1), wired(() => 2), {}, true],
  ['promises', wired(Promise.resolve()), wired(Promise.resolve()), {}, true],
  ['a callback and none', wired(() => 1), wired(undefined), {}, false],
  ['a path to the field', new Box(1), new Box(2), { except: ['#held'] }, true],
  ['only the field', new Crate(1, 1), new Crate(1, 1), { only: ['#held'] }, true],
  ['a path to its getter', new Cart(1), new Cart(2), { except: ['items'] }, true],
  ['a path to the field behind a getter', new Cart(1, 2), new Cart(2, 1), { ignoreOrder: ['#items'] }, true],
  ['a path into an iterable', new Bag({ id: 1 }), new Bag({ id: 2 }), { except: ['id'] }, true],
  ['a key that only looks private', { '#text': 1 }, { '#text': 2 }, { except: ['text'] }, false],
  [
    'a rule inside the field',
    new Box([1, 2]),
    new Box([2.001, 1]),
    { ignoreOrder: 'deep', within: 0.01 },
    true,
  ],
])('%s', (_name, actual, expected, options, verdict) => {
  expect(isEqual(actual, expected, options)).toBe(verdict)
  const inList = { ...options, ignoreOrder: options.ignoreOrder ?? true }
  expect(isEqual(new Set([actual, new Box('x')]), new Set([new Box('x'), expected]), inList)).toBe(verdict)
})

test('a failure names the field and the remedies', async () => {
  expect((await caught(() => f.assertEq({ box: new Box([1]) }, { box: new Box([2]) }))).message).toMatch(
    /^Values differ\n {2}box\.#held\[0\]: expected 2, got 1\n.*`except`.*defineEquality/,
  )
})

test('a change to a private field is seen', () => {
  const box = new Box(1)
  expect(() => f.refuteThat(() => box.put(2), { changes: () => box })).toThrow(/#held: expected 1, got 2/)
})

test('a subclass of a built-in adds its own fields, and none of the platform', () => {
  class Link extends URL {
    #tag
    constructor(tag) {
      super('https://shop.test/?a=1')
      this.#tag = tag
    }
    is(tag) {
      return this.#tag === tag
    }
  }
  const used = new Link(1)
  used.searchParams.get('a')
  expect([isEqual(used, new Link(1)), isEqual(used, new Link(2))]).toEqual([true, false])
})

test.each([Array, Uint8Array])('a subclass of %o is compared and copied with its own keys', (Base) => {
  class Page extends Base {}
  const page = (total) => Object.assign(Page.of(1), { total })
  expect([isEqual(page(1), page(1)), isEqual(page(1), page(2)), f.like(page(3)).total]).toEqual([
    true,
    false,
    3,
  ])
})

test('like copies an instance that only seemed to hide state', () => {
  const format = (row) => `row ${row.id}`
  class Row {
    id = 1
    toString() {
      return format(this)
    }
  }
  expect(String(f.like(new Row(), { except: { id: 2 } }))).toBe('row 2')
})

test('a summary is waived only where a rule excused a difference', () => {
  const secrets = new WeakMap()
  class Sum {
    constructor(id, cents) {
      this.id = id
      secrets.set(this, cents)
    }
    get currency() {
      return 'EUR'
    }
    toString() {
      return `${this.id}: ${secrets.get(this)}`
    }
  }
  const options = { except: ['id'] }
  expect([
    isEqual(new Sum(1, 5), new Sum(2, 5), options),
    isEqual(new Sum(1, 5), new Sum(1, 6), options),
  ]).toEqual([true, false])
})

test('an unknown class stays strict under rules', () => {
  class Digits {
    constructor(...digits) {
      this.digits = digits
    }
    toJSON() {
      return this.digits.join('')
    }
  }
  class Scaled {
    constructor(power) {
      this.power = power
    }
    toString() {
      return String(10 ** this.power)
    }
  }
  expect([
    isEqual([new Digits(1, 2)], [new Digits(2, 1)], { ignoreOrder: 'deep' }),
    isEqual([new Digits(1, 2)], [new Digits(2, 2)], { within: 1 }),
    isEqual([new Scaled(2)], [new Scaled(3)], { within: 1 }),
    isEqual([Buffer.from('ab')], [Buffer.from('ba')], { ignoreOrder: 'deep' }),
  ]).not.toContain(true)
  expect(isEqual(Buffer.from('ab'), Buffer.from('ba'), { ignoreOrder: true })).toBe(true)
})

test.each([
  ['as the subject', (draft) => f.assertEq(draft, {})],
  ['inside the subject', (draft) => f.assertEq({ draft }, { draft: {} })],
  ['in a search', (draft) => f.refuteContains([draft, {}], { a: 1 })],
  ['in a snapshot', (draft) => f.refuteThat(() => {}, { changes: () => [draft] })],
  ['under a path', (draft) => f.refuteFields({ draft }, 'draft.a')],
])('a revoked proxy %s is a usage error', (_where, check) => {
  let leaked
  produce({}, (draft) => {
    leaked = draft
  })
  return expectMisuse(() => check(leaked), /revoked proxy/)
})
