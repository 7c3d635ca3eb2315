import Decimal from 'decimal.js'
import * as f from 'flow-assert'
import { JSDOM } from 'jsdom'
import { expect, test } from 'vitest'
import { caught } from '../../support/errors.js'
import { recordedAfter } from '../../support/updating.js'

class NotFound extends Error {}
class Ok {
  value = 1
}
class Err {
  value = 1
}
const [A, B] = ['3f2c8a9e-1b4d-4c6f-8a2e-5d7b9c1e3f40', '9d1e7b3a-6c2f-4e8d-b1a5-0f4c8e2a6d73']
const node = (html) => new JSDOM(html, { url: 'http://shop.test' }).window.document.body.firstChild
/** A `textBlock` of these lines, in which `<…>` is a hole. */
const block = (...lines) =>
  `f.textBlock\`\n${lines.map((line) => `  ${line.replace(/<(f\..*?\)|\/.*?\/|mine\.n)>/g, (_, hole) => `\${${hole}}`)}\n`).join('')}\``

const updated = (written, actual, options, assertion = f.assertEq) =>
  recordedAfter(written, [actual], 'assertion(value, $, options)', {
    assertion,
    options,
    mine: { n: 1 },
    NotFound,
    Ok,
  })

class User {
  #password = 'made-up-SECRET'
  name = 'Ada'
  get password() {
    return this.#password
  }
}
class Money {
  #cents = 5
  get cents() {
    return this.#cents
  }
}
const cycle = { list: [] }
cycle.list.push(cycle)

