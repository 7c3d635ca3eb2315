import * as f from 'flow-assert'
import * as step from 'flow-assert/pipe'
import { expectTypeOf } from 'vitest'

interface Order {
  id: number
  total: number
  status: 'open' | 'paid'
}
declare const order: Order
declare const orders: Order[]
declare const body: unknown
declare const schema: { parse(value: unknown): Order }

const first = f.defineExtractor(function first<T>(list: T[]) {
  return list[0] as T
})
const parsedBy = f.defineExtractor(<T>(value: unknown, by: { parse(value: unknown): T }) => by.parse(value))
const pluck = f.defineExtractor(<T, K extends keyof T>(list: T[], key: K) => list.map((item) => item[key]))
const assertSortedBy = f.defineAssertion(<T>(_list: T[], _key: keyof T) => {})
const assertUnique = f.defineAssertion(async <T>(_list: readonly T[], _by: (item: T) => unknown) => {})
const assertShown = f.defineAssertion(<T extends object>(_row: T, _how: { keys: (keyof T)[] }) => {})
const assertHas = f.defineAssertion(<T>(_list: T[], _item: T, _why?: string) => {})
const assertSome = f.defineAssertion(<T>(_list: T[]) => {})

// Called as a function, a helper stays generic.
expectTypeOf(first(orders)).toEqualTypeOf<Order>()
expectTypeOf(parsedBy(body, schema)).toEqualTypeOf<Order>()
expectTypeOf(pluck(orders, 'total')).toEqualTypeOf<number[]>()
expectTypeOf(assertSortedBy(orders, 'total')).toEqualTypeOf<Order[]>()
expectTypeOf(assertUnique(orders, (item) => item.total.toFixed())).toEqualTypeOf<Promise<Order[]>>()
expectTypeOf(assertShown(order, { keys: ['id'] })).toEqualTypeOf<Order>()
assertHas(orders, { id: 1, total: 1, status: 'paid' })
assertHas([body], body, 'why')
// @ts-expect-error no such key
assertSortedBy(orders, 'totl')
// @ts-expect-error no such key
assertShown(order, { keys: ['di'] })
// @ts-expect-error no order
assertHas(orders, 5)
// @ts-expect-error the key is missing
assertSortedBy(orders)

// And so it does inside `.map`, `.pipe` and `pipe`.
expectTypeOf(f.pipe(orders, first)).toEqualTypeOf<Order>()
expectTypeOf(f.flow(orders).map(first).value).toEqualTypeOf<Order>()
expectTypeOf(f.flow(orders).pipe(assertSome, first).value).toEqualTypeOf<Order>()
expectTypeOf(f.pipe(orders, assertSome)).toEqualTypeOf<Order[]>()
expectTypeOf(f.flow({ orders }).at('orders', assertSome).value).toEqualTypeOf<{ orders: Order[] }>()

// As a step or a method, its arguments are accepted unchecked.
const check = f.createFlow({
  assertSortedBy,
  assertUnique,
  pluck,
  parsedBy,
  plain: <T>(_list: T[], _key: keyof T) => {},
})
expectTypeOf(f.pipe(orders, assertSortedBy.step('total'))).toEqualTypeOf<Order[]>()
expectTypeOf(check(orders).assertSortedBy('total').plain('id').value).toEqualTypeOf<Order[]>()
expectTypeOf(check(orders).assertUnique((item) => item.id).value).toEqualTypeOf<Promise<Order[]>>()
f.pipe(
  orders,
  assertUnique.step((item) => item.id),
)
f.pipe(
  orders,
  assertUnique.step((item: Order) => item.id),
)
f.pipe(orders, pluck.step('total'), step.assertLength(1))
f.flow({ orders }).at('orders', assertSortedBy.step('total'))
const ahead = assertSortedBy.step('total')
expectTypeOf(f.pipe(orders, ahead)).toEqualTypeOf<Order[]>()
check(body).parsedBy(schema).get('total')
check(orders).pluck('total')

