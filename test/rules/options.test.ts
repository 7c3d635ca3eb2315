import { anything, assertEq, assertionFails, differences, isEqual, refuteEq } from 'flow-assert'
import { Temporal } from 'temporal-polyfill'
import { describe, expect, test } from 'vitest'
import { expectMisuse } from '../support/errors.js'

const key = Symbol('key')
const map = (entries) => new Map(Object.entries(entries))
const at = (time) => new Date(`2022-01-02T${time}Z`)
const lower = (text) => text.toLowerCase()
class Account {
  #id
  constructor(id) {
    this.#id = id
  }
  get id() {
    return this.#id
  }
  get plan() {
    return 'free'
  }
  toString() {
    return `account ${this.#id}`
  }
}

// Each row: the options, a value, one that they make equal to it, and one that still differs.
describe.each([
  [{ only: ['a'] }, { a: 1, b: 1 }, { a: 1, c: 2 }, { a: 2, b: 1 }],
  [{ only: 'a.b' }, { a: { b: 1, c: 1 } }, { a: { b: 1 } }, { a: null }],
  [{ only: ['a'] }, { a: { b: 1 } }, { a: { b: 1 }, c: 1 }, { a: { b: 1, c: 1 } }],
  [{ only: ['a'] }, { a: undefined }, { a: undefined, b: 1 }, { b: 1 }],
  [{ only: ['id'] }, [{ id: 1, n: 1 }], [{ id: 1 }], [{ id: 1 }, { id: 2 }]],
  [
    { only: ['id'] },
    new Set([{ id: 1, n: 1 }, { id: 2 }]),
    new Set([{ id: 2 }, { id: 1 }]),
    [{ id: 1 }, { id: 2 }],
  ],
  [{ only: ['id'] }, new Account(1), { id: 1 }, { id: 2 }],
  [{ only: ['items.0.sku'] }, { items: [{ sku: 1 }, { sku: 2 }] }, { items: [{ sku: 1 }] }, { items: [] }],
  [{ only: ['items[1]'] }, { items: [1, 2] }, { items: [0, 2] }, { items: [1, 3] }],
  [
    { only: ['*.net'] },
    { eu: { net: 1, tax: 1 } },
    map({ eu: { net: 1 } }),
    { eu: { net: 1 }, us: { net: 1 } },
  ],
  [{ only: ['a.*'] }, { a: {}, b: 1 }, { a: {} }, { a: 5 }],
  [
    { only: ['*.n'] },
    new Map([[{ k: 1 }, { n: 1, m: 1 }]]),
    new Map([[{ k: 1 }, { n: 1 }]]),
    new Map([[{ k: 2 }, { n: 1 }]]),
  ],
  [
    { only: ['**.id'] },
    { a: [{ id: 1 }, 5], b: [1], c: 1 },
    { a: [{ id: 1 }], b: { x: 1 }, c: [2] },
    { a: [{ id: 1 }], d: [{ id: 2 }] },
  ],
  [{ only: ['**.id'] }, { a: new Account(1) }, { a: { id: 1 } }, { a: new Account(2) }],
  [{ only: ['size'] }, map({ a: 1 }), map({ b: 1 }), map({})],
  [{ only: ['Accept'] }, new Headers({ accept: 'a', date: '1' }), { Accept: 'a' }, new Headers()],
  [{ only: ['a', 'z'], strict: false }, { a: 1 }, { a: 1, b: 1 }, { a: 1, z: 1 }],
  [
    { only: ['a', 'b'], except: ['b'] },
    { a: 1, b: 1 },
    { a: 1, b: 2 },
    { a: 2, b: 1 },
  ],
  [{ only: ['a'], except: ['a.b'] }, { a: { b: 1, c: 1 } }, { a: { b: 2, c: 1 } }, { a: { b: 1, c: 2 } }],
  [{ except: ['id'] }, { id: 1, at: at('03:00') }, { at: at('03:00') }, { id: 1, at: at('04:00') }],
  [{ except: ['id'] }, [{ id: 1, o: { id: 1 } }], [{ id: 2, o: { id: 1 } }], [{ id: 1, o: { id: 2 } }]],
  [
    { except: ['rows.*.id'] },
    { rows: [{ id: 1, o: { id: 1 } }] },
    { rows: [{ o: { id: 1 } }] },
    { rows: [{ id: 1, o: { id: 2 } }] },
  ],
  [
    { except: ['**.id'] },
    { id: 1, o: map({ p: { id: 1, n: 1 } }) },
    { o: map({ p: { n: 1 } }) },
    { o: map({ p: { n: 2 } }) },
  ],
  [{ except: ['**.source', '**.value'] }, [/a/, Object(1)], [/a/, Object(1)], [/b/, Object(1)]],
  [{ except: ['1'] }, ['a', 'b'], ['a'], ['b', 'b']],
  [{ except: [0] }, Uint8Array.of(1, 2), Uint8Array.of(9, 2), Uint8Array.of(1, 3)],
  [{ except: ['a.*'] }, { a: [1], b: 1 }, { a: [2, 3], b: 1 }, { a: {}, b: 1 }],
  [{ except: ['a.*'] }, { a: Uint8Array.of(1) }, { a: Uint8Array.of(2, 3) }, { a: [1] }],
  [{ except: ['a.*'] }, { a: new Set([1]) }, { a: new Set([2, 3]) }, { a: [1] }],
  [{ except: ['a.*'] }, { a: new Map([[{}, 1]]) }, { a: new Map([[[], 2]]) }, { a: {} }],
  [{ except: [['a.b'], key] }, { 'a.b': 1, [key]: 1, a: { b: 1 } }, { a: { b: 1 } }, { a: { b: 2 } }],
  [{ except: [['*']] }, { '*': 1, a: 1 }, { a: 1 }, { a: 2 }],
  [{ except: ['id'] }, map({ id: 1, n: 1 }), map({ n: 1 }), map({ id: 1 })],
  [{ except: ['id'] }, new Account(1), new Account(2), { plan: 'free' }],
  [
    { except: ['date'] },
    new Headers({ date: '1', a: '1' }),
    new Headers({ a: '1' }),
    new Headers({ a: '2' }),
  ],
  [{ ignoreOrder: true }, [1, 1, [2, 3]], [[2, 3], 1, 1], [[3, 2], 1, 1]],
  [{ ignoreOrder: true }, ['x', 'x', 'y'], ['y', 'x', 'x'], ['x', 'y', 'y']],
  [{ ignoreOrder: true }, [1, 2], [2, 1], [2, 1, 1]],
  [{ ignoreOrder: true }, Int8Array.of(1, 2), Int8Array.of(2, 1), Int8Array.of(2, 2)],
  [{ ignoreOrder: 'deep' }, { a: [[1, 2], [3]] }, { a: [[3], [2, 1]] }, { a: [[1, 3], [2]] }],
  [
    { ignoreOrder: ['a'] },
    { a: [[1, 2], 3], b: [1, 2] },
    { a: [3, [1, 2]], b: [1, 2] },
    { a: [[2, 1], 3], b: [1, 2] },
  ],
  [
    { ignoreOrder: ['tags'] },
    [{ tags: [1, 2] }, { tags: [] }],
    [{ tags: [2, 1] }, { tags: [] }],
    [{ tags: [] }, { tags: [1, 2] }],
  ],
  [{ ignoreOrder: false, ignoreCase: false }, ['a', 'b'], ['a', 'b'], ['b', 'a']],
  [{ within: 0.1 }, 1.1, 1, 0.9999999999999999],
  [{ within: 0 }, 0.3, 0.3, 0.1 + 0.2],
  [{ within: 1 }, 2 ** 53, 2 ** 53 - 1, 2 ** 53 + 2],
  [{ within: 1e-9 }, [1e-9, Infinity, Number.NaN], [0, Infinity, Number.NaN], [0, -Infinity, Number.NaN]],
  [{ within: 2n }, [10n ** 30n, 1], [10n ** 30n + 2n, 3], [10n ** 30n + 3n, 1]],
  [{ within: 5 }, [1], [2], [1n]],
  [{ within: 1 }, { n: 1, at: new Date(0) }, { n: 2, at: new Date(0) }, { n: 1, at: new Date(1) }],
  [{ within: 0.5 }, Float32Array.of(1), Float32Array.of(1.5), Float32Array.of(2)],
  [{ within: 1 }, new Map([[1, 1]]), new Map([[1, 2]]), new Map([[2, 1]])],
  [
    { within: 1 },
    new Map([
      [[1], 1],
      [[5], 5],
    ]),
    new Map([
      [[5], 6],
      [[1], 2],
    ]),
    new Map([
      [[2], 1],
      [[5], 5],
    ]),
  ],
  [{ within: [10, 'minutes'] }, at('03:00'), at('03:10'), at('03:10:00.001')],
  [
    { within: { hour: 1, minutes: 30 } },
    { t: at('03:00'), n: 1 },
    { t: '2022-01-02 04:30', n: 1 },
    { t: at('03:00'), n: 2 },
  ],
  [
    { within: [1, 'nanosecond'] },
    '2022-01-02T03:00:00.000000001Z',
    at('03:00'),
    '2022-01-02T03:00:00.000000003Z',
  ],
  [
    { within: [1.5, 'seconds'] },
    { toDate: () => at('03:00') },
    Temporal.Instant.from('2022-01-02T03:00:01.5Z'),
    { toJSDate: () => at('03:00:02') },
  ],
  [{ within: [1, 'week'] }, 'soon', 'soon', 'later'],
  [{ whitespace: 'trim' }, { a: ' x y\n' }, { a: 'x y' }, { a: 'x  y' }],
  [{ whitespace: 'squish' }, 'x\r\n\u00a0y ', 'x y', 'xy'],
  [{ ignoreCase: true }, ['Straße', 'ΟΔΟΣ'], ['STRASSE', 'οδοσ'], ['Strase', 'οδοσ']],
  [{ ignoreCase: true }, { a: 'x' }, { a: 'X' }, { A: 'x' }],
  [{ ignoreCase: true }, [/a/], [/a/], [/A/]],
  [{ apply: lower }, 'A', 'a', 'b'],
  [{ apply: [lower, (text) => text[0]] }, 'Ab', 'ac', 'bb'],
  [{ map: lower }, ['A'], ['a'], ['b']],
  [{ map: [String, lower] }, new Set(['A', 1]), new Set(['1', 'a']), null],
  [{ apply: Object.keys, map: lower, ignoreOrder: true }, { A: 1, b: 1 }, { B: 2, a: 2 }, { a: 1 }],
  [
    { compare: (a, b) => (typeof a === 'number' ? a % 2 === b % 2 : undefined) },
    { n: 1, s: 'a' },
    { n: 3, s: 'a' },
    { n: 1, s: 'b' },
  ],
  [{ ignoreOrder: true, within: 1 }, [2, 1], [2, 3], [3, 3]],
  [
    { ignoreOrder: true, within: [1, 'minute'] },
    [at('03:02'), at('03:01')],
    [at('03:02'), at('03:03')],
    [at('03:03'), at('03:03')],
  ],
  [
    { ignoreOrder: true, only: ['o.id'] },
    [{ o: { id: 1 }, n: 1 }, { o: new Account(2) }],
    [{ o: { id: 2 } }, { o: { id: 1 } }],
    [{ o: { id: 1 } }, { o: { id: 1 } }],
  ],
  [
    { ignoreOrder: 'deep', only: ['l.id'] },
    [{ l: [{ id: 1 }, { id: 2 }] }, { l: [] }],
    [{ l: [] }, { l: [{ id: 2, n: 1 }, { id: 1 }] }],
    [{ l: [] }, { l: [] }],
  ],
  [
    { ignoreOrder: 'deep', except: ['**.id'], within: 0.1, whitespace: 'squish', ignoreCase: true },
    {
      rows: [
        { id: 1, name: 'Green  Tea', sizes: [1, 2] },
        { id: 2, name: 'Jam', sizes: [] },
      ],
    },
    {
      rows: [
        { name: 'jam ', sizes: [] },
        { id: 9, name: 'green tea', sizes: [2.1, 0.9] },
      ],
    },
    {
      rows: [
        { name: 'jam ', sizes: [] },
        { id: 9, name: 'green tea', sizes: [2.2, 0.9] },
      ],
    },
  ],
])('%# %o', (options, value, equal, different) => {
  test('excuses what it should, in both argument orders', () => {
    expect(assertEq(value, equal, options)).toBe(value)
    expect([isEqual(equal, value, options), differences(value, equal, options)]).toEqual([true, []])
    assertionFails('Values are equal', () => refuteEq(value, equal, options))
  })

  test('and nothing else', () => {
    assertionFails(/^Values differ/, { left: (left) => left === value }, () =>
      assertEq(value, different, options),
    )
    expect([isEqual(value, different, options), isEqual(different, value, options)]).toEqual([false, false])
  })
})

