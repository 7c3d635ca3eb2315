import {
  assertEq,
  assertionFails,
  assertMatch,
  differences,
  isEqual,
  not,
  oneOf,
  satisfies,
} from 'flow-assert'
import { expect, test } from 'vitest'
import { expectMisuse } from '../support/errors.js'

function nested(levels, wrap, end) {
  let value = end
  for (let level = 0; level < levels; level++) value = wrap(value)
  return value
}

test.each([
  ['objects', (next) => ({ next }), undefined],
  ['lists', (next) => [next], undefined],
  ['maps', (next) => new Map([['next', next]]), undefined],
  ['sets of one', (next) => new Set([next]), undefined],
  ['objects under rules', (next) => ({ next }), { except: ['**.id'], within: 0.1 }],
])('%s nest 100,000 deep', (_name, wrap, options) => {
  const [one, same, other] = [1, 1, 2].map((end) => nested(100_000, wrap, end))
  expect(isEqual(one, same, options)).toBe(true)
  const error = assertionFails(/…99984 more…/, () => assertEq(one, other, options))
  expect(error.differences[0].path).toHaveLength(100_000)
})

test('a trial that goes deep still has the last word', () => {
  const [one, other] = [1, 2].map((end) => nested(1000, (next) => ({ next }), end))
  expect([isEqual(one, not(other)), isEqual(one, oneOf(other, other))]).toEqual([true, false])
  expect(assertMatch(one, structuredClone(one))).toBe(one)
})

test('shared objects are compared a bounded number of times', () => {
  let reads = 0
  const diamond = () =>
    nested(
      60,
      (next) => ({
        left: next,
        get right() {
          reads++
          return next
        },
      }),
      {},
    )
  expect(isEqual(diamond(), diamond())).toBe(true)
  expect(reads).toBeLessThan(60 * 256)
})

test('a shared object is reported under each of its paths, and a cycle once', () => {
  const [got, wanted] = [{ zip: 1 }, { zip: 2 }]
  expect(differences([got, got], [wanted, wanted]).map(({ path }) => path)).toEqual([
    [0, 'zip'],
    [1, 'zip'],
  ])
  const loop = (name) => {
    const node = { self: undefined, name }
    node.self = node
    return node
  }
  expect(differences(loop('a'), loop('b')).map(({ path }) => path)).toEqual([['name']])
})

test('what a failed trial took for granted is not remembered', () => {
  const pair = (name) => {
    const parent = { child: undefined, name }
    parent.child = { parent, padding: Array(300).fill(0) }
    return parent
  }
  const deep = (value) => nested(20, (next) => ({ next }), value)
  const [got, wanted] = [pair('a'), pair('b')]
  expect(isEqual(deep([got, got.child]), deep([not(wanted), wanted.child]))).toBe(false)
})

test('a value that changes while it is compared still fails', () => {
  let calls = 0
  assertionFails('Values differ', () =>
    assertEq(
      1,
      satisfies(() => calls++ > 0),
    ),
  )
})

test('a getter that makes new instances without end is followed once', () => {
  class Vector {
    #x
    constructor(x) {
      this.#x = x
    }
    get negated() {
      return new Vector(-this.#x)
    }
    get x() {
      return this.#x
    }
  }
  expect(isEqual(new Vector(1), new Vector(1))).toBe(true)
  expect(isEqual(new Vector(1), new Vector(1), { except: ['**.negated'] })).toBe(true)
  assertionFails(/^ {2}x: expected 2, got 1$/m, () => assertEq(new Vector(1), new Vector(2)))
})

test('a stack overflow becomes a usage error', async () => {
  const bottomless = () => bottomless() && true
  await expectMisuse(() => assertEq(1, satisfies(bottomless)), /ran out of stack/)
})

test('trials nest to a limit', async () => {
  const matcher = (levels) => nested(levels, (inner) => oneOf([inner]), 1)
  expect(
    isEqual(
      nested(200, (inner) => [inner], 1),
      matcher(200),
    ),
  ).toBe(true)
  await expectMisuse(
    () =>
      isEqual(
        nested(201, (inner) => [inner], 1),
        matcher(201),
      ),
    /limit of 200 levels/,
  )
})

function ring(size, oddOne = -1) {
  const nodes = Array.from({ length: size }, (_, index) => ({ isOdd: index === oddOne }))
  for (const [index, node] of nodes.entries()) node.next = nodes[(index + 1) % size]
  return nodes[0]
}

test('rings of different lengths are compared without meeting every pair of nodes', () => {
  expect(isEqual(ring(20_000), ring(20_001))).toBe(true)
  expect([isEqual(ring(200, 150), ring(201, 150)), isEqual(ring(200), ring(201, 200))]).toEqual([
    false,
    false,
  ])
})

test('a matcher does not make two expected objects stand for each other', () => {
  // Deep enough that the innermost pairs, and so the matcher, come last.
  const [one, two, wantsOne, wantsAny] = [1, 2, 1, satisfies(() => true)].map((end) =>
    nested(200, (next) => ({ next }), end),
  )
  const deep = (list) => nested(20, (next) => ({ next }), list)
  expect(isEqual(deep([one, one, two, two]), deep([wantsAny, wantsOne, wantsAny, wantsOne]))).toBe(false)
  expect(isEqual(deep([one, one, { ...one }]), deep([wantsAny, wantsOne, wantsAny]))).toBe(true)
})
