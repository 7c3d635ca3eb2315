import { transformSync, traverse } from '@babel/core'
import { expect, test } from 'vitest'
import plugin from '../../../src/tooling/instrument/loaders/babel.js'

// Babel colours its code frames on a terminal and wherever CI is set.
const compile = (code, plugins) =>
  transformSync(code, { filename: 'a.js', plugins, ast: true, configFile: false, highlightCode: false })

function placesOfNames(code, plugins) {
  const places = []
  traverse(compile(code, plugins).ast, {
    Identifier({ node: { name, loc, start } }) {
      if (name.endsWith('_')) places.push([name, start, loc.start.line, loc.start.column, loc.end.column])
    },
  })
  return places
}

test("the user's code keeps its lines and columns", () => {
  const code = "import { assert } from 'flow-assert'\nassert(a_ > b_(c_) &&\n  d_, e_); after_()"
  expect(compile(code, [plugin]).code).toContain('flow-assert.record')
  expect(placesOfNames(code, [plugin])).toEqual(placesOfNames(code, []))
})

test('syntax that Babel was not set up for is reported in the text as it was written', () => {
  expect(() => compile("import { assert } from 'flow-assert'\nassert(<b />)", [plugin])).toThrow(
    /> 2 \| assert\(<b \/>\)/,
  )
})