test("only: 'expectedKeys' applies at any depth and to each row, and runs no predicates", () => {
  const only = { only: 'expectedKeys' }
  expect(isEqual([{ a: { b: 1, c: 1 }, d: new Account(1) }], [{ a: { b: 1 }, d: { id: 1 } }], only)).toBe(
    true,
  )
  expect(isEqual({ a: 1 }, { a: 1, b: undefined }, only)).toBe(false)
  expect(isEqual({ a: 1 }, { a: () => true }, only)).toBe(false)
  expect(isEqual([{ a: 1, b: 1 }, { a: 2 }], [{ a: 2 }, { a: 1 }], { ...only, ignoreOrder: true })).toBe(true)
})

test.each([
  ['nmae', { a: 1 }],
  ['a.b', { a: null }],
  ['a.*', { a: 1 }],
  ['id', [{ id: 1 }, {}]],
  ['a.3', { a: [1] }],
  ['**.nmae', { a: [{ b: 1 }] }],
  ['toString', {}],
  ['constructor', {}],
])('the path %s of only fails when neither side has it, even in a refutation', (path, value) => {
  assertionFails(/neither side has this path/, () => assertEq(value, value, { only: [path] }))
  assertionFails(/neither side has this path/, () => refuteEq(value, value, { only: [path] }))
  expect(isEqual(value, value, { only: [path], strict: false })).toBe(true)
})

