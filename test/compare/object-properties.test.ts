import fc from 'fast-check'
import { isEqual } from 'flow-assert'
import { expect, test } from 'vitest'
import { canPair, check, options } from '../support/arbitraries.js'
import { KNOWN } from '../support/library-values.js'

class Native {
  #a
  constructor(a) {
    this.#a = a
  }
  get a() {
    return [this.#a]
  }
}

const vault = new WeakMap()
class Sealed {
  constructor(secret) {
    vault.set(this, secret)
  }
  get unit() {
    return 'ct'
  }
  toString() {
    return `${vault.get(this)} ct`
  }
}

class Page extends Array {}
class Row {}

const MAKERS = [
  ...Object.values(KNOWN).map(([make, remake]) => [make, remake]),
  ...[
    (n) => new Native(n),
    (n) => new Sealed(n),
    (id) => Object.assign(Page.of(1), { id }),
    (n) => Buffer.from([n, 1]),
  ].flatMap((make) => Array(6).fill([make, make])),
  ...Array(6).fill([(a) => Object.assign(new Row(), { a }), (a) => ({ a, b: undefined })]),
]

/** Two lists of the same kinds of object, made in different ways, and here and there of another number. */
const lists = fc
  .array(fc.tuple(fc.constantFrom(...MAKERS), fc.nat(2), fc.constantFrom(0, 0, 0, 0, 1, 3)), {
    minLength: 2,
    maxLength: 4,
  })
  .map((rows) => [
    rows.map(([[make], n]) => ({ id: 1, a: make(n) })),
    rows.map(([[, remake], n, shift]) => ({ id: 1, a: remake(n + shift) })),
  ])

test('on objects of libraries and with private state, order-free matching agrees with the ordered walk', () => {
  const verdicts = new Set()
  check(
    fc.property(lists, options, ([actual, expected], given) => {
      const rules = { ...given, strict: false, ignoreOrder: given.ignoreOrder === 'deep' ? 'deep' : true }
      const verdict = isEqual(actual, expected.toReversed(), rules)
      verdicts.add(verdict)
      return verdict === canPair(actual, expected, (a, b) => isEqual([a], [b], rules))
    }),
    1500,
  )
  expect(verdicts.size).toBe(2)
})

test('a rule that touches nothing changes no verdict', () => {
  const idle = fc.subarray(
    Object.entries({
      except: ['**.absent'],
      whitespace: 'trim',
      ignoreOrder: ['absent'],
      within: 0,
      at: { absent: { within: 9 } },
      compare: () => undefined,
    }),
    { minLength: 1 },
  )
  check(
    fc.property(lists, idle, ([a, b], rules) => isEqual(a, b, Object.fromEntries(rules)) === isEqual(a, b)),
    1500,
  )
})
