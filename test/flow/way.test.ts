import * as f from 'flow-assert'
import * as step from 'flow-assert/pipe'
import * as R from 'remeda'
import { firstValueFrom, map, of } from 'rxjs'
import { describe, expect, test, vi } from 'vitest'
import { caught, expectMisuse } from '../support/errors.js'
import { holding } from '../support/mailboxes.js'
import { called } from '../support/mocks.js'

const { flow, pipe } = f
const order = {
  id: 7,
  customer: { name: 'Ada', home: { zip: 'W1' } },
  lines: [
    { sku: 'tea', qty: 1 },
    { sku: 'jam', qty: 0 },
    { sku: 'oat', qty: -2 },
  ],
}
const reply = { ok: true, value: { users: [{ name: 'Grace' }] } }
const assertPriced = f.defineAssertion(function assertPriced(line) {
  flow(line).get('qty').assertGreaterThan(0)
})
const lastLine = f.defineExtractor(function lastLine({ lines }) {
  return f.refuteEmpty(lines).at(-1)
})
const loadedLine = f.defineExtractor(async function loadedLine({ lines }, index) {
  return lines[index]
})
const skus = (lines) => lines.map(({ sku }) => sku)
const check = f.createFlow({ final: lastLine, loadedLine })

describe('a failure names its way', () => {
  test.each([
    [
      () => flow(order).get('customer').assertPresent().get('home.zip').assertEq('N1'),
      'customer.home.zip: expected',
      ['customer', 'home', 'zip'],
    ],
    [
      () => flow(Promise.resolve(order)).get('lines').get(-1).assertFields({ qty: 1 }),
      'lines[2].qty: expected',
      ['lines', 2, 'qty'],
    ],
    [
      () => flow(reply).okContent().get('users').singletonContent().assertFields({ name: 'Ada' }),
      'okContent().users.singletonContent().name: ',
      ['name'],
    ],
    [() => flow(order).get('lines').map(skus).assertEq(['tea', 'jam', 'rye']), 'lines.skus()[2]: ', [2]],
    [
      () =>
        flow(order)
          .map(async ({ id }) => id)
          .assertEq(1),
      'map(async ({ id }) => id): ',
      [],
    ],
    [
      () =>
        flow(order)
          .map((same) => same)
          .assertFields({ id: 1 }),
      '\n  id: ',
      ['id'],
    ],
    [() => check(order).final().assertFields({ qty: 1 }), 'final().qty: ', ['qty']],
    [() => check(order).loadedLine(0).get('qty').assertEq(2), 'loadedLine().qty: ', ['qty']],
    [
      () => pipe(reply, f.okContent, step.get('users'), step.assertEq([])),
      'okContent().users[0]: ',
      ['users', 0],
    ],
    [() => pipe(order, lastLine.step(), step.assertFields({ qty: 1 })), 'lastLine().qty: ', ['qty']],
    [
      () =>
        pipe(
          Promise.resolve(order),
          step.pipe(step.get('lines'), step.get(0)),
          step.assertFields({ qty: 2 }),
        ),
      'lines[0].qty: ',
      ['lines', 0, 'qty'],
    ],
    [
      () =>
        flow(order)
          .get('customer')
          .pipe(step.at('home', step.get('zip'), step.assertEq('N1'))),
      'customer.home.zip: ',
      ['customer', 'home', 'zip'],
    ],
    [
      () => pipe(order, step.get('lines'), (lines) => f.assertFields(lines[0], { qty: 2 })),
      'At: lines\n  qty: ',
      ['qty'],
    ],
    [
      () => flow(order).at('customer', () => flow(reply).get('ok').assertEq(false)),
      'At: customer\n  ok: ',
      ['ok'],
    ],
  ])('%s', async (call, text, path) => {
    expect(await caught(call)).toMatchObject({
      message: expect.stringContaining(text),
      stack: expect.stringContaining(text),
      differences: [{ path }],
    })
  })

  test('and says what is there when a key is missing', async () => {
    expect((await caught(() => flow(order).get('customer').get('home.city'))).message).toBe(
      'Expected a value at home.city\n  At: customer\n  home is { zip: "W1" }',
    )
  })

  test('without the middle of a long one, and with the source of a function escaped', async () => {
    const loop = {}
    loop.next = loop
    const far = Array.from({ length: 500 }).reduce((chain) => chain.get('next'), flow(loop))
    const { message } = await caught(() => far.map(new Function("return (x) => '\x1b[2J'")()).assertEq(1))
    expect(message).toMatch(/^Values differ\n {2}(next\.){7}next …485 more… .*\\u001b\[2J/)
  })

  test('that a branch of the same chain has not changed', async () => {
    const customer = flow(order).get('customer')
    customer.get('home')
    expect((await caught(() => customer.get('name').assertEq(1))).differences[0].path).toEqual([
      'customer',
      'name',
    ])
  })

  test('and a passing chain reads no name and no source', () => {
    const read = vi.fn()
    const double = Object.defineProperty((n) => n * 2, 'name', { get: read })
    flow(order).get('id').map(double).assertEq(14)
    expect(read).not.toHaveBeenCalled()
  })
})

describe('each', () => {
  test.each([
    () =>
      flow(order)
        .get('lines')
        .each((line) => line.get('qty').assertGreaterThan(0)),
    () =>
      flow(order)
        .get('lines')
        .each(async (line) => assertPriced(await line.value)),
    () => pipe(order, step.at('lines', step.each(assertPriced))),
  ])('lists the other elements that fail: %s', async (call) => {
    expect(await caught(call)).toMatchObject({
      left: 0,
      message: expect.stringMatching(
        /^Expected a value greater than 0\n {2}At: lines\[1\]\.qty\n {2}got 0\n( {2}In assertPriced\(.*\)\n)? {2}1 more of the 3 elements fails:\n {4}lines\[2\]\.qty: Expected a value greater than 0, got -2$/,
      ),
    })
  })

  test('stops after ten more', async () => {
    const seen = vi.fn((item) => item.assertEq(1))
    const { message } = await caught(() => flow(Array(500).fill(0)).each(seen))
    expect([message, seen.mock.calls.length]).toEqual([
      expect.stringContaining('At least 10 more of the 500'),
      11,
    ])
  })

  test('lets no later error hide the first', async () => {
    const { message } = await caught(() =>
      flow([{ n: 0 }, null]).each((item) => item.map(({ n }) => n).assertEq(1)),
    )
    expect(message).toMatch(/^Values differ\n {2}\[0\][\s\S]*\[1\]: threw TypeError/)
  })
})

test("steps work in Remeda's pipe, RxJS's map and a promise's then", async () => {
  const firstSku = step.pipe(
    step.at('lines', step.each(step.assertFields(['sku']))),
    step.get('lines[0].sku'),
  )
  expect([
    R.pipe(order, firstSku),
    await firstValueFrom(of(order).pipe(map(firstSku))),
    await Promise.resolve(order).then(firstSku),
  ]).toEqual(['tea', 'tea', 'tea'])
})

describe('an assertion in an expected value', () => {
  const [good, bad] = order.lines
  test.each([
    (line) => f.assertEq({ line }, { line: assertPriced }),
    (line) => f.assertEq({ line }, { line: assertPriced }, { only: ['line.qty'] }),
    (line) => f.assertEq([line], [assertPriced], { map: (each) => ({ ...each }) }),
    (line) => f.assertEq([1, line], [step.assertFields({ qty: 1 }), 1], { ignoreOrder: true }),
    (line) => f.assertMatch([line], f.every(assertPriced.step())),
    (line) => f.assertContains([line], assertPriced),
    (line) => f.assertFields({ line }, { line: step.pipe(step.get('qty'), step.assertEq(1)) }),
    (line) => f.assertCalledWith(called(line), assertPriced),
    (line) => f.receiveOnly(holding(line), assertPriced),
    (line) => f.assertLength([1].slice(1 - line.qty), step.assertAtLeast(1)),
    (line) =>
      f.assertThrows(() => {
        throw line
      }, assertPriced),
    (line) => f.assertEq(line, f.not(step.assertFields({ qty: 0 }))),
    (line) => f.refuteContains([line], step.assertFields({ qty: 0 })),
  ])('matches where it passes: %s', async (call) => {
    await call(good)
    expect(await caught(() => call(bad))).toMatchObject({ name: 'AssertionError' })
  })

  test('has its failure reported at its path', async () => {
    const { message } = await caught(() =>
      f.assertMatch(
        { order },
        { order: { id: step.assertEq(8), lines: step.each(assertPriced), customer: (c) => !!c } },
      ),
    )
    expect(message.split('\n').slice(1)).toEqual([
      '  order.id: expected 8, got 7',
      '  order.lines[1].qty: Expected a value greater than 0, got 0',
      '  order.lines[2].qty: Expected a value greater than 0, got -2',
    ])
  })

  test("may fail with another library's error", async () => {
    const assertOne = f.defineAssertion((n) => expect(n).toBe(1))
    expect((await caught(() => f.assertEq({ n: 2 }, { n: assertOne }))).message).toMatch(
      /n: expected 2 to be 1/,
    )
  })

  test('is compared by identity with a function', () => {
    expect([f.isEqual([assertPriced], [assertPriced]), f.isEqual([assertPriced], [f.assertPresent])]).toEqual(
      [true, false],
    )
  })
})

test('assertAll runs functions that are written in place', async () => {
  expect(
    (
      await caught(() =>
        f.assertAll(
          () => f.assertEq(1, 2),
          () => f.assertEq(3, 3),
        ),
      )
    ).message,
  ).toMatch(/^1 of 2 checks failed\n {2}1\)/)
  expect((await caught(() => f.assertAll(async () => f.assertEq(1, 2)))).message).toMatch(/^1 of 1 check/)
  const save = vi.fn()
  expect(f.assertAll(save, () => f.refuteCalled(save))).toBe(save)
  expect(f.assertAll(() => JSON.parse('{'), step.assertThrows())).toBeTypeOf('function')
})

test.each([
  [() => f.assertAll(1), /too few/],
  [() => f.isEqual({ n: 1 }, { n: step.assertLength(1) }), /a length or a size/],
  [() => f.assertEq({ n: 1 }, { n: step.assertPresent }), /makes a step/],
  [() => f.assertEq({ n: 0 }, { n: f.defineAssertion(async (n) => f.assert(n)) }), /async/],
  [
    () =>
      f.assertEq(
        order,
        step.pipe(step.get('id'), (id) => id > 9),
      ),
    /returned false/,
  ],
  [
    () =>
      pipe(
        order,
        step.at('lines', step.get(1), ({ qty }) => qty > 0),
      ),
    /returned false/,
  ],
  [() => step.each(), /too few/],
  [() => step.pipe(1), /not a function/],
  [() => f.defineExtractor(1), /a function/],
])('%s is refused', (call, advice) => expectMisuse(call, advice))
