import * as f from 'flow-assert'
import * as step from 'flow-assert/pipe'
import { describe, expect, test } from 'vitest'
import { caught, topFrame } from '../support/errors.js'

const later = (value) => Promise.resolve(value)
const inTable = (check) => {
  const runs = []
  f.createProve((_, run) => runs.push(run)).examples(check, { one: { params: null, returns: null } })
  return runs[0]()
}

const SYNC = {
  'a built-in assertion': f.assertPresent,
  'a custom assertion': f.defineAssertion((value) => f.assertPresent(value)),
  'a custom assertion that uses expect': f.defineAssertion((value) => expect(value).toBe(1)),
  'an extractor': f.defineExtractor((value) => f.okContent(value)),
}
const ASYNC = { 'an async assertion': f.defineAssertion(async (value) => f.assertPresent(await value)) }

const WAYS = [
  (check) => check(null),
  (check) => f.flow({ a: null }).at('a', check),
  (check) => f.flow([null]).each(check),
  (check) => f.flow([null]).each((item) => item.map(check)),
  (check) => f.flow(null).map(check),
  (check) => f.flow(null).pipe(check),
  (check) => f.flow(later([null])).each(check),
  (check) =>
    f
      .flow(later(null))
      .withContext(async () => 'why')
      .map(check),
  (check) => f.createFlow({ check })(null).check(),
  (check) => f.pipe(null, check),
  (check) => f.pipe(later(null), check),
  (check) => f.pipe(null, later, check),
  (check) => f.pipe(null, (check.step ?? step.assertPresent)()),
  (check) => f.pipe([[null]], step.each(step.at(0, step.pipe(check)))),
  (check) => later([null]).then(step.each(check)),
  (check) => f.assertAll(null, check),
  (check) => f.defineAssertion(check)(null),
  (check) => f.flow(null).assertThat(check, { changes: () => 1 }),
  (check) => inTable(check),
]
const SYNC_WAYS = [
  (check) => f.assertEq({ a: null }, { a: check }),
  (check) => f.assertEventually(() => null, check, { timeout: 0 }),
  (check) => f.assertEq([null], [null], { map: check }),
  (check) => Reflect.apply(check, undefined, [null]),
]

describe.each(Object.entries({ ...SYNC, ...ASYNC }))('the stack of %s', (name, check) => {
  test.each(name in SYNC ? [...WAYS, ...SYNC_WAYS] : WAYS)('starts in the test after %s', async (way) => {
    const error = await caught(() => way(check))
    expect([error.name, topFrame(error)]).toEqual([
      'AssertionError',
      expect.stringMatching(/stacks\.test\.ts:\d+/),
    ])
  })
})

test("the stack starts in the test after the engine's own forEach", async () => {
  const assertAny = f.defineAssertion((value, _index, _list) => f.assertPresent(value))
  expect(topFrame(await caught(() => [null].forEach(assertAny)))).toMatch(/stacks\.test\.ts/)
})
