// Runs both sides of each row of the manual's tables for `expect`, as they are written there.
import { readFileSync } from 'node:fs'
import * as f from 'flow-assert'
import { expect, test, vi } from 'vitest'
import { z } from 'zod'
import { rewritten } from '../support/migrating.js'

const ROWS = ['README.md', 'docs/coming-from.md'].flatMap((page) =>
  Array.from(
    readFileSync(page, 'utf8').matchAll(/^\| `((?:await )?expect[.(].*?)` +\| `(.*?)` +\|(.*)\|$/gm),
    ([, theirs, ours, note]) => [theirs, ours, note.trim()],
  ),
)

class Row {
  id = 1
}
const one = { id: 1 }
const throwing = (error) => () => {
  throw error
}
const rejected = (error) => ({
  get promise() {
    return Promise.reject(error)
  },
})
const calledWithEach = (...values) => {
  const mock = vi.fn()
  for (const value of values) mock(value)
  return mock
}
const values = (...all) => all.map((a) => ({ a }))
const against = (n, ...all) => all.map((a) => ({ a, n }))
const pairs = (...all) => all.map(([a, b]) => ({ a, b }))
const texts = (...parts) => parts.map((part) => ({ text: 'green tea', part, regex: new RegExp(part) }))
const mocks = (given, ...lists) => lists.map((list) => ({ ...given, mock: calledWithEach(...list) }))

/** By row: an input that both accept, one that both refuse, and then any on which they differ. */
const INPUTS = {
  'toBe(b)': pairs([one, one], [one, { id: 1 }]),
  'toEqual(b)': pairs(
    [one, { id: 1 }],
    [one, { id: 2 }],
    [{ x: undefined }, {}],
    [new Row(), one],
    [0, -0],
    ['a', /a/],
  ),
  'toStrictEqual(b)': pairs([one, { id: 1 }], [new Row(), one], [0, -0], ['a', /a/]),
  'toMatchObject(b)': pairs([{ id: 1, n: 2 }, one], [one, { id: 2 }], [one, { id: (id) => id > 0 }]),
  'toHaveLength(n)': against(1, [1], []),
  'toBeDefined()': values(null, undefined),
  'toBeTruthy()': values(1, 0, Promise.resolve()),
  'toContain(part)': texts('tea', 'jam', ''),
  'toThrow(part)': ['disk full', 'offline'].map((text) => ({ fn: throwing(new Error(text)), part: 'disk' })),
  'toHaveBeenCalledTimes(n)': mocks({ n: 1 }, [1], [1, 2]),
  'toHaveBeenCalledWith(a)': mocks({ a: one }, [2, { id: 1 }], [2], [new Row()]),
  'not.toBe(b)': pairs([one, { id: 1 }], [one, one]),
  'not.toEqual(b)': pairs([one, { id: 2 }], [{ x: undefined }, {}]),
  'toBeFalsy()': values(0, 1),
  'toBeUndefined()': values(undefined, null),
  'toBeNull()': values(null, undefined),
  'toBeNaN()': values(Number.NaN, 'a'),
  'toBeNullable()': values(null, 0),
  'toBeOneOf([b, c])': [2, 3].map((a) => ({ a, b: 1, c: 2 })),
  'toBeInstanceOf(Class)': [
    { a: new Row(), Class: Row },
    { a: one, Class: Row },
    { a: 'a', Class: String },
  ],
  "toBeTypeOf('string')": values('a', Object('a')),
  'toBeGreaterThan(n)': against(1, 2, 1),
  'toBeGreaterThanOrEqual(n)': against(1, 1, 0),
  'toBeLessThan(n)': against(1, 0, 1),
  'toBeLessThanOrEqual(n)': against(1, 1, 2),
  'toBeCloseTo(n, 2)': against(0, 0.0049, 0.0051, 0.005),
  'toSatisfy(fn)': [true, false, 1].map((a) => ({ a, fn: (value) => value })),
  'toMatch(regex)': texts('^green', '^tea'),
  'toMatch(part)': texts('tea', 'jam'),
  'not.toMatch(part)': [...texts('jam', 'tea'), { text: 'green \x1b[1mtea', part: 'green tea' }],
  'toContain(a)': [one, { id: 1 }].map((a) => ({ list: [one], a })),
  'toContainEqual(a)': [{ id: 1 }, [one]].map((a) => ({ list: [one], a })),
  "toHaveProperty(['x', 'id'])": values({ x: one }, { x: [one] }),
  "toHaveProperty('x', b)": pairs([{ x: one }, { id: 1 }], [{ x: { id: 1, n: 2 } }, one]),
  "not.toHaveProperty('x')": values(one, { x: undefined }, [{ x: 1 }]),
  'toThrow(Class)': [new RangeError('x'), new Error('x')].map((error) => ({
    fn: throwing(error),
    Class: RangeError,
  })),
  'not.toThrow()': [{ fn: () => 1 }, { fn: throwing(new Error('x')) }],
  'rejects.toThrow(part)': ['disk full', 'offline'].map((text) =>
    Object.assign(rejected(new Error(text)), { part: 'disk' }),
  ),
  'rejects.toEqual(b)': [{ id: 1 }, { id: 1, n: 2 }].map((error) =>
    Object.assign(rejected(error), { b: one }),
  ),
  'resolves.toEqual(b)': [1, 2].map((n) => ({ promise: Promise.resolve(n), b: 1 })),

  'toHaveBeenCalled()': mocks({}, [1], []),
  'toHaveBeenCalledOnce()': mocks({}, [1], [1, 1]),
  'not.toHaveBeenCalled()': mocks({}, [], [1]),
  'not.toHaveBeenCalledWith(a)': mocks({ a: one }, [2], [new Row()]),
  'toHaveBeenCalledExactlyOnceWith(a)': mocks({ a: 1 }, [1], [1, 2]),
  'toHaveBeenNthCalledWith(2, a)': mocks({ a: 'y' }, ['x', 'y'], ['y', 'x']),
  'toHaveBeenLastCalledWith(a)': mocks({ a: 'x' }, ['y', 'x'], ['x', 'y']),
  'any(Class)': [1, 'a'].map((a) => ({ a, Class: Number })),
  'anything()': values(0, null),
  'objectContaining({ x: b })': pairs([{ x: { id: 1 }, y: 2 }, one], [{ x: { id: 1, n: 2 } }, one]),
  'arrayContaining([b, c])': [
    { a: [3, 2, 1], b: 1, c: 2 },
    { a: [1], b: 1, c: 2 },
    { a: [1], b: 1, c: 1 },
  ],
  'stringContaining(part)': ['green tea', 'jam', ['tea']].map((a) => ({ a, part: 'tea' })),
  'stringMatching(regex)': ['tea', 'jam'].map((a) => ({ a, regex: /^t/ })),
  'closeTo(n, 2)': against(0, 0.0049, 0.0051),
  'schemaMatching(schema)': ['a', 1].map((a) => ({ a, schema: z.string() })),
}

