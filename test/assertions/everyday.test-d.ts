import { Decimal } from 'decimal.js'
import * as f from 'flow-assert'
import * as step from 'flow-assert/pipe'
import { expectTypeOf, vi } from 'vitest'
import type { Notice, User } from '../support/models.js'

declare const user: User
declare const users: User[]
declare const notice: Notice
declare const mystery: unknown
declare const maybe: string | undefined
declare const either: string | Date
declare const pair: [number, string]
declare const size: [number, number]
declare const numbers: number[]

// Identity and class.
expectTypeOf(f.assertSame(user, user)).toEqualTypeOf<User>()
expectTypeOf(f.assertSame(mystery, user)).toEqualTypeOf<User>()
expectTypeOf(f.refuteSame(user, users[0])).toEqualTypeOf<User>()
expectTypeOf(f.flow(user).assertSame(user).refuteSame(user).value).toEqualTypeOf<User>()
expectTypeOf(f.pipe(user, step.assertSame(user), step.refuteSame(user))).toEqualTypeOf<User>()
expectTypeOf(f.assertInstanceOf(mystery, RangeError)).toEqualTypeOf<RangeError>()
expectTypeOf(f.flow(either).assertInstanceOf(Date).value).toEqualTypeOf<Date>()
expectTypeOf(f.pipe(either, step.assertInstanceOf(String))).toEqualTypeOf<string>()
// @ts-expect-error: a user is no number
f.assertSame(user, 1)
// @ts-expect-error: an instance is no class
f.assertInstanceOf(user, new Date())

// Length and order.
expectTypeOf(f.assertLength(maybe, f.atLeast(1))).toEqualTypeOf<string>()
expectTypeOf(f.refuteEmpty(maybe)).toEqualTypeOf<string>()
expectTypeOf(f.flow(users).assertLength(2).refuteEmpty().value).toEqualTypeOf<User[]>()
expectTypeOf(f.pipe(users, step.assertLength(2), step.refuteEmpty())).toEqualTypeOf<User[]>()
expectTypeOf(f.assertGreaterThan(user.owner?.id, 1)).toEqualTypeOf<number>()
expectTypeOf(f.assertAtLeast(user.createdAt, '2020-01-01')).toEqualTypeOf<Date>()
expectTypeOf(f.assertLessThan(new Decimal(1), 2)).toEqualTypeOf<Decimal>()
expectTypeOf(f.flow(user.id).assertAtMost(3).assertBetween(1, 2).value).toEqualTypeOf<number>()
expectTypeOf(f.pipe(user.id, step.assertGreaterThan(0), step.assertBetween(1, 2))).toEqualTypeOf<number>()
f.assertEq(user, { ...user, id: f.between(1, 2), name: f.startingWith('A'), owner: f.sameAs(user.owner) })
// @ts-expect-error: a length is no text
f.assertLength(users, '2')
// @ts-expect-error: a user has no order
f.assertGreaterThan(user, 1)
// @ts-expect-error: a list is no bound
f.assertBetween(1, [], 2)

// Patterns and errors.
expectTypeOf(f.refuteMatch(notice, { type: 'failed' })).toEqualTypeOf<Notice>()
expectTypeOf(f.pipe(user, step.refuteMatch({ id: (id) => id < 0 }))).toEqualTypeOf<User>()
expectTypeOf(f.refuteThrows(() => user)).toEqualTypeOf<User>()
expectTypeOf(f.refuteThrows(async () => user)).toEqualTypeOf<Promise<User>>()
expectTypeOf(f.flow(() => user).refuteThrows().value).toEqualTypeOf<User>()
expectTypeOf(f.pipe(() => user, step.refuteThrows())).toEqualTypeOf<User>()
f.assertContains(users, f.matching({ id: (id: number) => id > 0 }))
// @ts-expect-error: no such field, so this could never fail
f.refuteMatch(user, { nmae: 'Ada' })

