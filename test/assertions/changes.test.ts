import { assertionFails, assertThat, refuteThat } from 'flow-assert'
import { expect, test, vi } from 'vitest'
import { expectMisuse } from '../support/errors.js'

const nothing = () => {}
class Counter {
  #count = 0
  get count() {
    return this.#count
  }
  add() {
    this.#count++
  }
}
class Log extends Set {
  #name = 'log'
  get name() {
    return this.#name
  }
}
function cyclic() {
  const node = { count: 0 }
  node.self = node
  return node
}
function deep() {
  const end = {}
  let root = end
  for (let level = 0; level < 100_000; level++) root = { root }
  return { root, end }
}

test.each([
  ['a list', () => [1], (list) => list.push(2)],
  ['a hole', () => new Array(1), (list) => list.fill(undefined)],
  ['a nested object', () => ({ a: [{ b: 1 }] }), (value) => value.a[0].b++],
  [
    'an instance',
    () =>
      new (class {
        n = 1
      })(),
    (value) => value.n++,
  ],
  ['a map', () => new Map([['a', [1]]]), (map) => map.get('a').pop()],
  ['a set', () => new Set([{ n: 1 }]), (set) => [...set][0].n++],
  ['a date', () => new Date(0), (date) => date.setTime(1)],
  ['a URL', () => new URL('https://shop.test'), (url) => url.searchParams.set('a', '1')],
  ['headers', () => new Headers(), (headers) => headers.set('a', '1')],
  ['a query', () => new URLSearchParams(), (query) => query.set('a', '1')],
  ['a Buffer', () => Buffer.from('ab'), (buffer) => buffer.fill(0)],
  ['an ArrayBuffer', () => new ArrayBuffer(1), (buffer) => new Uint8Array(buffer).fill(1)],
  ['a DataView', () => new DataView(new ArrayBuffer(2), 1), (view) => view.setInt8(0, 1)],
  ['an error', () => new Error('a'), (error) => Object.assign(error, { message: 'b' })],
  ['private state', () => new Counter(), (counter) => counter.add()],
  ['a set with private state', () => new Log(), (log) => log.add(1)],
  [
    'a getter',
    () => ({
      list: [],
      get size() {
        return this.list.length
      },
    }),
    (value) => value.list.push(1),
  ],
  ['a regex that becomes text it matches', () => ({ a: /b/ }), (value) => Object.assign(value, { a: 'b' })],
  [
    'a callback',
    () => ({ onSave: nothing, done: Promise.resolve() }),
    (value) => Object.assign(value, { onSave() {} }),
  ],
  ['a cycle', cyclic, (node) => node.count++],
  ['a very deep value', deep, ({ end }) => Object.assign(end, { a: 1 })],
])('a change in place to %s is seen, and only a change', (_name, make, change) => {
  const value = make()
  const options = { changes: () => value }
  expect(refuteThat(() => 'kept', options)).toBe('kept')
  assertionFails('Post-condition failed', () => assertThat(nothing, options))
  expect(assertThat(() => [change(value)].length, options)).toBe(1)
  const other = make()
  assertionFails(/Expected no change/, () => refuteThat(() => change(other), { changes: () => other }))
})

function counting(start, next, options) {
  let value = start
  return assertThat(
    () => {
      value = next
    },
    { changes: () => value, ...options },
  )
}

test.each([
  [undefined, 1, { from: undefined, to: (n) => n > 0 }],
  [1, -1, { by: -2 }],
  [0.1, 0.3, { by: 0.2 }],
  [0.1, 0.1 + 0.2, { by: 0.2 }],
  [1n, 3n, { by: 2 }],
])('%o to %o satisfies %o', (start, next, options) => {
  expect(counting(start, next, options)).toBeUndefined()
})

test.each([
  [0, 1, { from: undefined }, 'Pre-condition failed', { left: 0, right: undefined }],
  [0, 1, { to: 2 }, 'Post-condition failed', { left: 1, right: 2 }],
  [0, 1, { by: 2 }, /by 2, but it went from 0 to 1/, { left: 1, right: 2 }],
  [1n, 2n, { by: 2n }, /from 1n to 2n/, { right: 3n }],
  [0, '2', { by: 2 }, /to "2"/, {}],
  [1, 1, { from: 1, to: 1 }, /still 1/, {}],
])('%o to %o does not satisfy %o', (start, next, options, message, fields) => {
  assertionFails(message, fields, () => counting(start, next, options))
})

test('the action does not run after a failed pre-condition', () => {
  const action = vi.fn()
  assertionFails('Pre-condition failed', () => assertThat(action, { changes: () => 0, from: 1 }))
  expect(action).not.toHaveBeenCalled()
})

test('the result is a promise when the action or the reader gives one', async () => {
  let count = 0
  await expect(
    assertThat(
      async () => {
        await null
        return ++count
      },
      { changes: () => count },
    ),
  ).resolves.toBe(1)
  await expect(assertThat(() => ++count, { changes: async () => count })).resolves.toBe(2)
  await assertionFails('Post-condition failed', () =>
    refuteThat(
      async () => {
        await null
        count++
      },
      { changes: () => count },
    ),
  )
})

test.each([
  [() => assertThat(1, { changes: nothing }), /action must be a function/],
  [() => assertThat(nothing, { changes: 1 }), /a function that reads/],
  [() => assertThat(nothing, { changes: nothing, too: 1 }), /Did you mean "to"/],
  [() => assertThat(nothing, { changes: nothing, by: 0 }), /use refuteThat/],
  [() => assertThat(nothing, { changes: () => 'a', by: 1 }), /must be a number/],
  [() => refuteThat(nothing, { changes: nothing, to: 1 }), /unknown option/],
  [() => refuteThat(nothing, { changes: () => new WeakMap() }), /no change could be seen/],
])('%s is refused', (call, message) => expectMisuse(call, message))
