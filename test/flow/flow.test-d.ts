import { createFlow, defineAssertion, flow, instanceOf, type Mailbox, satisfies } from 'flow-assert'
import type * as step from 'flow-assert/pipe'
import { expectTypeOf } from 'vitest'
import type { Notice, Outcome, User } from '../support/models.js'

declare const user: User
declare const outcome: Outcome
declare const box: Mailbox<Notice>
declare const untyped: ReturnType<typeof JSON.parse>

// Every step has its method.
expectTypeOf<Exclude<keyof typeof step, keyof ReturnType<typeof flow>>>().toBeNever()

expectTypeOf(
  flow(user)
    .assertEq({ id: 1 }, { only: ['id'] })
    .assertFields({ name: /A/ }).value,
).toEqualTypeOf<User>()
expectTypeOf(
  flow(user).get('owner').assertPresent().get('tags').singletonContent().value,
).toEqualTypeOf<string>()
expectTypeOf(flow(user).get('prices').get('eu').value).toEqualTypeOf<{ net: number }>()
expectTypeOf(
  flow([user])
    .get(0)
    .map(({ id }) => id)
    .assertEq(satisfies((id) => id > 0)).value,
).toEqualTypeOf<number>()
expectTypeOf(flow([user]).each((each) => each.at('id', (id) => id.assertEq(1))).value).toEqualTypeOf<User[]>()
expectTypeOf(flow(user).pipe((each) => each.id, String).value).toEqualTypeOf<string>()
expectTypeOf(
  flow(user).assertThat((each) => each.id++, { changes: (each) => each.id, by: 1 }).value,
).toEqualTypeOf<User>()
expectTypeOf(flow(untyped).get('a').assertEq(1).value).toBeAny()
expectTypeOf(flow(untyped).assertMatch(instanceOf(Date)).value).toEqualTypeOf<Date>()
expectTypeOf(flow(untyped).assertEq(instanceOf(Date)).value).toEqualTypeOf<Date>()
expectTypeOf(flow(user)).not.toHaveProperty('then')

expectTypeOf(
  await flow(Promise.resolve(outcome))
    .okContent()
    .at('createdAt', (time) => time.assertRecent()),
).toEqualTypeOf<User>()
expectTypeOf(
  await flow(user)
    .map(async ({ id }) => id)
    .assertEq(1),
).toEqualTypeOf<number>()
expectTypeOf(await flow({ box }).at('box', (inner) => inner.refuteReceive())).toEqualTypeOf<{
  box: Mailbox<Notice>
}>()
expectTypeOf(
  await flow(box).receiveOnly({ type: 'saved' }).receive({ type: 'failed' }).get('reason'),
).toEqualTypeOf<string>()

// @ts-expect-error: no such key
flow(user).get('nmae')
// @ts-expect-error: no such role
flow(user).at('role', (role) => role.assertEq('admn'))
// @ts-expect-error: no such path
flow(user).assertEq(user, { except: ['owner.nmae'] })
// @ts-expect-error: no such field
flow(user).assertMatch({ id: 1, nmae: 'Ada' })
// @ts-expect-error: no such message
flow(box).receiveOnly({ type: 'svaed' })

const assertMultipleOf = defineAssertion((_n: number, _divisor: number) => {})
const assertStored = defineAssertion(async (_user: User) => {})
const check = createFlow({ assertMultipleOf, assertStored })
expectTypeOf(check(user).at('id', (id) => id.assertMultipleOf(2).assertEq(4)).value).toEqualTypeOf<User>()
expectTypeOf(check(user).assertStored().value).toEqualTypeOf<Promise<User>>()
// @ts-expect-error: the divisor is a number
check(4).assertMultipleOf('2')
// @ts-expect-error: it takes numbers
check('4').assertMultipleOf(2)
