import * as f from 'flow-assert'
import { expectTypeOf } from 'vitest'
import { z } from 'zod'
import type { Notice, Outcome, User } from '../support/models.js'

declare const user: User
declare const users: User[]
declare const notice: Notice
declare const outcome: Outcome
declare const mystery: unknown
declare const untyped: ReturnType<typeof JSON.parse>
declare const maybe: string | undefined
declare const either: string | Date

// assertEq keeps the subject's type and checks the expected value against it.
expectTypeOf(f.assertEq(user, user)).toEqualTypeOf<User>()
expectTypeOf(f.assertEq(users, [], { ignoreOrder: true })).toEqualTypeOf<User[]>()
expectTypeOf(f.assertEq(user.id, 1, { returning: user })).toEqualTypeOf<User>()
expectTypeOf(f.assertEq(user.id, 1, { returning: undefined })).toEqualTypeOf<undefined>()
expectTypeOf(f.assertEq(untyped, { a: 1 }, { except: ['b.c'] })).toBeAny()
expectTypeOf(f.assertEq(mystery, [1])).toBeUnknown()
f.assertEq(1, 2)
f.assertEq(maybe, undefined)
f.assertEq(user.name.length > 0, true)
f.assertEq(user, { ...user, id: f.anything, name: /A/, createdAt: f.instanceOf(Date) })
f.assertEq(user, { ...user, id: f.satisfies((id) => id.toFixed() === '1') })
f.assertEq(user, { id: f.satisfies((id) => id.toFixed() === '1') }, { only: ['id'] })
f.assertEq(user.owner?.id, f.closeTo(1, 2))
f.assertEq(user.role, 'ADMIN', { ignoreCase: true })
f.assertEq(user.createdAt, '2022-01-02', { within: [1, 'day'] })
f.assertEq(users, ['Ada'], { map: (each) => each.name })
f.assertEq(user.name, 'ADA', { apply: [(name) => name.trim(), String] })
f.assertEq([1, 'a'] as const, ['a', 1], { ignoreOrder: true })
f.refuteEq('a', 'b')
// @ts-expect-error: no such role
f.assertEq(user.role, 'admn')
// @ts-expect-error: no such role, so this could never fail
f.refuteEq(user.role, 'admn')
// @ts-expect-error: no such role, whatever is skipped
f.assertEq(user, { role: 'admn' }, { except: ['id'] })
// @ts-expect-error: a string is no number
f.assertEq(user.id, '1')
// @ts-expect-error: fields are missing, and no option allows that
f.assertEq(users, [{ id: 1 }], { ignoreOrder: true })
// @ts-expect-error: no such field
f.assertEq(user, { nmae: 'Ada' }, { only: 'expectedKeys' })
// @ts-expect-error: no such option
f.assertEq(users, users, { ignoreOrdre: true })
// @ts-expect-error: no such option, beside one that exists
f.assertEq(users, users, { except: ['id'], ignoreOrdre: true })
// @ts-expect-error: no such unit
f.assertEq(user.createdAt, user.createdAt, { within: [1, 'fortnight'] })
// @ts-expect-error: a matcher for numbers
f.assertEq(user.name, f.closeTo(1, 2))
// @ts-expect-error: equality runs no predicates
f.assertEq(user.id, (id: number) => id > 0)

// Paths.
f.assertEq(users, [], {
  except: ['id', 'owner.id', '0.name', 'owner.tags.1', '**.id', 'prices.*.net', 'prices.eu.net'],
})
f.assertEq(user, {}, { only: 'owner.tags', except: [['odd.key'], Symbol()], ignoreOrder: ['owner.tags'] })
f.assertEq(user, user, { except: [user.name], ignoreOrder: 'deep' })
// @ts-expect-error: no such key
f.assertEq(user, user, { except: ['nmae'] })
// @ts-expect-error: no such key further in
f.assertEq(users, users, { only: ['id', 'owner.nmae'] })
// @ts-expect-error: a date has no keys
f.assertEq(user, user, { ignoreOrder: ['createdAt.x'] })
// @ts-expect-error: no such key under a map
f.isEqual(user, user, { only: ['prices.eu.gross'] })

// Containment and fields.
expectTypeOf(f.assertContains(users, user)).toEqualTypeOf<User[]>()
f.assertContains(users, [{ id: 1 }], { only: ['id'] })
f.assertContains(user, { role: 'admin' })
f.assertContains(user.prices, { eu: { net: 1 } })
f.refuteContains(user.name, /x/)
expectTypeOf(f.assertFields(user, { id: (id) => id > 0, name: /A/ })).toEqualTypeOf<User>()
f.assertFields(user, ['id', 'nickname'])
// @ts-expect-error: the list holds numbers
f.assertContains([1], 'a')
// @ts-expect-error: no such field
f.assertFields(user, { id: 1, nmae: 'Ada' })
// @ts-expect-error: no such key
f.assertNoValue(user, 'nmae')