test('a matcher on the way to a path decides, and a missing key does not satisfy it', () => {
  expect(isEqual({ a: 1 }, { a: anything }, { only: ['a.b'] })).toBe(true)
  expect(isEqual({}, { a: anything }, { only: ['a.b'] })).toBe(false)
})

test('text rules apply under a regex too', () => {
  expect([
    isEqual(' Tea ', /^TEA$/, { whitespace: 'trim', ignoreCase: true }),
    isEqual(' Tea', /^tea/, { whitespace: 'trim' }),
  ]).toEqual([true, false])
})

test('compare is asked even about identical values', () => {
  const value = { n: 1 }
  assertionFails(/`compare` said no/, () =>
    assertEq(value, value, { compare: (a) => (a === 1 ? false : undefined) }),
  )
})

test('transforms leave matchers alone', () => {
  expect(isEqual(['A', 'B'], ['a', anything], { map: lower })).toBe(true)
})

test('a skipped getter is not read', () => {
  const value = {
    a: 1,
    get b() {
      throw new Error('read')
    },
  }
  expect(isEqual(value, { a: 1, b: 2 }, { except: ['b'] })).toBe(true)
})

test('returning and message', () => {
  expect([assertEq(1, 1, { returning: 'x' }), refuteEq(1, 2, { returning: undefined })]).toEqual([
    'x',
    undefined,
  ])
  assertionFails('totals\\n\\u001b\nValues differ\n  expected 2, got 1', () =>
    assertEq(1, 2, { message: 'totals\n\x1b' }),
  )
})

