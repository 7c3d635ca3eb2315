import { expect, test } from 'vitest'
import { wrappedExcusedLines } from '../../../../src/tooling/commands/migrate/directives.js'

const before = (comment) => `let a\n// ${comment}\nexpect(f('a')).toBe(1)\n`
const rewritten = (comment) =>
  `import { assertSame } from 'flow-assert'\nlet a\n// ${comment}\nassertSame(f('a'), 1)\n`
const wrap = (text) => text.replace("(f('a'), 1)", "(\n  f('a'),\n  1,\n)")
const restyle = (text) => text.replace("'a'), 1)", '"a"), 1);')

test.each([
  ['@ts-expect-error', wrap, [3]],
  ['@ts-ignore', wrap, [3]],
  ['eslint-disable-next-line no-undef', wrap, [3]],
  ['@ts-expect-error', restyle, []],
  ['@ts-expect-error', (text) => text, []],
  ['a remark', wrap, []],
])('the line after "%s" is named only if it was wrapped (%#)', (comment, format, lines) => {
  const text = rewritten(comment)
  expect(wrappedExcusedLines('a.test.ts', before(comment), text, format(text))).toEqual(lines)
})
