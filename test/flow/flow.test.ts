import { assertEq, assertionFails, createFlow, defineAssertion, fail, flow, pipe } from 'flow-assert'
import * as step from 'flow-assert/pipe'
import * as R from 'remeda'
import { firstValueFrom, map, of } from 'rxjs'
import { expect, test, vi } from 'vitest'
import { expectMisuse } from '../support/errors.js'

const order = {
  id: 7,
  lines: [
    { sku: 'tea', qty: 1 },
    { sku: 'jam', qty: 0 },
  ],
  tax: new Map([['eu', 19]]),
}
const rejecting = async () => {
  throw new Error('no')
}

test('get, map and pipe go on with a new subject, and leave the chain as it was', () => {
  const chain = flow(order)
  expect(
    chain
      .get('lines')
      .get(0)
      .get('sku')
      .get('length')
      .map((n) => n + 1)
      .pipe(String, step.assertEq('4')).value,
  ).toBe('4')
  expect([chain.get('tax').get('eu').value, chain.value, chain.then]).toEqual([19, order, undefined])
})

test('at and each keep the subject', () => {
  const seen = []
  const note = (chain) => seen.push(chain.value)
  expect(
    flow(order)
      .at('id', note)
      .at('tax', (tax) => tax.each(note)).value,
  ).toBe(order)
  flow({ a: 1 })
    .each(note)
    .map(() => new Set([2]))
    .each(note)
  expect(seen).toEqual([7, 19, 1, 2])
})

test('at and each add to the path of a failure', async () => {
  const inLines = (check) => () => flow(order).at('lines', (lines) => lines.each(check))
  const error = assertionFails(
    /lines\[1\]\.qty: expected 1, got 0/,
    inLines((line) => line.assertFields({ qty: 1 })),
  )
  expect([error.differences[0].path, error.stack.includes(error.message)]).toEqual([
    ['lines', 1, 'qty'],
    true,
  ])
  assertionFails(
    /At: lines\[1\]\.qty\n/,
    inLines((line) => line.get('qty').assert()),
  )
  await assertionFails(
    /lines\[0\]\.map\(.*\): expected 5/,
    inLines((line) => line.map(async ({ qty }) => qty).assertEq(5)),
  )
  assertionFails(
    /to be 5/,
    inLines((line) => expect(line.value.qty).toBe(5)),
  )
})

test('a missing key and an empty collection fail', () => {
  assertionFails('Expected a value at nmae', () => flow(order).get('nmae'))
  assertionFails('Expected a value at nmae', () => flow(null).at('nmae', () => {}))
  for (const empty of [[], {}, new Map()])
    assertionFails(/at least one element/, () => flow(empty).each(() => {}))
})

test('an async chain runs in order, stops at a failure, and is a promise', async () => {
  const later = vi.fn()
  const chain = flow(Promise.resolve(1)).assertEq(2).map(later)
  await assertionFails('Values differ', () => chain)
  expect([await chain.catch(({ right }) => right), later.mock.calls]).toEqual([2, []])
  // biome-ignore lint/suspicious/noThenProperty: a thenable that is no promise
  expect(await flow({ then: (resolve) => resolve(1) }).finally(later)).toBe(1)
})

test("assertRejects takes the user's promise, but never swallows an earlier failure", async () => {
  for (const chain of [
    flow(rejecting()).assertRejects(),
    flow(1).map(rejecting).assertRejects(),
    pipe(rejecting(), step.assertRejects()),
    pipe(1, rejecting, step.assertRejects()),
  ]) {
    expect((await chain).message).toBe('no')
  }
  const never = step.assertEventually(1, { timeout: 0 })
  await assertionFails(/Values differ/, () => flow(Promise.resolve(1)).assertEq(2).assertRejects())
  await assertionFails(/come to match/, () => flow(Date.now).map(never).assertRejects())
  await assertionFails(/come to match/, () => pipe(Date.now, never, step.assertRejects()))
})

test('pipe is sync until a step is not', async () => {
  expect([pipe(1), pipe(1, (n) => n + 1, step.assertEq(2))]).toEqual([1, 2])
  await expect(pipe(Promise.resolve(1), async (n) => n + 1, step.assertEq(2), String)).resolves.toBe('2')
})

test('steps fit Remeda and RxJS', async () => {
  expect(R.pipe([1, 2], R.map(step.assert()), step.assertContains(2))).toEqual([1, 2])
  await assertionFails('Values differ', () => firstValueFrom(of(1).pipe(map(step.assertEq(2)))))
})

test('createFlow adds methods, inside at too, and only to its own chains', async () => {
  const assertAbove = defineAssertion((n, floor) => {
    if (n <= floor) fail('Too low', { left: n })
  })
  const check = createFlow({ assertAbove, assertLater: async (n) => assertEq(n, 7) })
  expect(await check(order).at('id', (id) => id.assertAbove(1).assertLater())).toBe(order)
  assertionFails(/Too low\n {2}At: id/, { operator: 'assertAbove' }, () =>
    check(order).at('id', (id) => id.assertAbove(9)),
  )
  expect(flow(1).assertAbove).toBeUndefined()
})

test.each([
  [() => flow(), /too few/],
  [() => flow(1).map(1), /must be a function/],
  [() => flow(1).each(() => {}), /a list, set, map or plain object/],
  [() => flow([1]).each((item) => item.value > 5), /returned false/],
  [() => flow(order).at('id', () => step.assertEq(7)), /without running it/],
  [() => flow(Promise.resolve(1)).assertEq(1, { no: 1 }), /unknown option/],
  [() => pipe(), /too few/],
  [() => pipe(1, assertEq(1, 1)), /not a function/],
  [() => pipe(1, step.assertEq), /Write assertEq\(…\)/],
  [() => pipe(1, (n) => step.assertEq(n)), /without running it/],
  [() => createFlow([]), /an object of assertions/],
  [() => createFlow({ assertOne: 1 }), /must be a function/],
  [() => createFlow({ get: assertEq }), /already has "get"/],
  [() => createFlow({ catch: assertEq }), /already has "catch"/],
])('%s is refused', (call, message) => expectMisuse(call, message))
