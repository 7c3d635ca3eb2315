import { EventEmitter } from 'node:events'
import * as f from 'flow-assert'
import * as step from 'flow-assert/pipe'
import { expectTypeOf, vi } from 'vitest'

interface Row {
  id: number
  role: 'admin' | 'user'
  seenAt: Date
  home?: { zip: string }
}
declare const row: Row
declare const rows: Row[]
declare const body: ReturnType<typeof JSON.parse>
declare const mystery: unknown
declare const byId: Record<string, Row>
declare const parsed: { success: true; data: Row } | { success: false; error: Error }
declare const box: f.Mailbox<Row>

// Narrowing.
export function narrows() {
  f.ensure(parsed.success)
  expectTypeOf(parsed.data).toEqualTypeOf<Row>()
  f.ensure(row.home, 'it has a home')
  expectTypeOf(row.home.zip).toBeString()
}
expectTypeOf(f.assertDefined(row.home).zip).toBeString()
expectTypeOf(f.flow(row.home).assertDefined().value.zip).toBeString()
expectTypeOf(f.pipe(row.home, step.assertDefined()).zip).toBeString()
expectTypeOf(f.assertDefined(mystery as string | null | undefined)).toEqualTypeOf<string | null>()
expectTypeOf(f.assertDefined(Promise.resolve(1))).toExtend<Promise<number>>()

// Any comes out as any, and unknown as unknown.
expectTypeOf(f.assertPresent(body.user)).toBeAny()
expectTypeOf(f.flow(body).assertPresent().get('user').value).toBeAny()
expectTypeOf(f.pipe(body, step.assertPresent(), step.get('user'))).toBeAny()
expectTypeOf(f.assertMatch(body, { id: (id) => id > 0, tags: [(tag) => tag.length > 0] })).toBeAny()
expectTypeOf(f.assertFields(body, { id: (id) => id > 0 })).toBeAny()
expectTypeOf(f.assertEq(body, { id: f.satisfies((id) => id > 0) })).toBeAny()
expectTypeOf(f.flow(body).assertFields({ id: (id) => id > 0 }).value).toBeAny()
expectTypeOf(f.pipe(body, step.assertFields({ id: (id) => id > 0 }))).toBeAny()
expectTypeOf(f.assertContains(body, { id: 1 })).toBeAny()
expectTypeOf(f.singletonContent(body)).toBeAny()
expectTypeOf(f.assertOk(body)).toBeAny()
expectTypeOf(f.assertSame(body, 1)).toBeAny()
expectTypeOf(f.assertLength(body, 1)).toBeAny()
expectTypeOf(f.assertEventually(() => body, { id: (id) => id > 0 })).resolves.toBeAny()
f.flow(body).each((item) => item.assertMatch({ id: (id) => id > 0 }).map(({ id }) => id))
f.assertEq(body, mystery)
f.assertMatch(body, mystery)
// @ts-expect-error unknown stays unknown
f.assertPresent(mystery).name