// Narrowing.
expectTypeOf(f.assertPresent(maybe)).toEqualTypeOf<string>()
expectTypeOf(f.assert(user.owner)).toEqualTypeOf<{ id: number; tags: string[] }>()
expectTypeOf(
  f.assertMatch(user, { id: (id) => id > 0, role: 'admin', owner: { tags: ['a'] } }),
).toExtend<User>()
expectTypeOf(f.assertMatch(user, { name: /A/, id: 1 })).toEqualTypeOf<User>()
expectTypeOf(f.assertMatch(user, { owner: { id: 1 } }).owner.id).toBeNumber()
expectTypeOf(f.assertMatch(notice, { type: 'saved' })).toEqualTypeOf<{ type: 'saved'; id: number }>()
expectTypeOf(f.assertMatch(either, f.instanceOf(Date))).toEqualTypeOf<Date>()
expectTypeOf(f.assertMatch(mystery, f.instanceOf(String))).toEqualTypeOf<string>()
expectTypeOf(f.assertMatch(mystery, { id: f.instanceOf(Number) }).id).toEqualTypeOf<number>()
expectTypeOf(f.assertMatch(either, (value) => typeof value === 'string')).toEqualTypeOf<string>()
expectTypeOf(
  f.assertMatch(
    either,
    f.satisfies((value: unknown): value is Date => value instanceof Date),
  ),
).toEqualTypeOf<Date>()
expectTypeOf(f.assertMatch(untyped, f.conformsTo(z.object({ id: z.number() })))).toEqualTypeOf<{
  id: number
}>()
expectTypeOf(f.assertEq(either, f.instanceOf(Date))).toEqualTypeOf<Date>()
expectTypeOf(f.assertEq(mystery, f.conformsTo(z.string()))).toEqualTypeOf<string>()
expectTypeOf(f.assertOk(outcome)).toEqualTypeOf<{ ok: true; value: User }>()
expectTypeOf(f.okContent(outcome)).toEqualTypeOf<User>()
expectTypeOf(f.errorContent(outcome)).toEqualTypeOf<'timeout'>()
expectTypeOf(f.okContent(mystery as ['ok', number] | ['error', string])).toEqualTypeOf<number>()
expectTypeOf(f.okContent(z.string().safeParse(1))).toEqualTypeOf<string>()
expectTypeOf(f.okContent(untyped)).toBeAny()
expectTypeOf(f.errorContent(mystery as PromiseSettledResult<number>)).toBeUnknown()
expectTypeOf(f.singletonContent(users)).toEqualTypeOf<User>()
expectTypeOf(f.singletonContent(untyped as (typeof untyped)[])).toBeUnknown()
// @ts-expect-error: no such field, beside one that exists
f.assertMatch(user, { id: 1, nmae: 'Ada' })
// @ts-expect-error: no such field further in
f.assertMatch(users, [{ owner: { id: 1, tgas: [] } }])
// @ts-expect-error: no such type
f.assertMatch(notice, { type: 'svaed' })

// Errors, changes and waiting.
expectTypeOf(f.assertThrows(() => 1, SyntaxError)).toEqualTypeOf<SyntaxError>()
expectTypeOf(f.assertThrows(() => 1, f.UsageError)).toEqualTypeOf<f.UsageError>()
expectTypeOf(f.assertThrows(() => 1, { code: 'E' })).toEqualTypeOf<Error>()
expectTypeOf(
  f.assertRejects(
    async () => 1,
    (error) => error.message === '',
  ),
).toEqualTypeOf<Promise<Error>>()
expectTypeOf(
  f.assertThat(() => user, { changes: () => user.id, from: 1, to: (id) => id > 1 }),
).toEqualTypeOf<User>()
expectTypeOf(f.assertThat(async () => user, { changes: () => user.id })).toEqualTypeOf<Promise<User>>()
expectTypeOf(f.refuteThat(() => user, { changes: async () => mystery })).toEqualTypeOf<Promise<User>>()
expectTypeOf(
  f.assertAll(
    user,
    (each) => each.id,
    (each) => each.name,
  ),
).toEqualTypeOf<User>()
expectTypeOf(
  f.assertAll(
    user,
    () => mystery,
    async () => {},
  ),
).toEqualTypeOf<Promise<User>>()
expectTypeOf(f.assertEventually(async () => notice, { type: 'failed' })).toEqualTypeOf<
  Promise<{ type: 'failed'; reason: string }>
>()
// @ts-expect-error: the reader gives numbers
f.assertThat(() => {}, { changes: () => user.id, to: 'one' })
// @ts-expect-error: a number is no time
f.assertRecent(5)

// Custom assertions.
const assertNamed = f.defineAssertion(
  (subject: { name: string }, name: string) => void f.assertEq(subject.name, name),
)
expectTypeOf(assertNamed(user, 'Ada')).toEqualTypeOf<User>()
expectTypeOf(f.defineAssertion(async (_: object) => {})(user)).toEqualTypeOf<Promise<User>>()
expectTypeOf(f.assertionFails(/x/, () => f.fail('x'))).toEqualTypeOf<f.AssertionError>()
expectTypeOf(f.assertionFails(/x/, { left: 1 }, async () => 1)).toEqualTypeOf<Promise<f.AssertionError>>()
// @ts-expect-error: a number has no name
assertNamed(1, 'Ada')

// Recursive and wide types.
type Json = string | number | boolean | null | Json[] | { [key: string]: Json }
interface Tree {
  value: number
  parent?: Tree
  children: Tree[]
}
declare const json: Json
declare const tree: Tree
declare const element: HTMLElement
f.assertEq(json, { a: [1, { b: f.anything }] }, { except: ['a.b.c'] })
f.assertMatch(json, { a: [{ b: 1 }] })
f.assertEq(tree, { children: [{ value: 1 }] }, { except: ['children.children.parent.value'] })
f.assertMatch(tree, { parent: { children: [{ value: 1 }] } })
f.assertEq(element, {}, { only: ['parentElement.ownerDocument.body.style.color'] })
f.assertMatch(element, { style: { color: 'red' } })
// @ts-expect-error: no such key, deep in a recursive type
f.assertEq(tree, tree, { except: ['children.children.parent.vlaue'] })

// A generic function can forward its own values.
export const same = <T>(one: T, other: T) => f.assertEq(one, other)
export const present = <T>(value: T | undefined): T => f.assertPresent(value)
