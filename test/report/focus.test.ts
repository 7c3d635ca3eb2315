import { Data } from 'effect'
import * as f from 'flow-assert'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { caught } from '../support/errors.js'
import { holding } from '../support/mailboxes.js'
import { called } from '../support/mocks.js'

const row = (total) => ({ id: `${total}`.repeat(20), email: 'a'.repeat(70), note: 'n'.repeat(70), total })
const throwing = (error) => () => {
  throw error
}
class NotFound extends Data.TaggedError('NotFound') {}
class Box {
  #held
  constructor(held) {
    this.#held = held
  }
  open() {
    return this.#held
  }
}
class Command {
  constructor() {
    for (const name of 'abcdefgh') this[name] = () => this
  }
}
class Masked extends Error {
  token = 'made-up-SECRET'
  toJSON() {
    return '[redacted]'
  }
}

test.each([
  [() => f.assertMatch([row(900), row(100)], [{ total: 100 }, { total: 900 }]), /moved.*total: 900/],
  [() => f.assertMatch([row(900), row(100)], [{ total: 900 }]), /unexpected \{ total: 100/],
  [() => f.assertContains([row(900)], f.matching({ total: 5 })), /Searched: \[\{ total: 900/],
  [() => f.refuteContains([row(900)], f.matching({ total: 900 })), /found \{ total: 900/],
  [() => f.refuteMatch(row(900), { total: 900 }), /\{ total: 900.* matches/],
  [() => f.assertReceived(holding(row(900)), { total: 5 }), / {4}\{ total: 900/],
  [() => f.assertCalledWith(called(row(900)), f.matching({ total: 5 })), /1\) \(\{ total: 900/],
  [() => f.assertReceived(holding(Buffer.from('ready\n')), /up/), /Buffer\("ready\\n"\)/],
  [() => f.assertEq({ out: Buffer.from('ready') }, { out: 'ready' }), /got Buffer\("ready"\)/],
  [() => f.assertEq(Buffer.from([0, 255]), 'ready'), /got Buffer \[0, 255\]/],
  [() => f.assertEq(Buffer.from('a'), null), /got Buffer \[97\]/],
  [
    () => f.okContent(z.object({ a: z.string(), b: z.number() }).safeParse({})),
    /2 issues:\n {4}a: .*\n {4}b: /,
  ],
  [() => f.assertOk(v.safeParse(v.object({ a: v.array(v.string()) }), { a: [1] })), /a\[0\]: Invalid type/],
  [() => f.assertEq(new NotFound({ id: 41 }), new NotFound({ id: 42 })), /id: expected 42, got 41/],
  [() => f.refuteThrows(throwing(new NotFound({ message: 'gone' }))), /NotFound\("gone"\)/],
  [() => f.refuteThrows(throwing(new Masked('denied'))), /threw Masked\("denied"\) \[redacted\]$/],
  [() => f.assertEq([-0], [1]), /got -0/],
  [
    () => f.assertEq(new Box({ b: 1, c: 1 }), new Box({ b: 2, c: 2 }), { except: ['**.b'] }),
    /defineEquality.\n {2}Compared/,
  ],
  [() => f.assertEq(new Box({ c: 1 }), new Box({ c: 2 }), { except: ['**.b'] }), /reached nothing/],
  [() => f.assertEq(new Command(), new Command()), /places\n {2}a, b, c and 5 more: two functions.*\n.*$/],
])('%s shows what it is about', async (check, shown) => {
  expect((await caught(check)).message).toMatch(shown)
})

test('a crash in assertAll has the failures before it as its cause', async () => {
  const crash = new TypeError('crash')
  expect(await caught(() => f.assertAll(() => f.assertPresent(null, 'no user'), throwing(crash)))).toBe(crash)
  expect(crash.cause.message).toMatch('no user')
})
