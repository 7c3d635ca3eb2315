// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the texts are source code
import { expect, test } from 'vitest'
import { migrated, rewritten } from '../../../support/migrating.js'

test.each([
  ['expect(a).toContain(`${b}c`)', 'assertContains(a, `${b}c`)'],
  ['expect(a).toContain(`c`)', 'assertContains(a, `c`)'],
  ["expect(a).toContain('b' + c)", "assertContains(a, 'b' + c)"],
  ['expect(a).toContain(typeof b)', 'assertContains(a, typeof b)'],
  ['expect(a).toContain(!b)', 'assertContains(a, !b)'],
  ['expect(a).toContain(1n)', 'assertContains(a, 1n)'],
  ['expect(a).toContain(class {})', 'assertContains(a, sameAs(class {}))'],
  ['expect(JSON.stringify(a)).toContain(b)', 'assertContains(JSON.stringify(a), b)'],
  ['expect(Object.keys(a)).toContain(b)', 'assertContains(Object.keys(a), sameAs(b))'],
  ['expect(a).toMatch(RegExp(b))', 'assertMatch(a, RegExp(b))'],
  ['expect(a).toMatch(new RegExp(b))', 'assertMatch(a, new RegExp(b))'],
  ['expect(a).toThrow(z.ZodError)', 'assertThrows(a, z.ZodError)'],
  ['expect(a).toSatisfy(function () {})', 'assertMatch(a, function () {})'],
  ['await expect(a).resolves.toEqual([-1, `b`, { [c]: d }])', 'assertEq(await a, [-1, `b`, { [c]: d }])'],
  ['await expect(a).resolves.toEqual(new Date(5))', 'assertEq(await a, new Date(5))'],
  ['await expect(a).resolves.toEqual(expect.any(B))', 'assertEq(await a, expect.any(B))'],
  ["await expect(a, 'why').resolves.toBe(1)", "assertSame(await a, 1, 'why')"],
  ['await expect(a).toEqual(1)', 'await assertEq(a, 1)'],
  ['void expect(a).toEqual(1)', 'void assertEq(a, 1)'],
  ['test(a, () => (expect(b).toBe(1)))', 'test(a, () => { (assertSame(b, 1)) })'],
])('%s becomes %s', (before, after) => {
  expect(rewritten(before)).toBe(after)
})

test.each([
  'expect(a).toContain(b + c)',
  'expect(a).toContain(-b)',
  'expect(a).toEqual({ ...{ b: /c/ } })',
  'expect(a).toEqual(b ? 1 : /c/)',
  'expect(a).toEqual(b ?? /c/)',
  'expect(a).toEqual(new Map([[1, /c/]]))',
  'expect(a).toBe(...b)',
  'expect(a).toBe()',
  'expect(a).toBe(expect.anything())',
  'expect().toBe(1)',
  'expect(a).toBeCloseTo(1, b)',
  'expect(a).toBeOneOf(b)',
  'expect(a).toHaveProperty(b)',
  'expect(a).toHaveBeenNthCalledWith(b)',
  'expect(a).not.toHaveBeenCalledWith(...b)',
  'expect(async () => {}).not.toThrow()',
  'expect(a).toMatchObject(1)',
  'await expect(a).resolves.toEqual(`${b}`)',
  'await expect(a).resolves.toThrow()',
  'await expect(1).resolves.toBe(1)',
  'test(a, () => b && expect(c).toBe(1))',
  'function a() { if (b) return expect(c).toBe(1) }',
  'jasmine.clock(); expect(a).toBe(1)',
])('%s is left', (text) => {
  expect(migrated(text)).toMatchObject({ text, left: [{ line: 1 }] })
})

test('a check whose failure may be the expected error is left', () => {
  expect(rewritten('expect(() => { expect(a).toBe(1) }).toThrow()')).toBe(
    'assertThrows(() => { expect(a).toBe(1) })',
  )
})

test.each([
  [
    "const { flow } = require('flow-assert'), b = 1\nlet assertSame",
    "const { assertSame: flowAssertSame } = require('flow-assert')\n",
  ],
  ["const { flow, ...rest } = require('flow-assert')", 'const { flow, assertSame, ...rest }'],
  ["const path = require('node:path'); path.sep", ";\nconst { assertSame } = require('flow-assert')\n"],
  ["import type { Pattern } from 'flow-assert'", "\nimport { assertSame } from 'flow-assert'\n"],
  ["import { type Pattern } from 'flow-assert'", '{ type Pattern, assertSame }'],
  ['let assertSame, flowAssertSame', 'assertSame: flowAssertSame2'],
  ['[1].at(0)', "require('flow-assert');\n[1]"],
])('after %j, the file has %j', (head, wanted) => {
  expect(migrated(`${head}\nexpect(a).toBe(1)`, 'a.cts').text).toContain(wanted)
})

test('a syntax error is named', () => {
  expect(() => migrated('expect(')).toThrow(/cannot be parsed.*1:7/)
})
