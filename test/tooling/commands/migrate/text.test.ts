import { describe, expect, test } from 'vitest'
import { migrateText } from '../../../../src/tooling/commands/migrate/migrate-text.js'
import { IN_VITEST, migrated, rewritten } from '../../../support/migrating.js'

test.each([
  ['expect(a).toEqual(-0)', 'assertSame(a, -0)'],
  ['expect(a).toMatchObject({ b })', "assertEq(a, { b }, { only: 'expectedKeys' })"],
  ["expect(a, 'why').toBeCloseTo(1)", "assertEq(a, 1, { within: 0.005, message: 'why' })"],
  ['expect(a).toBeCloseTo(b)', 'assertEq(a, closeTo(b, 0.005))'],
  ['expect(a).not.toEqual([1, 2])', 'refuteEq(a, [1, 2])'],
  ['expect({ a: 1 }).not.toEqual({ a: [2] })', 'refuteEq({ a: 1 }, { a: [2] })'],
  ['expect(a.keys()).toContain(1)', 'assertContains([...a.keys()], 1)'],
  ['expect(() => load()).not.toThrow()', 'refuteThrows(() => void load())'],
  ['expect(() => { return load() }).not.toThrow()', 'refuteThrows(() => void (() => { return load() })())'],
  [
    'class A { accessor b; constructor(@c() d) {} }; let e; let e; expect(a).toBe(1)',
    'class A { accessor b; constructor(@c() d) {} }; let e; let e; assertSame(a, 1)',
  ],
  ["expect(a, 'why').toHaveBeenCalled()", "assertCalled(a, atLeast(1), 'why')"],
  ['expect(a ?? b).toBeTypeOf(c)', 'assertEq(typeof (a ?? b), c)'],
  ['await expect(a || b).resolves.toBe(c)', 'assertSame(await (a || b), c)'],
  ['await expect(a).rejects.toEqual({ b })', 'assertEq((await assertRejects(a)) as unknown, { b })'],
  ['test(a, () => expect(b).toBe(1));', 'test(a, () => { assertSame(b, 1); });'],
  [
    'test(a, async () => await expect(b).resolves.toBe(1))',
    'test(a, async () => { assertSame(await b, 1) })',
  ],
  ['test(a, () => expect(b).rejects.toThrow())', 'test(a, () => assertRejects(b))'],
  ['test(a, () => { return expect(b).toBe(1) })', 'test(a, () => { assertSame(b, 1) })'],
  ['a ? expect(b).toBe(1) : c && expect(b).toBe(2)', 'a ? assertSame(b, 1) : c && assertSame(b, 2)'],
  ['expect(run(() => { expect(a).toBe(1) })).toBe(2)', 'assertSame(run(() => { assertSame(a, 1) }), 2)'],
  ['expect(a)\n  .not\n  .toBe(1)', 'refuteSame(a, 1)'],
  ['expect(a).toBe(\n  b,\n)', 'assertSame(\n  a,\n  b,\n)'],
  ["expect(a).toThrow(\r\n\t'b'\r\n)", "assertThrows(\r\n\ta,\r\n\tcontaining('b')\r\n)"],
  ['expect(\n  a,\n).toEqual({\n  b,\n})', 'assertEq(a, {\n  b,\n})'],
  ['expect(\n  a,\n).toBeNull()', 'assertEq(\n  a,\n  null,\n)'],
  [
    'expect( // 1\n  a /* 2 */\n).toEqual( // 3\n  b, // 4\n)',
    'assertEq( // 1\n  a, /* 2 */ // 3\n  b, // 4\n)',
  ],
  [
    "// @ts-expect-error\nexpect(a).toThrow(\n  'b'\n)",
    "// @ts-expect-error\nassertThrows(a,\n  containing('b')\n)",
  ],
  ['expect(a) // 1\n  .toBeTruthy()', 'assert(a // 1\n  )'],
])('%j becomes %j', (before, after) => {
  expect(rewritten(before, 'a.test.ts')).toBe(after)
})