const keyOf = (theirs) => theirs.replace(/^(await )?expect(\(\w+\))?\./, '')

async function accepts(code, input) {
  const run = new Function('f', 'expect', 'input', `with (f) with (input) return (async () => { ${code} })()`)
  try {
    await run(f, expect, input)
    return true
  } catch (error) {
    if (error instanceof ReferenceError) throw error
    return false
  }
}

test('every row has its inputs, and the README has ten rows', () => {
  expect(ROWS.map(([theirs]) => keyOf(theirs)).sort()).toEqual(Object.keys(INPUTS).sort())
  expect(readFileSync('README.md', 'utf8').match(/^\| `expect/gm)).toHaveLength(10)
})

test.each(ROWS)('%s is %s', async (theirs, ours, note) => {
  const isMatcher = theirs.startsWith('expect.')
  const codes = isMatcher
    ? [`expect({ a }).toEqual({ a: ${theirs} })`, `assertEq({ a }, { a: ${ours} })`]
    : [theirs, ours]
  const verdicts = []
  for (const input of INPUTS[keyOf(theirs)])
    verdicts.push([await accepts(codes[0], input), await accepts(codes[1], input)])
  const [accepted, refused, ...differing] = verdicts
  expect([accepted, refused]).toEqual([
    [true, true],
    [false, false],
  ])
  expect(differing.filter(([one, other]) => one === other)).toEqual([])
  if (differing.length > 0) expect(note).not.toBe('')
})

const KNOWN = "const part = 'a', regex = /a/, list = [], b = {};"

test.each(ROWS.filter(([theirs]) => !theirs.startsWith('expect.')))(
  'the command writes %s as %s',
  (theirs, ours) => {
    // Only a literal shows that a pattern has no function in it.
    const spelt = (code) =>
      KNOWN + (theirs.includes('toMatchObject') ? code.replace('b)', '{ id: 1 })') : code)
    expect(rewritten(spelt(theirs))).toBe(spelt(ours))
  },
)
