import { SourceMap } from 'node:module'
import { expect, test } from 'vitest'
import { transform } from '../../../src/tooling/instrument/transform.js'

const namesIn = (code) =>
  code
    .split('\n')
    .flatMap((text, line) => [...text.matchAll(/\b[a-z]+_\b/g)].map(({ index }) => [line, index]))

test("Node's own reader of source maps finds each name at its place in the original", () => {
  const original = `import { assert } from 'flow-assert'\r\n\n  assert(a_ > b_(c_) &&\nd_, 'é😀' + e_); f_(${'0, '.repeat(2000) + ' '.repeat(2000)}g_)\nassert(h_\n)\ni_`
  const { code, map } = transform(original, 'a.js')
  const reader = new SourceMap(map('a.js'))
  const found = namesIn(code)
    .slice(0, 9)
    .map(([line, column]) => reader.findEntry(line, column))
  expect(found.map(({ originalLine, originalColumn }) => [originalLine, originalColumn])).toEqual(
    namesIn(original),
  )
})