// Mocks.
const save = vi.fn((_user: User, _force?: boolean) => {})
expectTypeOf(f.assertCalled(save, f.atLeast(1))).toEqualTypeOf<typeof save>()
expectTypeOf(f.flow(save).refuteCalled().calls().get(-1).get(0).value).toEqualTypeOf<User>()
expectTypeOf(f.pipe(save, step.assertCalledWith(user), step.assertCalled(1))).toEqualTypeOf<typeof save>()
expectTypeOf(f.calls(vi.fn())).toEqualTypeOf<unknown[][]>()
f.assertCalledWith(save, f.matching({ id: 1 }), true)
f.flow(save).refuteCalledWith(f.anything, false)
// @ts-expect-error: it takes a user
f.assertCalledWith(save, 'Ada')
// @ts-expect-error: it takes two arguments, so this could never fail
f.refuteCalledWith(save, user, true, 3)

// Options.
expectTypeOf(f.assertEq(user, user, 'the saved user')).toEqualTypeOf<User>()
expectTypeOf(f.flow(users).assertContains(user, user.name).value).toEqualTypeOf<User[]>()
f.assertEq(users, users, {
  except: ['id', '#cache'],
  at: { 'owner.id': { within: '1%' }, '**.tags': { ignoreOrder: true } },
})
f.flow(user).assertEq({ ...user, createdAt: '2020-01-01' }, { at: { createdAt: { within: [1, 'day'] } } })
f.pipe(user, step.assertEq(user, { at: { name: { ignoreCase: true } }, ignoreUndefined: true }))
f.isEqual(new URL('https://shop.test'), { pathname: '/' }, { ignoreClass: true })
f.assertEq({ net: new Decimal(1) }, { net: 1 }, { within: 0.01 })
export const stored: f.CompareOptions<User> = { at: { id: { within: 1 } } }
// @ts-expect-error: a message gives no leeway
f.assertEq(user, { id: 1 }, 'the saved user')
// @ts-expect-error: no such path
f.assertEq(user, user, { at: { 'owner.nmae': { ignoreCase: true } } })
// @ts-expect-error: `at` takes no paths of its own
f.assertEq(user, user, { at: { owner: { except: ['id'] } } })
// @ts-expect-error: no percentage
f.assertEq(1, 1, { within: '1' })

// Paths as keys.
expectTypeOf(f.flow(user).get('owner.tags').value).toEqualTypeOf<string[]>()
expectTypeOf(f.flow(users).get('[0].owner.tags[-1]').value).toEqualTypeOf<string>()
expectTypeOf(f.flow(user).get('prices.eu.net').value).toEqualTypeOf<number>()
expectTypeOf(f.flow({ 'a.b': 1 }).get('a.b').value).toEqualTypeOf<number>()
expectTypeOf(f.flow(pair).get(-1).value).toEqualTypeOf<string>()
expectTypeOf(f.flow(mystery).get('a.b').value).toBeUnknown()
f.flow(user).at('owner.id', (id) => id.assertEq(1))
f.assertFields(user, { 'owner.id': 1, id: (id) => id > 0 })
f.assertFields(users, { role: 'admin', length: 2 })
f.refuteNoValue(users, ['id', 'owner.id'])
// @ts-expect-error: no such path
f.flow(user).get('owner.nmae')
// @ts-expect-error: no row has it
f.assertFields(users, ['nmae'])

// Sound tests compile.
declare const scores: { [name: string]: number | string } & { team: string }
f.assertEq(size, numbers)
f.assertEq(scores, { team: 'a', ada: 1 })
f.assertEq(users, [users.find(({ id }) => id === 1)])
// @ts-expect-error: a tuple that is written out keeps its length
f.assertEq(size, [1, 2, 3])
// @ts-expect-error: and its order
f.assertEq(pair, ['a', 1])

// A user's own assertion wins over one that was built in later.
const own = f.createFlow({ assertLength: (_road: { km: number }, _unit: 'km') => {} })
expectTypeOf(own({ km: 1 }).assertLength('km').value).toEqualTypeOf<{ km: number }>()

f.createProve(() => {}).examples((a: number, b: string) => b.repeat(a), {
  twice: { args: [2, 'a'], returns: 'aa' },
  again: { like: 'twice', returns: (text) => text.length === 2 },
})

export const positive = <N extends number>(n: N): N => f.assertGreaterThan(n, 0)
