// Times the tools that write into tests, as whole processes on files of a given size.
import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { medians, projectWith } from './processes.js'

const upTo = (count, make) => Array.from({ length: count }, (_, index) => make(index))

const updateOf = (actual, written) => ({
  args: ['--import', 'flow-assert/register', 'a.test.mjs'],
  text: `import { test } from 'node:test'
import { assertEq, greaterThan, recorded } from 'flow-assert'
test('a', () => { assertEq(${JSON.stringify(actual)}, recorded(${written})) })\n`,
})

function nested(depth, leaf, id) {
  return depth === 0 ? leaf : `[{ "id": ${id}, "inner": ${nested(depth - 1, leaf, id)} }]`
}

function orders(count, qty, id) {
  const line = (index) => `{ "id": ${id}, "qty": ${qty + index} }`
  return `[${upTo(count, () => `{ "id": ${id}, "lines": [${upTo(count, line)}] }`).join(',\n')}]`
}

/** By work: the two sizes, the most times as long that the larger may take, and the maker of its input. */
export const TOOL_WORK = {
  'the diff that migrate prints, by calls in one file': [
    [500, 5000],
    15,
    (count) => ({
      args: [resolve('dist/cli.cjs'), 'migrate', 'a.test.mjs'],
      text: `import { expect } from 'vitest'\n${upTo(count, (n) => `expect(row(${n})).toEqual({ id: ${n} })\n`).join('')}`,
    }),
  ],
  'an update where every number of a list changed': [
    [500, 5000],
    15,
    (count) =>
      updateOf(
        upTo(count, (n) => -1 - n),
        `[${upTo(count, (n) => n)}]`,
      ),
  ],
  'an update of n orders of n lines, with a matcher for each id': [
    [9, 29],
    15,
    (count) => updateOf(JSON.parse(orders(count, 100, 1)), orders(count, 0, 'greaterThan(0)')),
  ],
  'an update of nested lists with a matcher at each level, by depth': [
    [10, 20],
    4,
    (depth) => updateOf(JSON.parse(nested(depth, 2, 1)), nested(depth, 1, 'greaterThan(0)')),
  ],
}

/** The median milliseconds of a process on the input of each size. */
export function toolTimes(sizes, make) {
  const cwd = projectWith('.')
  const file = join(cwd, 'a.test.mjs')
  const timeOf = ({ args, text }) => {
    writeFileSync(file, text)
    const start = performance.now()
    const env = { ...process.env, FLOW_ASSERT_UPDATE: '1' }
    const output = execFileSync(process.execPath, args, { cwd, env, stdio: 'pipe', maxBuffer: 2 ** 26 })
    const time = performance.now() - start
    if (readFileSync(file, 'utf8') === text && !output.includes('+assertEq'))
      throw new Error(`The tool did no work:\n${output}`)
    return time
  }
  return Object.values(medians(5, Object.fromEntries(sizes.map((size) => [size, () => timeOf(make(size))]))))
}