test.each([
  ['const b = { c: /d/ }; expect(a).toEqual([b])', 'regex'],
  ['expect(a).toContain(b)', 'text or an item'],
  ['expect(a).toThrow(b)', 'text or a class'],
  ['expect(a).toThrow(Messages.NotFound)', 'text or a class'],
  ['expect(a).toMatch(b)', 'text or a regex'],
  ['let b = 0; await expect(run(() => b++)).resolves.toBe(b)', 'after the `await`'],
  ['await expect(a).resolves.toEqual(b.c)', 'after the `await`'],
  ['await expect(a).resolves.toEqual(new Date())', 'after the `await`'],
  ['expect(a).resolves.toBe(1)', 'no `await`'],
  ['await expect(a).toBe(b)', 'wait for the subject'],
  ['const b = expect(a).toBe(1)', 'is used'],
  ['rows.every((a) => expect(a).toBe(1))', 'is used'],
  ['expect(a).toBeNull', 'no matcher'],
  ['expect(fetch(a)).not.toBeNull()', 'is a promise'],
  ['function a() {}; expect(a).toHaveLength(0)', 'is a function'],
  ["expect(a.headers).toHaveProperty('etag')", 'headers'],
  ["expect(a).toHaveProperty('b.c')", 'a dot in it'],
  ['expect.soft(a).toBe(1)', 'soft'],
  ['expect(a).to.equal(1)', 'no counterpart'],
  ['expect(a).toEqual<B>(b)', 'type argument'],
  ["expect(a, 'why').toThrow()", 'message'],
  ['expect(a).toMatchInlineSnapshot()', 'snapshot'],
  ['expect.extend({ toBe() {} }); expect(a).toBe(1)', 'custom'],
  ['expect.addEqualityTesters([b]); expect(a).toEqual(1)', 'testers'],
  ['expect.hasAssertions(); expect(a).toBe(1)', 'setup'],
  ["jest.mock('a', () => () => { expect(a).toBe(1) })", 'above the imports'],
  ["import { expect } from 'chai'; expect(a).toBe(1)", 'Vitest or Jest'],
  ['test(a, ({ expect }) => { expect(a).toBe(1) })', 'Vitest or Jest'],
])('%j is left for %j', (text, reason) => {
  expect(migrated(text, 'a.test.ts')).toEqual({
    text,
    rewritten: 0,
    left: [{ line: 1, reason: expect.stringContaining(reason), remedy: expect.any(String) }],
  })
})

const SETUP = "setupFilesAfterEnv: ['flow-assert/setup']"

test.each([
  [{ settings: 'beforeEach(() => expect.hasAssertions())' }, 0],
  [{ settings: `expect.hasAssertions(); ${SETUP}` }, 1],
  [{ settings: '"automock": true' }, 0],
  [{ settings: `automock: true, ${SETUP}` }, 1],
  [{ settings: 'expect.addEqualityTesters([a])' }, 0],
  [{ settings: 'expect.extend({ toBe() {} })' }, 0],
  [{ dependencies: ['karma-jasmine'] }, 0],
  [{ dependencies: ['jasmine'], assume: 'jest' }, 1],
])('in a project with %j, %i calls are rewritten', (surroundings, count) => {
  expect(migrated('expect(a).toBe(1)', 'a.js', surroundings).rewritten).toBe(count)
})

