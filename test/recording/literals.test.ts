import { assertEq, instanceOf, recorded, textBlock } from 'flow-assert'
import { expect, test } from 'vitest'
import { PLAIN_STYLE, printCode } from '../../src/recording/print.js'

function messageFor(value, options) {
  try {
    assertEq(value, recorded(), options)
  } catch (error) {
    return error.message
  }
}
const wouldWrite = (value, options) =>
  /recorded\(([\s\S]*)\)\n {2}To write/.exec(messageFor(value, options))?.[1]

test.each(
  [
    -0,
    Number.NaN,
    -Infinity,
    10n,
    null,
    undefined,
    true,
    Symbol.for('tag'),
    "it's",
    'say "a"',
    'both \' and "',
    'one \ntwo',
    new Date(0),
    new Date(Number.NaN),
    /a\/b/g,
    new URL('http://shop.test/'),
    new URLSearchParams('a=1'),
    new Set(),
    new Set([1]),
    new Map(),
    new Map([[1, 'a']]),
    new Map([
      [1, 'a'],
      [2, 'b'],
    ]),
    new Map([
      [{ a: 1 }, 1],
      ['b', [2]],
    ]),
    Uint8Array.of(),
    Uint8Array.of(1),
    BigInt64Array.of(1n),
    Float64Array.of(0.5),
    Buffer.from('text'),
    Buffer.of(255, 0),
    Uint8Array.of(1).buffer,
    new RangeError('far'),
    new Error('outer', { cause: new Error('inner') }),
    Object.assign(new Error('coded'), { code: 1 }),
    Array(2),
    {},
    { 'a-b': 1, 7: 2 },
    JSON.parse('{ "__proto__": 1 }'),
    Array.from({ length: 60 }, (_, at) => at),
    Array.from({ length: 5 }, (_, id) => ({ id, name: 'a long enough name' })),
    new Set(['a long text that fills a part of the line', 'and another that fills the rest of it']),
    {
      nested: { text: 'a long text that fills a part of the line', more: 'and another that fills the rest' },
    },
  ].map((value) => [value]),
)('what would be written for %o passes', (value) => {
  // The failure indents each line that it shows.
  const code = wouldWrite(value).replaceAll('\n    ', '\n')
  assertEq(value, recorded(new Function('instanceOf', 'textBlock', `return ${code}`)(instanceOf, textBlock)))
})

test('an entry of a map that an option excuses is not written', () => {
  expect(
    wouldWrite(
      new Map([
        ['id', 1],
        ['qty', 2],
      ]),
      { except: ['id'] },
    ),
  ).toBe("new Map([['qty', 2]])")
})

const cycle = { a: [] }
cycle.a.push(cycle)

test.each([
  [{ a: () => {} }],
  [{ a: Symbol('local') }],
  [{ a: new Blob([]) }],

  [{ a: Promise.resolve() }],
  [{ a: new WeakMap() }],
  [{ a: { [Symbol('key')]: 1 } }],
  [{ a: Object(1) }],
  [{ a: { text: 'made up', toJSON: () => '[redacted]' } }],
  [cycle],
])('%o is refused with its path', (value) => {
  expect(messageFor(value)).toMatch(/Not written: a\b/)
})

test("code takes the file's quotes, types and names", () => {
  const code = {
    callee: 'Map',
    isNew: true,
    types: '<unknown, unknown>',
    args: [{ items: [{ text: 'a' }, { text: 'a"' }] }],
  }
  const style = { ...PLAIN_STYLE, quote: '"', isTyped: true, hides: (name) => name === 'Map' }
  expect(printCode(code, style)).toBe(`new globalThis.Map<unknown, unknown>(["a", 'a"'])`)
})