test.each([
  ['', new Money(), "f.instanceOf('Money', { cents: 5 })"],
  ["[{ name: 'Eve' }]", [new User(), new User()], "[{ name: 'Ada' }, { name: 'Ada' }]"],
  ['', [-0, 10n, Symbol.for('a')], "[-0, 10n, Symbol.for('a')]"],
  ['[/b/, /b/]', [/a/g, /é/], "[/a/g, new RegExp('é', '')]"],
  ["f.instanceOf('Ok', { value: 2 })", new Err(), "f.instanceOf('Err', { value: 1 })"],
  ['f.instanceOf(Ok, { value: 2 })', new Ok(), 'f.instanceOf(Ok, { value: 1 })'],
  ['f.matching({ a: 1 })', { a: 2, b: 3 }, 'f.matching({ a: 2 })'],
  ["f.allOf(f.instanceOf('Ok'), { value: 2 })", new Ok(), "f.allOf(f.instanceOf('Ok'), { value: 1 })"],
  ["new NotFound('a')", new NotFound('b'), "new NotFound('b')"],
  ["[new NotFound('a')]", [new NotFound('b')], "[new NotFound('b')]"],
  ['', new Headers({ ETag: 'a' }), "{ etag: 'a' }"],
  [
    '',
    node('<p id="a" class="b">x<br><!--y--></p>'),
    block('<p class="b" id="a">', '  x', '  <br>', '  <!--y-->', '</p>'),
  ],
  ['', '  a\n  b', block('\\x20 a', '  b')],
  ['`a\nb`', 'a\nc', '`a\nc`'],
  [block('a </\\d+/> b', 'c <mine.n>'), 'new\na 12 x\nd 1', block('new', 'a </\\d+/> x', 'd <mine.n>')],
  [block('a <mine.n>', 'b'), 'x 1\nb', block('x <mine.n>', 'b')],
  [block('a', `b <f.varying('${A}')>`, 'c'), 'a\nc', block('a', 'c')],
  [block(`open <f.varying('${A}')>`, 'c'), `paid:${B}\nc`, block(`paid:<f.varying('${A}')>`, 'c')],
  ['[\n  1, // one\n  2, // two\n]', [2], '[\n  2, // two\n]'],
  ['[1, 2 /* two */]', [1], '[1]'],
  ['{ a: 1 /* x */ }', { a: 2 }, '{ a: 2 /* x */ }'],
  ["{ a: '//', b: (1) }", { b: 2 }, '{ b: (2) }'],
  [
    '[{ id: f.atLeast(1), n: 1 }]',
    [
      { id: 5, n: 1 },
      { id: 6, n: 2 },
      { id: 0, n: 3 },
    ],
    '[{ id: f.atLeast(1), n: 1 }, { id: f.atLeast(1), n: 2 }, { id: 0, n: 3 }]',
  ],
  [
    `[{ id: f.varying('${A}'), n: 1 }]`,
    [
      { id: A, n: 1 },
      { id: B, n: 2 },
    ],
    `[{ id: f.varying('${A}'), n: 1 }, { id: f.varying('${B}'), n: 2 }]`,
  ],
  [`[{ id: f.varying('${A}'), n: 1 }, { n: 2 }]`, [{ n: 2 }], '[{ n: 2 }]'],
  [
    `[f.instanceOf('Ok', { value: f.varying(7) })]`,
    [new Ok(), new Ok()],
    `[f.instanceOf('Ok', { value: f.varying(7) }), f.instanceOf('Ok', { value: f.varying(7) })]`,
  ],
  ["[new RegExp('b')]", [/a/], '[/a/]'],
  ['[new Uint8Array([1]).buffer, null]', [null], '[null]'],
  ['{ a: [...[1]], b: 1 }', { a: [1], b: null }, '{ a: [...[1]], b: null }'],
  ['', new ArrayBuffer(1), 'new Uint8Array([0]).buffer'],
  [
    '',
    Object.assign(new TypeError('x'), { code: 1 }),
    "{\n  name: 'TypeError',\n  message: 'x',\n  code: 1,\n}",
  ],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this text must not become code
  ['', "it's\n${a} \n", "f.textBlock`\n  it's\n  \\${a}\\x20\n\n`"],
  ['', { text: 'a'.repeat(70), list: [1, 2] }, `{\n  text: '${'a'.repeat(70)}',\n  list: [1, 2],\n}`],
  ['', { id: 1, a: { b: 1, c: undefined } }, '{ a: { b: 1 } }', { except: ['id'], ignoreUndefined: true }],
  ['', { id: 1, a: [new User()] }, "{ a: [{ name: 'Ada' }] }", { only: ['a.name'] }],
  ['{ a: 1_000, b: 1, d: 4 }', { a: 1000, c: 3, d: 5 }, '{ a: 1_000, c: 3, d: 5 }'],
  ['{\n\ta: 1, // one\n\tb: 2 // two\n}', { b: 2, c: 3 }, '{\n\t// one\n\tb: 2, // two\n\tc: 3\n}'],
  ['{ ...mine, a: 1 }', { n: 1, a: 2 }, '{ ...mine, a: 2 }'],
  ['{ a: 1.01, b: 1 }', { a: 1, b: 2 }, '{ a: 1.01, b: 2 }', { within: 0.1 }],
  ['{ a: /x/, b: 1 }', { a: 'xy', b: 2 }, '{ a: /x/, b: 2 }'],
  ['[0x1, 0x2, 0x3]', [3, 1, 2, 4], '[0x3, 0x1, 0x2, 4]'],
  ['[0x1, 0x2, 0x3]', [4, 3, 1], '[0x1, 4, 0x3]', { ignoreOrder: true }],
  [
    '[{ id: 1, n: f.anything }, { id: 2 }]',
    [
      { id: 0, m: 0 },
      { id: 1, n: 5, m: 1 },
    ],
    '[{ id: 0, m: 0 }, { id: 1, n: f.anything, m: 1 }]',
  ],
  [
    "new Map([['a', f.anything], ['b', 1]])",
    new Map(Object.entries({ b: 2, a: 0, c: 3 })),
    "new Map([['a', f.anything], ['b', 2], ['c', 3]])",
  ],
  ['new Set([0x1, 2])', new Set([1]), 'new Set([0x1])'],
  ['[1 /* why */]', 'a', "/* why */ 'a'"],
  ['{ a: 1 }', {}, '{}'],
  [
    '[{ id: 1 }]',
    [
      { id: 1, n: 1 },
      { id: 2, n: 2 },
    ],
    '[{ id: 1 }, { id: 2 }]',
    undefined,
    f.assertMatch,
  ],
])('recorded(%s), row %#', async (written, actual, result, options, assertion) => {
  expect(await updated(written, actual, options, assertion)).toBe(result)
})

