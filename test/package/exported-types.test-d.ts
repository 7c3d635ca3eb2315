// A value of each exported type is accepted wherever its name suggests, as a function, in a chain and in a pipe.
import { EventEmitter } from 'node:events'
import * as f from 'flow-assert'
import * as step from 'flow-assert/pipe'
import { expectTypeOf, vi } from 'vitest'

interface User {
  id: number
  seenAt: Date
  home: { zip: string }
}
declare const user: User
declare const users: User[]
declare const pattern: f.Pattern<User>
declare const expected: f.Expected<User>
declare const matcher: f.Matcher<User>
declare const options: f.CompareOptions<User>
declare const duration: f.Duration
declare const time: f.Time
declare const assertion: f.CustomAssertion<User, []>
declare const extractor: f.CustomExtractor<User, [], number>
declare const inner: (chain: f.Flow<User>) => f.Flow<User>
declare const prover: f.Prover
const read = () => user
const save = vi.fn((_: User) => {})

let box: f.Mailbox<User> = f.mailbox()
box = f.mailbox(new EventEmitter(), 'saved')
box = f.mailbox(new EventTarget(), 'saved', { timeout: duration })
export const several: f.Mailbox<{ event: string; data: User }> = f.mailbox(new EventEmitter(), ['a', 'b'])

expectTypeOf(f.assertMatch(user, pattern)).toEqualTypeOf<User>()
f.refuteMatch(user, pattern)
f.assertMatch({ user }, { user: pattern })
f.assertContains(users, f.matching(pattern))
expectTypeOf(f.singletonContent(users, pattern)).toEqualTypeOf<User>()
expectTypeOf(f.assertEventually(read, pattern)).toEqualTypeOf<Promise<User>>()
f.assertAlways(read, pattern, { duration })
expectTypeOf(f.receive(box, pattern, duration)).toEqualTypeOf<Promise<User>>()
f.assertReceive(box, pattern)
f.refuteReceived(box, pattern)
f.receiveExactly(box, [pattern])
f.flow(user).assertMatch(pattern).refuteMatch(pattern)
f.flow(users).singletonContent(pattern)
f.flow(read).assertEventually(pattern)
f.flow(read).assertAlways(pattern)
f.flow(box).receiveOnly(pattern).receive(pattern, duration)
f.pipe(user, step.assertMatch(pattern), step.refuteMatch(pattern))
f.pipe(users, step.singletonContent(pattern))
f.pipe(read, step.assertEventually(pattern))
f.pipe(box, step.receiveOnly(pattern), step.receive(pattern, duration))
prover.examples(read, { a: { returns: pattern } })

expectTypeOf(f.assertEq(user, expected, options)).toEqualTypeOf<User>()
f.assertEq(user, expected)
f.refuteEq(user, expected)
f.assertMatch(user, expected, options)
f.isEqual(user, expected, options)
f.assertContains(users, expected)
f.assertCalledWith(save, expected)
f.assertThat(() => {}, { changes: read, to: expected })
f.flow(user).assertEq(expected).assertEq(expected, options).refuteEq(expected).assertMatch(expected)
f.flow(users).assertContains(expected)
f.pipe(user, step.assertEq(expected), step.refuteEq(expected, options), step.assertMatch(expected))
f.pipe(users, step.assertContains(expected))
prover.prove(user, '==', expected)

f.assertMatch(f.assertEq(user, matcher), matcher)
f.flow(user).assertEq(matcher).assertMatch(matcher)
f.pipe(user, step.assertEq(matcher), step.assertMatch(matcher))

f.assertAtLeast(f.assertRecent(time, duration), time)
f.assertEq(user, user, { within: duration })
f.flow(time).assertRecent(duration).assertAtLeast(time)
f.pipe(time, step.assertRecent(duration), step.assertAtLeast(time))

expectTypeOf(extractor(assertion(user))).toBeNumber()
expectTypeOf(f.createFlow({ assertion, extractor })(user).assertion().extractor().value).toBeNumber()
expectTypeOf(f.pipe(user, assertion.step(), assertion, extractor.step())).toBeNumber()
f.assertEq({ user }, { user: assertion })

inner(f.flow(user))
f.flow({ user }).at('user', inner)
f.flow(users).each(inner)

const found: f.Difference[] = f.differences(user, user)
f.assertionFails(/differ/, { differences: found }, () => {})