// What a helper could be declared as, it still can.
export const assertEven: f.CustomAssertion<number, []> = f.defineAssertion((n) => void n.toFixed())
export const erased: f.CustomAssertion<unknown[], []> = assertSome
export const erasedFirst: f.CustomExtractor<unknown[], [], unknown> = first
expectTypeOf(f.defineExtractor<string, [number], string>((text, n) => text.repeat(n))('a', 2)).toBeString()

// A plain generic function can call our assertions.
export function assertIn<T>(list: T[], item: T) {
  f.assertContains(list, item)
  f.refuteContains(new Set(list), [item])
  return f.singletonContent(list)
}

export function assertAnyOf<T>(choices: T[], value: T) {
  return f
    .defineExtractor((given: T) => choices.indexOf(given))(value)
    .toFixed()
}

// A subject of type `unknown` can be looked into after any assertion.
for (const chain of [
  f.flow(body).assertLength(1),
  f.flow(body).assertPresent(),
  f.flow(body).refuteEmpty(),
]) {
  chain.each((line) => line.get('qty').assertGreaterThan(0)).get('a.b')
  chain
    .assertFields({ a: 1 })
    .assertContains('a')
    .assertMatch({ a: 1 })
    .assertEq({}, { except: ['a'] })
  chain.singletonContent().get(0)
}
f.flow(body).assertDefined().get('a')
f.flow(body).assertInstanceOf(Object).get('a')
f.flow(body)
  .assertMatch({ a: { b: 1 } })
  .at('c', f.assertPresent)
  .get('a')
  .get('d')
f.pipe(body, step.assertLength(1), step.get('a'), step.assertPresent(), step.each(step.get('b')))

// One row, one column, and context.
declare const events: ({ type: 'a'; n: number } | { type: 'b' })[]
expectTypeOf(f.singletonContent(events, { type: 'a' }).n).toBeNumber()
expectTypeOf(f.flow(orders).singletonContent((one) => one.total > 1).value).toEqualTypeOf<Order>()
expectTypeOf(f.pipe(orders, step.singletonContent({ status: 'paid' }))).toEqualTypeOf<Order>()
expectTypeOf(f.pipe(orders, f.singletonContent)).toEqualTypeOf<Order>()
const only = step.singletonContent()
expectTypeOf(f.pipe(orders, only)).toEqualTypeOf<Order>()
// @ts-expect-error no such status
f.singletonContent(orders, { status: 'piad' })
expectTypeOf(f.flow({ orders }).get('orders.*.total').value).toEqualTypeOf<number[]>()
expectTypeOf(f.pipe(orders, step.get('[*].status'))).toEqualTypeOf<Order['status'][]>()
// @ts-expect-error no such key
f.flow({ orders }).get('orders.*.totl')
expectTypeOf(f.flow(order).withContext(({ id }) => id.toFixed()).value).toEqualTypeOf<Order>()
expectTypeOf(
  f.pipe(
    order,
    step.withContext(({ id }) => id.toFixed()),
    step.withContext('a'),
  ),
).toEqualTypeOf<Order>()

declare function fold<V, A = V>(list: V[], add: (sum: A, value: V) => A): A
declare function Bag(): { size: number }
f.assertThrows(() => fold([1], (sum, value) => sum + value))
f.assertInstanceOf(Bag(), Bag)
f.assertMatch({ client: Object.assign(() => {}, { retries: 3 }) }, { client: { retries: 3 } })
f.assertFields(new Map([['tea', 2]]), new Map([['tea', 2]]))

// A regex or a matcher may stand for a part of an argument.
assertHas(['tea'], /t/)
assertHas([{ id: 7 }], { id: f.anything })

// After a generic extractor the subject's type is lost, so any helper takes it.
const assertPaid = f.defineAssertion((_order: Order) => {})
f.createFlow({ parsedBy, assertPaid })(body).parsedBy(schema).assertPaid()
// @ts-expect-error nothing has been extracted
f.createFlow({ parsedBy, assertPaid })(body).assertPaid()

expectTypeOf(f.flow({ paths: { '*': 'a' } }).get('paths["*"]').value).toBeString()