// A wider expected value.
const input = { role: 'admin' }
const whole = { id: 1, role: 'admin', seenAt: new Date() }
const FAILED = { success: false }
declare const role: string
declare const loose: Record<string, unknown>
declare const some: Partial<Row>
expectTypeOf(f.assertMatch(row, input)).toEqualTypeOf<Row>()
expectTypeOf(f.flow(row).assertMatch(input).value).toEqualTypeOf<Row>()
expectTypeOf(f.pipe(row, step.assertMatch(input))).toEqualTypeOf<Row>()
f.assertMatch(row, { id: (id) => id > 0, role })
f.assertMatch(parsed, FAILED)
f.refuteMatch(row, input)
f.assertEq(row, whole)
f.assertEq(row, { ...whole, id: f.satisfies((id) => id > 0) })
f.flow(rows).assertEq([whole])
f.pipe(rows, step.assertEq([{ ...row, role }]))
f.assertEq(row, input, { only: ['role'] })
f.assertEq(row.role, role)
f.assertEq(row, loose)
f.assertEq(row, some)
f.assertFields(row, input)
f.flow(row).assertFields(input)
f.pipe(row, step.assertFields(input))
f.assertContains(rows, whole)
f.assertContains(rows, f.matching(input))
f.flow(row).assertContains(input)
f.pipe(rows, step.refuteContains([whole]))
f.isEqual(row, whole)
f.receiveOnly(box, input)
f.flow(box).receiveExactly([input, { id: 1 }])
f.pipe(box, step.refuteReceive(input))
f.assertEventually(() => row, input)
f.assertAlways(() => row, input)
f.assertThat(() => {}, { changes: () => row.role, to: role })
f.assertEq(rows, mystery)
f.flow(rows).assertEq(mystery)
f.pipe(rows, step.assertEq(mystery))
f.assertEq(row, { ...row, id: mystery })
f.assertEq(byId.gone, undefined)
f.flow(row).refuteEq(undefined).refuteSame(null)
f.pipe(row, step.refuteEq(null), step.refuteSame(undefined))
f.assertMatch(row, { home: undefined })
// @ts-expect-error no role is spelt so
f.assertMatch(row, { role: 'amdin' })
// @ts-expect-error nor beside a wider field
f.assertEq(rows, [whole, { ...whole, role: 'amdin' }])
// @ts-expect-error a misspelt key beside a wider field
f.flow(row).assertMatch({ role, nmae: 'Ada' })
// @ts-expect-error it could never fail
f.pipe(row.role, step.refuteEq('amdin'))
// @ts-expect-error a wide type that does not overlap
f.assertEq(row.id, role)
// @ts-expect-error nor does it with undefined
f.assertEq(row.id, mystery as string | undefined)
// @ts-expect-error a literal lacks fields
f.assertEq(row, { id: row.id })
// @ts-expect-error or all of them
f.refuteEq(row, {})

// Types that overlap.
const pair = [1, 2] as const
const copy: number[] = [...pair]
declare const either: 'a' | 'b'
declare const other: 'b' | 'c'
declare const query: { key: readonly unknown[] }
f.refuteSame(copy, pair)
f.flow(pair).refuteSame(copy).assertEq(copy)
f.pipe(either, step.assertEq(other), step.assertSame(other))
f.assertSame(mystery as TypeError & { code: string }, mystery as Error)
f.assertMatch(query, { key: [...(mystery as string[]), '1'] })
f.assertFields({ 'a.b': 1 }, { 'a.b': (n) => n > 0 })
// @ts-expect-error they have nothing in common
f.assertSame(either, 1)

// A variable that only a callback sets.
export function setLater(run: (callback: () => void) => void) {
  let got
  let last: Row | null = null
  let state: 'idle' | 'done' = 'idle'
  run(() => {
    got = 1
    last = row
    state = 'done'
  })
  f.assertSame(got, 1)
  f.flow(got).assertEq(1)
  f.pipe(got, step.assertEq(1))
  f.assertMatch(last, { id: 1 })
  f.assertFields(last, { id: 1 })
  f.assertContains(last, { id: 1 })
  f.assertEq(state, 'done')
}

// Mocks and rejections.
const save = vi.fn(() => true)
const grant = vi.fn((_role: Row['role']) => {})
f.assertCalledWith(save, 'a')
f.flow(save)
  .assertCalledWith('a', 1)
  .calls()
  .assertEq([['a']])
f.pipe(save, step.refuteCalledWith('a'))
f.assertCalledWith(grant, role)
f.assertCalledWith(
  grant,
  f.satisfies((given) => given.length > 0),
)
// @ts-expect-error its parameter is declared
f.assertCalledWith(grant, 'amdin')
declare const handle: () => Row | Promise<Row>
f.assertRejects(handle())
f.assertRejects(handle, RangeError)
f.assertRejects(mystery)
f.assertRejects(mystery as () => void)
f.flow(handle).assertRejects()
f.pipe(handle, step.assertRejects())
// @ts-expect-error it is never a promise
f.assertRejects(row)

