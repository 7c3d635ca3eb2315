import { defineAssertion, flow, instanceOf, type Mailbox, pipe } from 'flow-assert'
import * as step from 'flow-assert/pipe'
import * as R from 'remeda'
import { expectTypeOf } from 'vitest'
import type { Notice, Outcome, User } from '../support/models.js'

declare const user: User
declare const notice: Notice
declare const outcome: Outcome
declare const box: Mailbox<Notice>
declare const mystery: unknown
const loading = Promise.resolve(user)

expectTypeOf(
  pipe(user, step.assertFields({ id: (id) => id > 0 }), step.assertEq({}, { except: ['id'] })),
).toEqualTypeOf<User>()
expectTypeOf(
  pipe([user], step.assertContains(user), (all) => all.length, step.assertEq(2)),
).toEqualTypeOf<number>()
expectTypeOf(
  pipe(outcome, step.okContent(), (each) => each.owner, step.assertPresent(), step.refuteFields('x')),
).toEqualTypeOf<{ id: number; tags: string[] }>()
expectTypeOf(pipe(notice, step.assertMatch({ type: 'saved' }), ({ id }) => id)).toEqualTypeOf<number>()
expectTypeOf(pipe(mystery, step.assertMatch(instanceOf(Date)))).toEqualTypeOf<Date>()
expectTypeOf(pipe(user, async ({ id }) => id, step.assertEq(1))).toEqualTypeOf<Promise<number>>()
expectTypeOf(
  pipe(box, step.receiveOnly({ type: 'saved' }), step.receive({ type: 'failed' }), ({ reason }) => reason),
).toEqualTypeOf<Promise<string>>()
expectTypeOf(
  pipe(
    user,
    step.assertThat((each) => each.id++, { changes: (each) => each.id, to: 2 }),
  ),
).toEqualTypeOf<User>()
expectTypeOf(
  pipe(
    user,
    step.assertAll(step.assertFields({ id: 1 }), (each) => each.name),
  ),
).toEqualTypeOf<User>()
expectTypeOf(pipe(user, defineAssertion((_: { id: number }) => {}).step())).toEqualTypeOf<User>()
expectTypeOf(flow(user).pipe(step.assertFields({ id: 1 })).value).toEqualTypeOf<User>()

expectTypeOf(loading.then(step.assertFields({ name: 'Ada' }))).toEqualTypeOf<Promise<User>>()
expectTypeOf(loading.then(step.assertEq({ id: 1 }, { only: ['id'] }))).toEqualTypeOf<Promise<User>>()
expectTypeOf(Promise.resolve(outcome).then(step.okContent())).toEqualTypeOf<Promise<User>>()
expectTypeOf([user].map(step.assertMatch({ id: 1 }))).toEqualTypeOf<User[]>()
expectTypeOf(
  R.pipe(
    [user],
    step.assertContains(user),
    R.map(({ id }) => id),
    step.assertEq([1]),
  ),
).toEqualTypeOf<number[]>()

// A step that is made ahead of its use still keeps the type of its subject.
const hasId = step.assertFields(['id'])
const isOne = step.assertEq({ id: 1 }, { only: ['id'] })
expectTypeOf(pipe(user, hasId, isOne)).toEqualTypeOf<User>()
expectTypeOf(hasId(user)).toEqualTypeOf<User>()

// @ts-expect-error: no such role
pipe(user.role, step.assertEq('admn'))
// @ts-expect-error: a string is no number
pipe(user, ({ id }) => id, step.assertEq('1'))
// @ts-expect-error: no such field
loading.then(step.assertFields({ nmae: 'Ada' }))
// @ts-expect-error: no such path
R.pipe(user, step.assertEq(user, { except: ['nmae'] }))
// @ts-expect-error: no such field, beside one that exists
pipe(user, step.assertMatch({ id: 1, nmae: 'Ada' }))
// @ts-expect-error: no such message
pipe(box, step.receiveOnly({ type: 'svaed' }))
// @ts-expect-error: a step takes no subject
step.assertEq(1, 2)
