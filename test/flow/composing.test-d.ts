import * as f from 'flow-assert'
import * as step from 'flow-assert/pipe'
import * as R from 'remeda'
import { map, type Observable, of } from 'rxjs'
import { expectTypeOf } from 'vitest'

interface Line {
  sku: string
  qty: number
}
interface Order {
  id: number
  placedAt: Date
  lines: Line[]
  headers: { 'set-cookie': string }
}
declare const order: Order
const assertPriced = f.defineAssertion((_line: Line) => {})
const assertStored = f.defineAssertion(async (_line: Line) => {})
const lastLine = f.defineExtractor(({ lines }: Order) => f.assertDefined(lines.at(-1)))

// Steps that look inside.
expectTypeOf(f.pipe(order, step.get('lines'), step.get(-1), step.get('qty'))).toBeNumber()
expectTypeOf(f.pipe(order, step.get('lines[0].sku'))).toBeString()
expectTypeOf(f.pipe(order, step.get('headers["set-cookie"]'))).toBeString()
expectTypeOf(
  f.pipe(order, step.at('lines', step.each(step.assertFields({ qty: (qty) => qty > 0 })))),
).toEqualTypeOf<Order>()
expectTypeOf(
  f.pipe(
    order,
    step.at('lines', step.get(0), (line) => line.qty, step.assertEq(1)),
  ),
).toEqualTypeOf<Order>()
expectTypeOf(f.pipe(order.lines, step.each(assertStored))).toEqualTypeOf<Promise<Line[]>>()
expectTypeOf(
  f.pipe(
    order,
    step.pipe(step.get('lines'), step.get(0), ({ sku }) => sku),
  ),
).toBeString()
expectTypeOf(R.pipe(order, step.get('lines'), step.each(assertPriced))).toEqualTypeOf<Line[]>()
expectTypeOf(of(order).pipe(map(step.get('id')))).toEqualTypeOf<Observable<number>>()
expectTypeOf(Promise.resolve(order).then(step.at('id', step.assertEq(1)))).toEqualTypeOf<Promise<Order>>()
expectTypeOf(Promise.resolve(order).then(step.get('id'))).toEqualTypeOf<Promise<number>>()
// @ts-expect-error no such key
f.pipe(order, step.get('lnies'))
// @ts-expect-error no such key
f.pipe(order, step.at('lnies', assertPriced))
// @ts-expect-error no such field in an element
f.pipe(order.lines, step.each(step.assertFields({ qyt: 1 })))
// @ts-expect-error no such key
R.pipe(order, step.get('lines[0].qyt'))

// Helpers that are made ahead of their use.
const assertLines = step.at('lines', step.each(assertPriced))
const firstSku = step.pipe(
  (each: Order) => each.lines,
  step.get(0),
  async ({ sku }) => sku,
)
const firstLine: (order: Order) => Line = step.pipe(step.get('lines'), step.get(0))
const idOf = step.get('id')
const assertSaved = step.pipe((each: Order) => each, step.assertFields(['id']), assertLines)
const assertFirst = step.pipe(step.get('lines'), step.get(0), assertPriced, step.assertFields({ qty: 1 }))
f.pipe(order, assertFirst)
expectTypeOf(f.pipe(order, assertLines)).toEqualTypeOf<Order>()
expectTypeOf(f.pipe(order, firstSku)).toEqualTypeOf<Promise<string>>()
expectTypeOf(f.pipe(order, firstLine)).toEqualTypeOf<Line>()
expectTypeOf(f.pipe(order, idOf)).toBeNumber()
expectTypeOf(f.pipe(order, assertSaved)).toEqualTypeOf<Order>()

// A chain takes a step or an assertion.
expectTypeOf(f.flow(order).at('lines', step.assertLength(2)).value).toEqualTypeOf<Order>()
expectTypeOf(
  f.flow(order).at('id', step.assertEq(1)).at('placedAt', f.assertRecent).value,
).toEqualTypeOf<Order>()
expectTypeOf(
  f
    .flow(order.lines)
    .each(assertPriced)
    .each(step.assertFields({ qty: (qty) => qty > 0 })).value,
).toEqualTypeOf<Line[]>()
expectTypeOf(f.flow(order.lines).each(assertStored).value).toEqualTypeOf<Promise<Line[]>>()
f.flow(order).at('lines', step.each(step.at('qty', step.assertEq(1))))
f.flow(order.lines).each(step.pipe(step.get('qty'), step.assertGreaterThan(0)))
f.flow(order.lines).each(assertPriced.step())
f.flow(order).at('id', step.assertGreaterThan(0))
// @ts-expect-error an id is a number
f.flow(order).at('id', step.assertEq('1'))
// @ts-expect-error an id is no line
f.flow(order).at('id', assertPriced)

// Extractors.
expectTypeOf(lastLine(order)).toExtend<Line>()
expectTypeOf(f.pipe(order, lastLine.step()).qty).toBeNumber()
expectTypeOf(
  f.createFlow({ lastLine, assertPriced })(order).lastLine().assertPriced().get('qty').value,
).toBeNumber()

// Checks with no subject.
expectTypeOf(
  f.assertAll(
    () => f.assertEq(1, 1),
    () => f.assertEq('a', 'a'),
  ),
).toBeVoid()
expectTypeOf(
  f.assertAll(
    () => f.assertEq(1, 1),
    async () => {},
  ),
).toEqualTypeOf<Promise<void>>()

// Assertions and the new matchers in an expected value.
f.assertEq(order, { ...order, id: f.assertPresent, placedAt: f.assertRecent, lines: step.each(assertPriced) })
f.assertMatch(order, { id: step.assertEq(1), lines: [assertPriced, step.assertFields({ qty: 1 })] })
f.assertMatch({ reply: { ok: true, value: 1 } }, { reply: f.okContent })
f.assertContains(order.lines, assertPriced)
f.assertLength(order.lines, step.assertAtLeast(1))
f.receiveOnly(f.mailbox<Line>(), assertPriced)
f.assertEq(order.lines, f.every(f.matching({ sku: f.allOf(/a/, f.hasLength(3)) }, { ignoreCase: true })))
f.assertMatch(order, { lines: f.inOrder([f.equalTo({ qty: 1 }, { except: ['sku'] })]) }, { within: 0.1 })
f.assertMatch(order, { placedAt: '2026-01-01' }, { within: [1, 'day'] })
f.assertMatch({ role: 'admin' as 'admin' | 'user' }, { role: 'ADMIN' }, { ignoreCase: true })
f.assertEq('{}', f.json({}))
// @ts-expect-error an id is no line
f.assertEq(order, { ...order, id: assertPriced })
// @ts-expect-error no such option
f.assertMatch(order, { id: 1 }, { witin: 1 })
// @ts-expect-error no such path
f.assertMatch(order, { id: 1 }, { except: ['lnies'] })
