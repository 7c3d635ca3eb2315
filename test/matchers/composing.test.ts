import * as f from 'flow-assert'
import { expect, test } from 'vitest'
import { caught, expectMisuse } from '../support/errors.js'

// A matcher, a value that it matches, one that it does not, and what the failure says of that.
test.each([
  [f.equalTo({ id: 1 }), { id: 1 }, { id: 1, name: 'Ada' }, 'a.name: unexpected'],
  [
    f.equalTo({ tags: [1, 2] }, { except: ['id'], ignoreOrder: 'deep' }),
    { id: 5, tags: [2, 1] },
    { tags: [1] },
    'a.tags: missing 2',
  ],
  [f.equalTo({ id: 1 }, { only: ['**.id'] }), { id: 1, n: 2 }, { id: 2 }, 'a.id: expected 1'],
  [
    f.matching({ name: 'Ada' }, { ignoreCase: true }),
    { id: 1, name: 'ADA' },
    { name: 'Bo' },
    'a.name: expected',
  ],
  [f.every(f.atLeast(1)), new Set([1, 2]), [1, 0], 'a[1]: expected atLeast(1), got 0'],
  [f.every(1), new Map([['k', 1]]), [], 'at least one element'],
  [f.every(1), { k: 1 }, { k: 2 }, 'a.k: expected 1'],
  [f.allOf(f.hasLength(3), /^t/), 'tea', 'jam', 'matching /^t/'],
  [f.inOrder([1, f.atLeast(3)]), [0, 1, 2, 3], [3, 1], 'missing atLeast(3) after [1], in [3, 1]'],
  [f.inOrder([1, 1]), [1, 2, 1], [2], 'missing 1, in [2]'],
  [f.json({ b: [1] }), Buffer.from(' {"b": [1]}'), '{"b":[2]}', 'a.b[0]: expected 1, got 2'],
  [f.json(f.anything), 'null', '<html>', 'expected JSON'],
])('%s works in a value, a pattern, a search, under not and in expect', async (matcher, good, bad, said) => {
  for (const [value, verdict] of [
    [good, true],
    [bad, false],
  ]) {
    expect([
      f.isEqual({ a: value }, { a: matcher }),
      f.isEqual(value, f.not(matcher)),
      f.isEqual([value, 0], f.containing(matcher)),
      matcher.asymmetricMatch(value),
    ]).toEqual([verdict, !verdict, verdict, verdict])
  }
  expect((await caught(() => f.assertMatch({ a: bad }, { a: matcher }))).message).toContain(said)
})

test.each([
  () => f.allOf(),
  () => f.every(),
  () => f.inOrder([]),
  () => f.json(),
  () => f.json(undefined),
  () => f.equalTo(),
  () => f.equalTo(1, { witin: 1 }),
  () => f.assertMatch(1, 1, { returning: 1 }),
])('%s has nothing to check, or a wrong option', (call) => expectMisuse(call, /./))

test.each([f.every(1), f.inOrder([1]), f.json({})])(
  'the negation of %s says nothing about a number',
  (matcher) => expectMisuse(() => f.assertEq(5, f.not(matcher)), /says nothing/),
)

test('patterns take options in the place of the message', async () => {
  f.assertMatch({ total: 0.1 + 0.2, id: 1 }, { total: 0.3 }, { within: 0.001 })
  f.assertEq(
    { a: { n: 1.01, name: 'ADA' } },
    { a: f.matching({ n: 1, name: 'Ada' }, { ignoreCase: true }) },
    { within: 0.1 },
  )
  expect(
    (
      await caught(() =>
        f.refuteMatch({ name: 'ADA' }, { name: 'Ada' }, { ignoreCase: true, message: 'why' }),
      )
    ).message,
  ).toMatch(/^why\nValue matches[\s\S]*ignoreCase/)
})