// Typed emitters.
type Events = { saved: [Row]; moved: [from: number, to: number]; done: [] }
const bus = new EventEmitter<Events>()
class Bus extends EventEmitter<Events> {}
expectTypeOf(f.mailbox(bus, 'saved')).toEqualTypeOf<f.Mailbox<Row>>()
expectTypeOf(f.mailbox(bus, 'moved', { timeout: 5 }).messages).toExtend<readonly [number, number][]>()
expectTypeOf(f.mailbox(bus, 'saved', { map: ({ id }) => id })).toEqualTypeOf<f.Mailbox<number>>()
expectTypeOf(f.mailbox(new EventEmitter(), 'saved')).toEqualTypeOf<f.Mailbox<unknown>>()
expectTypeOf(f.mailbox<Row>(new Bus(), 'saved')).toEqualTypeOf<f.Mailbox<Row>>()
f.receiveOnly(f.mailbox(new Bus(), 'saved'), { id: 1 })
expectTypeOf(f.receive(f.mailbox(bus, ['saved', 'done']), { event: 'saved' })).resolves.toEqualTypeOf<{
  event: 'saved'
  data: Row
}>()
f.flow(f.mailbox(bus, 'saved')).receiveOnly({ id: (id) => id > 0 })
// @ts-expect-error the event's type has no such role
f.pipe(f.mailbox(bus, 'saved'), step.receiveOnly({ role: 'amdin' }))

// Waits and changes.
f.receiveExactly(box, f.inAnyOrder([{ id: 1 }]))
expectTypeOf(f.assertEventually(() => row.id > 1)).resolves.toBeBoolean()
expectTypeOf(f.flow(() => row).assertAlways({ id: 1 }).value).resolves.toEqualTypeOf<Row>()
f.assertThat(() => {}, { changes: () => row, onlyIn: ['home.zip'], except: ['seenAt'] })
f.flow(row).refuteThat(() => {}, { changes: (each) => each, except: ['seenAt'] })
// @ts-expect-error there is no such path
f.assertThat(() => {}, { changes: () => row, onlyIn: ['nmae'] })

// @ts-expect-error a misspelt literal beside a predicate
f.assertMatch(row, { id: (id) => id > 0, role: 'amdin' })
// @ts-expect-error a misspelt key beside a predicate
f.assertFields(row, { id: (id) => id > 0, nmae: role })
// @ts-expect-error a subject whose type is named
f.matching<Row>({ role: 'amdin' })

// Types that say less than the value has.
declare const branded: { id: string & { readonly brand: 'id' } }
f.assertMatch(branded, { id: 'a' })
f.assertMatch(new Error('no'), { code: 'ENOENT' })
f.assertMatch(mystery as object, { id: 1 })
f.assertEq(rows, mystery as object[])
f.assertEq(row.seenAt, mystery as Date | string)
f.assertFields(row, [role])
f.assertFields(row, { 'home.zip': (zip) => zip === 'W1' })
f.assertGreaterThan(mystery, 1)
f.pipe(mystery, step.assertRecent())
export const isPositive = <N extends number>(n: N): N => f.assertGreaterThan(n, 0)

declare const textOrCount: string | number
declare const countOrFlag: number | boolean
f.assertEq(textOrCount, countOrFlag)
f.refuteSame(textOrCount, countOrFlag)
f.flow(either).assertEq(other).refuteEq(other).refuteSame(other).assertSame(other)
f.flow(textOrCount).assertEq(countOrFlag).refuteEq(countOrFlag).assertSame(countOrFlag)
f.flow(either).assertMatch(other)
f.pipe(textOrCount, step.assertEq(countOrFlag))
f.assertEq(row, mystery as Row | Error)
// @ts-expect-error no member overlaps
f.assertEq(row.seenAt, countOrFlag)
