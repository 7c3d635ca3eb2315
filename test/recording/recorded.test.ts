import * as f from 'flow-assert'
import * as step from 'flow-assert/pipe'
import { expect, test } from 'vitest'
import { caught, expectMisuse } from '../support/errors.js'

const { recorded } = f
class User {
  #pin = 1
  constructor(name) {
    this.name = name
  }
  get pin() {
    return this.#pin
  }
}
const users = [new User('Ada'), new User('Bo')]
const table = (returns) => f.createProve((_, run) => run()).examples(() => users[0], { one: { returns } })

test.each([
  () => f.assertEq(users, recorded([{ name: 'Ada' }, { name: /B/, pin: 1 }])),
  () => f.assertEq(users, recorded([{ name: 'Bo' }, { name: 'Ada' }]), { ignoreOrder: true }),
  () => f.flow({ a: 1, b: 2 }).assertMatch(recorded({ a: (n) => n > 0 })),
  () => f.pipe([1, 2], step.assertEq([recorded(1), 2])),
  () => f.assertEq(['A'], recorded(['a']), { map: (text) => text.toLowerCase() }),
  () => table(recorded({ name: 'Ada' })),
  () => f.assertSame(1, recorded(1)),
  () => f.assertContains([1, 2, 3], recorded([3, 1])),
  () => f.assertEq([1, 2], f.containing(recorded([2]))),
])('%s passes', (check) => {
  expect(check).not.toThrow()
})

test.each([
  [() => f.assertEq(users[0], recorded({})), /name: unexpected.*\n.*To update what is recorded/],
  [() => f.assertEq({ a: 1, b: 1 }, { a: recorded(1), b: 2 }), /b: expected 2, got 1$/],
  [() => f.assertEq(new Map([[1, 1]]), recorded({})), /different classes/],
  [
    () => f.assertEq({ a: users }, { a: recorded() }),
    /^Nothing is recorded yet\n {2}At a, it would write:\n {4}recorded\(\[\n +instanceOf\('User', \{ name: 'Ada', pin: 1 \}\),.*FLOW_ASSERT_UPDATE=1/s,
  ],
  [() => f.assertEq({ a() {} }, recorded()), /Not written: a is a function/],
  [() => table(recorded()), /^Nothing is recorded yet/],
  [() => f.refuteContains([1], recorded([1])), /^Found/],
])('%s fails', async (check, message) => {
  expect((await caught(check)).message).toMatch(message)
})

test.each([
  () => f.refuteEq(1, recorded()),
  () => f.not(recorded()),
  () => f.assertEq({ a: 1 }, f.not({ a: recorded() })),
  () => f.assertEq([1, 2], [recorded(), 1], { ignoreOrder: true }),
])('%s has no place to write to', (check) =>
  expectMisuse(check, /empty recorded\(\) cannot be filled in here/),
)
