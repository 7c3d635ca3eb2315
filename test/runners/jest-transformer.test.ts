import { readdirSync, writeFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { folderWith, node, read, tool } from '../support/processes.js'

const HELPER = `import { assert, ensure } from 'flow-assert'
export function checked(a: number, b?: number) {
  ensure(b !== undefined)
  assert(a + b > a - b && [a, b].includes(a) && Math.max(a, b) >= Math.min(a, b))
  return assert(a + b)
}
export function unused() {
  return 'never'
}
`
const FAILING = `import { assert } from 'flow-assert'
import { checked } from './helper'
declare const test: (name: string, body: () => void) => void
test('values', () => {
  const n: number = checked(15, 5)
  assert(n > 0); assert(n * 2 + 1 < 0)
})
`
const TSCONFIG = {
  compilerOptions: { strict: true, target: 'es2022', module: 'commonjs', skipLibCheck: true, types: [] },
}

function project(name, config, files = {}) {
  const jest = { cacheDirectory: '<rootDir>/cache', transform: { '\\.ts$': ['flow-assert/jest', config] } }
  return folderWith(`transformer-${name}-${config.with}`.replace(/\W/g, '-'), {
    'package.json': JSON.stringify({ jest }),
    'tsconfig.json': JSON.stringify(TSCONFIG),
    'helper.ts': HELPER,
    'a.test.ts': FAILING,
    ...files,
  })
}

const jest = (folder, ...flags) => node(folder, tool('jest/bin/jest.js'), ...flags)
const BABEL = {
  presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'],
}

describe.concurrent.each([
  { with: 'ts-jest' },
  { with: '@swc/jest' },
  { with: tool('babel-jest'), options: BABEL },
])('around $with', (config) => {
  test('it shows values, and keeps the source map and the coverage', async () => {
    const folder = project('values', config)
    const { output } = await jest(folder, '--coverage', '--coverageReporters=lcovonly')
    for (const pattern of [/n \* 2 \+ 1 +41/, /a\.test\.ts:6:(18|24)\)/]) expect(output).toMatch(pattern)
    const lcov = read(`${folder}/coverage/lcov.info`)
    expect([
      lcov
        .match(/(?<=^DA:)\d+(?=,0)/gm)
        .join()
        .replace('7,', ''),
      lcov.match(/^FNF:\d+/gm),
    ]).toEqual(['8', ['FNF:2']])
  })
})

test.concurrent('it reports a type error as ts-jest does, in the text of the file', async () => {
  const files = { 'a.test.ts': FAILING.replace('assert(n > 0)', 'assert(n.length > 0)') }
  const { output } = await jest(project('types', { with: 'ts-jest' }, files))
  expect(output).toMatch(/a\.test\.ts:6:12 - error TS2339[\s\S]*assert\(n\.length > 0\)/)
})

test.concurrent('it passes its options on', async () => {
  const files = { 'a.test.ts': FAILING.replace('n: number', 'n: string') }
  const { output } = await jest(
    project('options', { with: 'ts-jest', options: { diagnostics: false } }, files),
  )
  expect(output).toMatch(/n \* 2 \+ 1 +41/)
})

test.concurrent("it keeps the wrapped transformer's cache, and compiles again when that one's key changes", async () => {
  const counting = `const fs = require('node:fs'), inner = require('@swc/jest').createTransformer()
module.exports = {
  getCacheKey: (source) => source + fs.readFileSync('key'),
  process(...args) { fs.writeFileSync('runs/' + process.hrtime.bigint(), ''); return inner.process(...args) },
}`
  const folder = project(
    'cache',
    { with: '<rootDir>/counting.js' },
    { 'counting.js': counting, key: '1', 'runs/none': '' },
  )
  const runs = async () => (await jest(folder)) && readdirSync(`${folder}/runs`).length - 1
  const first = await runs()
  const second = await runs()
  writeFileSync(`${folder}/key`, '2')
  expect([first > 0, second, await runs()]).toEqual([true, first, 2 * first])
})

test.concurrent('it says what is wrong with its settings', async () => {
  const { output } = await jest(project('settings', { with: 'ts-jest', diagnostics: false }))
  expect(output).toMatch(/put its own settings in `options`/)
})