describe('imports', () => {
  const [call, done, line] = [
    'expect(a).toBe(1)',
    'assertSame(a, 1)',
    "import { assertSame } from 'flow-assert'",
  ]
  test.each([
    [`import { expect } from 'vitest'\n\n${call}`, `${line}\n\n${done}`],
    [
      `import {\n  expect,\n  test,\n} from 'vitest' // why\n${call}`,
      `import {\n  test,\n} from 'vitest' // why\n${line}\n${done}`,
    ],
    [
      `import { it, expect as is } from '@jest/globals'\nis(a).toBe(1)`,
      `import { it } from '@jest/globals'\n${line}\n${done}`,
    ],
    [
      `import { expect } from 'vitest'\nexpect(a).toEqual(expect.any(A))`,
      `import { expect } from 'vitest'\nimport { assertEq } from 'flow-assert'\nassertEq(a, expect.any(A))`,
    ],
    [
      `import {\n\tflow,\n} from 'flow-assert'\n${call}`,
      `import {\n\tflow,\n\tassertSame,\n} from 'flow-assert'\n${done}`,
    ],
    [
      `import { assertSame as same } from 'flow-assert'\n${call}`,
      `import { assertSame as same } from 'flow-assert'\nsame(a, 1)`,
    ],
    [
      `${line}\n{ let assertSame; ${call} }`,
      `import { assertSame, assertSame as flowAssertSame } from 'flow-assert'\n{ let assertSame; flowAssertSame(a, 1) }`,
    ],
    [
      'assert.ok(a.refute); expect(a).toBeTruthy(); expect(a).toBeFalsy()',
      "import { assert as flowAssert, refute } from 'flow-assert';\nassert.ok(a.refute); flowAssert(a); refute(a)",
    ],
    [`import {a} from 'a'\n${call}`, `import {a} from 'a'\nimport {assertSame} from 'flow-assert'\n${done}`],
    [`\ufeff${call}`, `\ufeff${line}\n${done}`],
    [
      `#!/bin/node\n/** @jest-environment jsdom */\n// why\n${call}`,
      `#!/bin/node\n/** @jest-environment jsdom */\n${line}\n// why\n${done}`,
    ],
    [
      `const { expect } = require("@jest/globals");\r\n${call};`,
      `const { assertSame } = require("flow-assert");\r\n${done};`,
    ],
    [
      `'use strict'\n@sealed class A {}\n${call}`,
      `'use strict'\nconst { assertSame } = require('flow-assert')\n@sealed class A {}\n${done}`,
    ],
  ])('%j', (before, after) => {
    const surroundings = { isInModulePackage: !before.includes('require') }
    expect(migrated(before, 'a.test.js', surroundings).text).toBe(after)
    expect(migrated(after).text).toBe(after)
  })
})

test.each([
  ['expect(button).toBeDisabled()', 'assertDisabled(button)'],
  ["expect(button).not.toHaveAttribute('type', 'submit')", "refuteAttribute(button, 'type', 'submit')"],
])('%s is rewritten only where the matcher is that of jest-dom', (code, wanted) => {
  const withDom = { dependencies: ['vitest', '@testing-library/jest-dom'] }
  expect(rewritten(code, 'a.test.js', withDom)?.trim()).toBe(wanted)
  expect(migrated(code, 'a.test.js', withDom).text).toContain("from 'flow-assert/dom'")
  expect(rewritten(code)).toBeUndefined()
  expect(rewritten(`import '@testing-library/react-native'\n${code}`, 'a.test.js', withDom)).toBeUndefined()
})

test('a call is left where the setup defines its matcher anew', () => {
  const settings = 'expect.extend({ toBeNull(value) {} })'
  expect(migrated('expect(a).toBeNull()', 'a.test.js', { settings }).left).toMatchObject([
    { reason: '`toBeNull` is a custom matcher' },
  ])
})

test('a snapshot in a file is left, and so is a call on a line that a comment excuses', () => {
  const code = 'expect(a).toMatchSnapshot()\nexpect(\n  b,\n).toBe(1)\nexpect(c).toBe(1)'
  const { text, left } = migrateText(code, 'a.test.js', IN_VITEST, [3])
  expect(left).toMatchObject([
    { line: 1, reason: 'it is a snapshot' },
    { line: 2, reason: expect.stringContaining('the formatter would move it') },
  ])
  expect(text).toContain('assertSame(c, 1)')
})