test.each([
  [{ ignoreOrdre: true }, /^assertEq: unknown option "ignoreOrdre". Did you mean "ignoreOrder"\?/],
  [{ zzzzzzzz: true }, /"zzzzzzzz". Choose from: only/],
  [null, /options must be an object/],
  [5, /options must be an object/],
  [{ only: [] }, /compares nothing/],
  [{ only: ['a..b'] }, /empty key/],
  [{ only: [[]] }, /a path in only/],
  [{ only: 'expectedKeys' }, /expected value is empty/, { a: 1 }, {}],
  [{ except: [null] }, /a path in except/],
  [{ except: ['**'] }, /leaves nothing/],
  [{ except: ['**.*'] }, /leaves nothing/],
  [{ except: ['0.id'], ignoreOrder: true }, /names a position/],
  [{ strict: 'no' }, /true or false/],
  [{ within: -1 }, /zero or more/],
  [{ within: Number.NaN }, /finite/],
  [{ within: Infinity }, /finite/],
  [{ within: '1' }, /within must be/],
  [{ within: [1, 'months'] }, /unknown unit "months"/],
  [{ within: [-1, 'days'] }, /zero or more/],
  [{ within: {} }, /a duration such as/],
  [{ whitespace: true }, /'trim' or 'squish'/],
  [{ compare: 1 }, /compare must be a function/],
  [{ compare: () => 1 }, /compare returned 1, not a boolean/],
  [{ compare: async () => true }, /cannot be async/],
  [{ apply: [1] }, /apply must be a function/],
  [{ apply: () => {} }, /everything into undefined/],
  [{ apply: async (x) => x }, /await/],
  [{ map: (row) => row.typo }, /everything into undefined/],
  [{ map: String }, /map needs lists or sets/, 1, 1],
  [{ message: 1 }, /message must be a string/],
  [{ ignoreOrder: true }, /ignoreOrder cannot apply to an object and an object/, {}, {}],
  [{ ignoreOrder: 'deep' }, /cannot apply/, 'a', 'a'],
  [{ except: ['a'] }, /cannot apply/, 1n, 1n],
  [{ whitespace: 'trim' }, /cannot apply to 1 and 1/, 1, 1],
  [{ ignoreCase: true }, /cannot apply/, new Date(0), new Date(0)],
  [{ within: 1 }, /give a duration/, new Date(0), new Date(0)],
  [{ within: [1, 'day'] }, /give a plain number/, 1, 1],
])('%# %o is refused', async (options, message, actual = [{ id: 1 }], expected = [{ id: 1 }]) => {
  await expectMisuse(() => assertEq(actual, expected, options), message)
  await expectMisuse(() => refuteEq(actual, expected, options), /^refuteEq: /)
})

test('an option that suits one side leaves the other to differ', () => {
  assertionFails(/expected \[1\], got null/, () => assertEq(null, [1], { ignoreOrder: true }))
})

test.each([
  [() => assertEq(1), /too few. Call it as assertEq\(actual, expected, options\?\)/],
  [() => assertEq(1, 1, {}, 1), /too many/],
  [() => assertEq(Promise.reject(new Error('x')), 1), /forget `await`/],
  [() => refuteEq(1, Promise.resolve(1)), /forget `await`/],
  [() => isEqual(Promise.resolve(1), 1), /forget `await`/],
  [() => isEqual(1, 1, { returning: 1 }), /unknown option/],
])('%s is refused', (call, message) => expectMisuse(call, message))