test.each([
  ['[new Date()]', [new Date(0)], /by hand/],
  ['', { a: [() => {}] }, /a\[0\] is a function/],
  ['', cycle, /list\[0\] is a cycle/],
  ['', { a: new Blob([]) }, /a is an instance of Blob/],
  ['', { a: new Decimal(1) }, /a is an instance of Decimal/],
  ['', { [Symbol('a')]: 1 }, /under a symbol/],
  ['{ a: { text: 1 } }', { a: { text: 'made-up-SECRET', toJSON: () => '***' } }, /a is a secret/],
  ['', Array.from({ length: 1000 }, () => 'a'.repeat(50)), /1,000 lines/],
  ['{ a: f.atLeast(1), b: 1 }', { a: 0, b: 2 }, /a differs from f\.atLeast\(1\)/],
  ['{ mine }', { mine: { n: 2 } }, /mine differs from mine/],
  [`{ a: f.varying('${A}') }`, { a: 'tea' }, /a differs from f\.varying/],
  [`[f.varying('${A}'), f.varying('${A}')]`, [A, B], /still fail|nothing that fits/],
  ['f.instanceOf(Ok, { value: 1 })', new Err(), /differs from f\.instanceOf\(Ok/],
  ["new NotFound('a')", new Error('a'), /differs from new NotFound/],
  [block(`a <f.varying('${A}')>`, 'b'), 'a tea\nb', /no certain place for the hole/],
  ['{ a: /x/ }', { a: 'y' }, /a differs from \/x\//],
  ['{ a: f.anything, b: 1 }', { b: 1 }, /a is missing/],
  ['[f.anything]', [], /has nothing that fits f\.anything/],
  ['{ ...mine, a: 1 }', { n: 2, a: 1 }, /would still fail/],
  ['[1]', [2], /`apply` and `map`/, { map: Math.abs }],
  ['{ a: 1 }', { b: 1 }, /none of the pattern's keys/, undefined, f.assertMatch],
  [
    '1',
    2,
    /inside a poll/,
    undefined,
    (actual, expected) => f.assertionFails(/never/, () => f.assertEq(actual, expected)),
  ],
])('recorded(%s) of %o is left, and says why', async (written, actual, reason, options, assertion) => {
  const error = await caught(() => updated(written, actual, options, assertion))
  expect((error.cause ?? error).message).toMatch(reason)
  expect(error.message).not.toMatch('made-up-SECRET')
})

test('a long list that was shuffled and grew keeps the matcher of each row', async () => {
  const ids = Array.from({ length: 400 }, (_, id) => id)
  const written = `[${ids.map((id) => `{ id: ${id}, n: f.atLeast(${id}) }`).join(', ')}]`
  const rows = [...ids, 400].map((id) => (id * 7) % 401).map((id) => ({ id, n: id + 1 }))
  const result = await updated(written, rows)
  expect(ids.filter((id) => !result.includes(`{ id: ${id}, n: f.atLeast(${id}) }`))).toEqual([])
  expect(result.match(/(?<=id: )\d+/g).map(Number)).toEqual(rows.map(({ id }) => id))
})

test.each([
  ['text', () => 'a'.repeat(10_000_000)],
  ['byte array', () => new Uint8Array(1_000_000)],
  ['list', () => Array(1_000_000).fill(0)],
])('a huge %s is not written', async (_, make) => {
  expect((await caught(() => updated('', make()))).message).toContain('Record a part of it')
})
