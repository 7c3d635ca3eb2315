import * as f from 'flow-assert'
import { format } from 'pretty-format'
import { expect, test } from 'vitest'
import { rewritten } from '../../../support/migrating.js'

class User {
  name = 'Ada'
  get initial() {
    return 'A'
  }
}

/** Both runners print a snapshot with these options, and indent it. */
function snapshotOf(value, more) {
  const text = format(value, {
    escapeString: false,
    escapeRegex: true,
    printBasicPrototype: false,
    printFunctionName: false,
    ...more,
  })
  return `\`${(text.includes('\n') ? `\n${text.replace(/^(?=.)/gm, '    ')}\n  ` : text).replace(/[`\\]|\$\{/g, '\\$&')}\``
}

const passes = (code, value) => {
  try {
    new Function('f', 'value', `with (f) ${code}`)(f, value)
    return true
  } catch (error) {
    if (error.name !== 'AssertionError') throw error
    return false
  }
}

test.each([
  [
    { a: [1, -2.5, 1e21, 3n, null, undefined, Number.NaN], 'b c': {}, d: [] },
    { a: [], 'b c': {}, d: [] },
  ],
  ['one "two",\n  three\\', 'one'],
  [
    { a: 'x\n"y"\n', b: ['"', ''] },
    { a: 'x', b: ['"', ''] },
  ],
  [
    [new Date(0), /a\.b/g, -0],
    [new Date(0), 'a.b', -0],
  ],
  [
    new Map([
      [{ a: 1 }, new Set(['b'])],
      ['c', 2],
    ]),
    new Map(),
  ],
  [[new User()], [{ name: 'Ada' }]],
  [
    { a: new TypeError('[\n  "b",\n  1\n]'), c() {} },
    { a: new Error('[\n  "b",\n  1\n]'), c() {} },
  ],
  [Uint8Array.of(1), [1]],
])('the snapshot of %o says that value', (value, other) => {
  for (const options of [{}, { printBasicPrototype: true }]) {
    const code = rewritten(`expect(value).toMatchInlineSnapshot(${snapshotOf(value, options)})`)
    expect([passes(code, value), passes(code, other)], code).toEqual([true, false])
  }
})

const cycle = { a: 'a' }
cycle.b = cycle

test.each([[cycle], [['a', Symbol('b'), 'c']], [new Headers()], [Buffer.from('a')], [Array(1)]])(
  'that of %o is left',
  (value) => {
    expect(rewritten(`expect(value).toMatchInlineSnapshot(${snapshotOf(value)})`)).toBeUndefined()
  },
)

test.each([
  [
    'expect(a).toThrowErrorMatchingInlineSnapshot(`[TypeError: b]`)',
    "assertThrows(a, recorded({ name: 'TypeError', message: 'b' }))",
  ],
  [
    'await expect(a).rejects.toThrowErrorMatchingInlineSnapshot(`"b"`)',
    "await assertRejects(a, recorded('b'))",
  ],
  ['await expect(a).resolves.toMatchInlineSnapshot(`1`)', 'assertEq(await a, recorded(1))'],
  ['expect(a).toThrowErrorMatchingInlineSnapshot(`1`)', undefined],
  ['expect(a).toMatchInlineSnapshot({ b: 1 }, `{}`)', undefined],
  ['expect.addSnapshotSerializer(b); expect(a).toMatchInlineSnapshot(`1`)', undefined],
])('%s becomes %s', (before, after) => {
  expect(rewritten(before)).toBe(after)
})
