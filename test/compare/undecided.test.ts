import * as f from 'flow-assert'
import { createElement } from 'react'
import { expect, test, vi } from 'vitest'
import { mock, mockDeep } from 'vitest-mock-extended'
import { caught, expectMisuse } from '../support/errors.js'
import { holding } from '../support/mailboxes.js'
import { called } from '../support/mocks.js'

class Command {
  constructor(input) {
    this.input = input
    this.middleware = { add: (step) => [input, step] }
  }
}
class Entity {
  #props
  constructor(id, role = 'user') {
    this.#props = { id, role }
  }
  get id() {
    return this.#props.id
  }
}
class Upload {
  #file
  name = 'a'
  constructor(file) {
    this.#file = file
  }
  file() {
    return this.#file
  }
}
const signal = (value) => () => value

const UNDECIDED = {
  closures: (n) => new Command(n),
  bytes: (n) => new Blob(['x'.repeat(n)]),
  'private bytes': (n) => new Upload(new Blob(['x'.repeat(n)])),
  'a request': (n) => new Request(`https://shop.test/${n}`),
}
const REFUTATIONS = [
  (a, b) => f.refuteEq(a, b),
  (a, b) => f.refuteMatch({ a }, { a: b }),
  (a, b) => f.refuteContains([1, a], b),
  (a, b) => f.refuteContains([{ a }, { a: 1 }], [{ a: b }, { a: 2 }]),
  (a, b) => f.refuteContains({ a }, { a: b }),
  (a, b) => f.refuteCalledWith(called(a), b),
  (a, b) => f.refuteCalledWith(called(a), f.equalTo(b)),
  (a, b) => f.refuteReceived(holding(a), b),
  (a, b) => f.assertEq(a, f.not(b)),
  (a, b) => f.refuteNoValue({ a }, 'a', b),
]

test.each(Object.entries(UNDECIDED))(
  'two values that differ only in %s are refused by every refutation',
  async (_, make) => {
    for (const refutation of REFUTATIONS) {
      await expectMisuse(() => refutation(make(1), make(1)), /refuteSame or sameAs/)
      refutation(make(1), make(2))
    }
    f.refuteSame(make(1), make(1))
    f.refuteContains([make(1)], f.sameAs(make(1)))
  },
)

test('a failure on undecided values names a remedy that works, and puts firm differences first', async () => {
  const [one, other] = [new Command(1), new Command(1)]
  expect((await caught(() => f.assertEq(one, other))).message).toMatch(
    /cannot be compared.*`except`.*matching/,
  )
  f.assertEq(one, other, { except: ['middleware'] })
  expect((await caught(() => f.assertCalledWith(called(one), other))).message).toMatch(
    /itself\. Describe the value with matching/,
  )
  f.assertCalledWith(called(one), f.matching({ input: 1 }))
  const { differences, message } = await caught(() => f.assertEq([one, 1], [other, 2]))
  expect([differences[0].path, /differ only/.test(message)]).toEqual([[1], false])
})

test.each([
  ['mocks', () => new Command(vi.fn())],
  ['functions in plain data', () => ({ onClick: signal(1) })],
  ['promises', () => new Command(Promise.resolve())],
  ['weak maps', () => new WeakMap()],
])('%s differ firmly', (_, make) => {
  expect(() => f.refuteEq(make(), make())).not.toThrow()
})

test.each([
  [true, new Entity(1), new Entity(2), { except: ['id'] }],
  [false, new Entity(1), new Entity(2, 'admin'), { except: ['id'] }],
  [true, new Entity(1), new Entity(1.01), { within: 0.1 }],
  [true, createElement('i', { key: 'a' }), createElement('i', { key: 'a' }), undefined],
  [false, createElement('i', { key: 'a' }), createElement('i', { key: 'b' }), undefined],
  [true, class Rows extends Array {}.of(1), [1], { ignoreClass: true }],
])('%# is equal: %s', (verdict, one, other, options) => {
  expect(f.isEqual(one, other, options)).toBe(verdict)
})

test('a comment or a string in a class changes no verdict', () => {
  const Note = new Function(
    "return class Note { /* cache.set(this, text) */ hint() { return 'this.#text; #text;' } }",
  )()
  expect(f.isEqual(new Note(), new Note())).toBe(true)
})

test('an object that answers every property is an ordinary one, and is not changed by a look', async () => {
  const db = mockDeep()
  db.user.delete(1)
  expect(await caught(() => f.refuteCalled(db.user.delete))).toBeInstanceOf(f.AssertionError)
  const user = mock({ id: 1 })
  const keys = Reflect.ownKeys(user)
  expect([f.isEqual(user, mock({ id: 2 })), f.differences(user, { id: 2 }).length > 0]).toEqual([false, true])
  expect(Reflect.ownKeys(user)).toEqual(keys)
})
