// Verdicts at the edges of the rules, where one changed condition would turn them.
import {
  assertContains,
  assertEq,
  assertFields,
  assertMatch,
  assertThat,
  assertThrows,
  instanceOf,
  isEqual,
  refuteContains,
  refuteFields,
  UsageError,
} from 'flow-assert'
import * as step from 'flow-assert/pipe'
import { List } from 'immutable'
import { expect, test } from 'vitest'

test('a position just past the end of both lists is no path', () => {
  expect([isEqual([1], [1], { only: ['1'] }), isEqual([1], [1], { only: ['0'] })]).toEqual([false, true])
})

test('under ignoreClass, a plain list equals a list of a class with state of its own, on either side', () => {
  class Page extends Array {
    #cursor = 1
    get cursor() {
      return this.#cursor
    }
  }
  const options = { ignoreClass: true }
  expect([
    isEqual([1], Page.of(1), options),
    isEqual(Page.of(1), [1], options),
    isEqual([1], Page.of(2), options),
  ]).toEqual([true, true, false])
})

test('a literal that behaves like a map is searched as one, and an object that only has `get` and `has` by its fields', () => {
  const held = new Map([['a', 1]])
  const methods = { get: (key) => held.get(key), has: (key) => held.has(key) }
  assertContains({ ...methods, size: 1, [Symbol.iterator]: () => held.entries() }, { a: 1 })
  expect(() => refuteContains({ ...methods, own: 2 }, { own: 2 })).toThrow('Found')
  const stream = { ...methods, own: 2, [Symbol.iterator]: () => stream, next: () => ({ done: true }) }
  assertFields(stream, { own: 2 })
})

test('a function with methods on its prototype is a class, whatever its name', () => {
  function failure() {}
  failure.prototype.describe = () => ''
  const error = new failure()
  expect(
    assertThrows(() => {
      throw error
    }, failure),
  ).toBe(error)
  assertMatch(error, instanceOf(failure))
})

test('a getter named `stack` counts in an object that is no error', () => {
  const held = new WeakMap()
  class Machine {
    constructor(stack) {
      held.set(this, stack)
    }
    get stack() {
      return held.get(this)
    }
    get name() {
      return held.has(this) && 'machine'
    }
  }
  expect([isEqual(new Machine([1]), new Machine([1])), isEqual(new Machine([1]), new Machine([2]))]).toEqual([
    true,
    false,
  ])
})

test('two steps in the fields of instances are not taken for one method', () => {
  class Rule {
    id = 1
    constructor(check) {
      this.check = check
    }
  }
  expect(isEqual(new Rule(step.assertEq(1)), new Rule(step.assertEq(2)))).toBe(false)
})

test('long Immutable lists are compared by their items', () => {
  const long = (last) => List(Array(100_000).fill(0)).push(last)
  expect([isEqual(long(1), long(1)), isEqual(long(1), long(2))]).toEqual([true, false])
})

test('`*` looks at what an instance shows, its getters too', () => {
  class Account {
    #owner = { token: 'made up' }
    get owner() {
      return this.#owner
    }
  }
  expect(() => refuteFields(new Account(), '*.token')).toThrow('Fields should be absent')
})

test('a value that never ends is refused when it has to be copied', () => {
  const endless = () => ({
    get left() {
      return endless()
    },
    get right() {
      return endless()
    },
  })
  expect(() => assertThat(() => {}, { changes: endless })).toThrow(UsageError)
})

test('a getter that differs only the first time still fails with a difference', () => {
  let reads = 0
  const flaky = {
    get id() {
      return reads++ === 0 ? 0 : 1
    },
  }
  expect(() => assertEq(flaky, { id: 1 })).toThrow(
    expect.objectContaining({ differences: [expect.anything()] }),
  )
})

test('under ignoreClass, an instance that only its `equals` can judge is no empty literal', () => {
  const held = new WeakMap()
  class Token {
    constructor(text) {
      held.set(this, text)
    }
    equals(other) {
      return held.get(this) === (held.get(other) ?? held.get(this))
    }
  }
  expect([
    isEqual(new Token('a'), {}, { ignoreClass: true }),
    isEqual(new Token('a'), new Token('a')),
  ]).toEqual([false, true])
})

test('an instance with a summary and one without are compared by their fields under ignoreClass, either way round', () => {
  class Tagged {
    #tag = 1
    id = 1
    toString() {
      return `tag ${this.#tag}`
    }
  }
  class Untagged {
    #tag = 1
    id = 1
    read() {
      return this.#tag
    }
  }
  const options = { ignoreClass: true }
  expect([
    isEqual(new Tagged(), new Untagged(), options),
    isEqual(new Untagged(), new Tagged(), options),
  ]).toEqual([true, true])
})

test('two Immutable lists that are too long to read are refused, and not taken for equal ranges', () => {
  const huge = (first) => List().setSize(1_000_001).set(0, first)
  expect(() => isEqual(huge(1), huge(2))).toThrow(UsageError)
})
