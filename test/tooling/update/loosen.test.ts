import { expect, test } from 'vitest'
import { caught } from '../../support/errors.js'
import { recordedAfter, run } from '../../support/updating.js'

const [A, B, C, D] = [...'1234'].map((digit) => `3f2c8a9e-1b4d-4c6f-8a2e-5d7b9c1e3f4${digit}`)
const short = (text) =>
  text
    .replaceAll('f.', '')
    .replaceAll(A.slice(0, -1), '#')
    .replace(/\$\{(.*?)\}/g, '<$1>')
    .replace(/\s+/g, ' ')

test.each([
  [{ a: 1, b: 5 }, { b: 5, a: 2 }, '{ a: varying(1), b: 5 }'],
  [[1n, new Date(0)], [2n, new Date(1)], "[ varying(1n), varying(new Date('1970-01-01T00:00:00.000Z')), ]"],
  [[A, A, A], [B, B, C], "[ varying('#1'), varying('#1'), varying('#3'), ]"],
  [`Order ${A} is paid`, `Order ${B} is paid`, "textBlock`Order <varying('#1')> is paid`"],
  ['took 12ms', 'took 7ms', 'textBlock`took <varying(12)>ms`'],
  ['12', '7', 'textBlock`<varying(12)>`'],
  ['http://127.0.0.1:4001/a', 'http://127.0.0.1:50/a', 'textBlock`http://127.0.0.1:<varying(4001)>/a`'],
  ['key ab-cd', 'key x-yzw', "textBlock`key <varying('ab-cd')>`"],
  ['key -ab', 'key ab', "textBlock`key <varying('-ab')>`"],
  ['at 10:00:01', 'at 10:00:02', "textBlock`at <varying('10:00:01')>`"],
  [
    new Error('no 1'),
    new Error('no 2'),
    "instanceOf('Error', { name: 'Error', message: textBlock`no <varying(1)>`, })",
  ],
  [
    new URL('http://a.test:1'),
    new URL('http://a.test:2'),
    "instanceOf('URL', { href: textBlock`http://a.test:<varying(1)>/`, })",
  ],
  [new Set(['a', 'b']), new Set(['b', 'a']), "new Set(['a', 'b'])"],
  [
    new Map([
      [A, 'x'],
      [B, 'y'],
    ]),
    new Map([
      [D, 'y'],
      [C, 'x'],
    ]),
    "new Map([ [varying('#1'), 'x'], [varying('#2'), 'y'], ])",
  ],
])('%o and %o are written as %s', async (one, other, wanted) => {
  const written = await recordedAfter('', [one, other])
  expect(short(written)).toBe(wanted)
  for (const value of [one, other]) run(`f.assertEq(value, f.recorded(${written}))`, { value })
})

test.each([
  ['', true, false, /another kind or shape/],
  ['', [1], [1, 2], /another kind or shape/],
  ['', { a: 1 }, { a: '1' }, /a is of another kind/],
  ['', A, 'tea', /another kind/],
  ['', '', 'a', /text in one run/],
  ['', 'a\nb', 'a', /number of lines/],
  ['', 'a\nb', 'b\na', /lines in another order/],
  ['', ['a', 'b'], ['b', 'a'], /items in another order/],
  ['2', 2, 3, /held in one run/],
  ['{ a: 2, b: 1 }', { a: 2, b: 5 }, { a: 3, b: 5 }, /held in one run/],
])('recorded(%s) of %o and %o is flaky', async (written, one, other, reason) => {
  expect((await caught(() => recordedAfter(written, [one, other]))).message).toMatch(reason)
})

test.each([
  () => new Date(),
  () => Date.now(),
  () => new Date().toISOString(),
  () => new Headers({ date: new Date().toUTCString() }),
  () => new Error(`late at ${new Date().toISOString()}`),
])('%s is a time from this run', async (now) => {
  expect(await recordedAfter('', [now()])).toMatch('varying(')
})
