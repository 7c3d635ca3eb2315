// The setup changes nothing else in the project that has it.
import { expect, test } from 'vitest'
import { folderWith, node, tool } from '../support/processes.js'
import { REGISTER } from './setup-scenarios.js'

function jest(name, transformer, files, ...flags) {
  const manifest = JSON.stringify({ jest: { transform: { '\\.js$': transformer } } })
  return node(
    folderWith(`hosts-${name}`, { 'package.json': manifest, ...files }),
    tool('jest/bin/jest.js'),
    '--no-cache',
    ...flags,
  )
}

test.concurrent('babel-jest counts the same coverage when it is wrapped', async () => {
  const files = {
    'babel.config.json': '{ "comments": false }',
    'lib.js':
      "const { assert } = require('flow-assert')\nexports.a = (n) => assert(n > 0 && n < 5)\n/* istanbul ignore next */\nexports.b = () => 2",
    'a.test.js': "test('a', () => { require('./lib').a(1) })",
  }
  const summaryOf = async (name, transformer) =>
    (await jest(name, transformer, files, '--coverage', '--coverageReporters=text-summary')).output.match(
      /^\w+ +: .*%.*/gm,
    )
  const plain = await summaryOf('plain', tool('babel-jest'))
  expect(plain[0]).toMatch('100%')
  expect(await summaryOf('wrapped', ['flow-assert/jest', { with: tool('babel-jest') }])).toEqual(plain)
})

test.concurrent('a transformer that is made asynchronously can be wrapped', async () => {
  const { output } = await jest('async', ['flow-assert/jest', { with: '<rootDir>/later.cjs' }], {
    'later.cjs': 'exports.createTransformer = async () => ({ process: (code) => ({ code }) })',
    'a.test.js':
      "const { assert } = require('flow-assert')\ntest('a', () => { const n = 20; assert(n * 2 + 1 < 0) })",
  })
  expect(output).toMatch(/n \* 2 \+ 1 +41/)
})

test.concurrent.each(['(shop) é', '[id] (a) 100%', 'a#b'])(
  'a stored wait passes in the folder %s',
  async (name) => {
    const body =
      "let quiet\ntest('a', () => {\n  quiet = f.refuteReceive(f.mailbox(), 1, 30)\n})\nafter(async () => { await quiet })"
    const folder = folderWith(`hosts-${name}`, {
      'a.mjs': `import { after, test } from 'node:test'\nimport * as f from 'flow-assert'\n${body}`,
      'a.cjs': `const { after, test } = require('node:test')\nconst f = require('flow-assert')\n${body}`,
    })
    for (const file of ['a.mjs', 'a.cjs'])
      expect(await node(folder, ...REGISTER, file)).toMatchObject({ code: 0 })
  },
)

test.concurrent('a test that comes from a helper is watched, and one from further off gets a notice', async () => {
  const forgets = (from) =>
    `import * as f from 'flow-assert'\nimport { test } from '${from}'\ntest('a', () => { f.refuteReceive(f.mailbox(), 1, 20) })`
  const folder = folderWith('hosts-helper', {
    'near.mjs': "export { test } from 'node:test'",
    'far.mjs': "export * from './near.mjs'",
    'a.mjs': forgets('./near.mjs'),
    'b.mjs': forgets('./far.mjs'),
    'c.mjs': '',
  })
  expect(
    await Promise.all(['a.mjs', 'b.mjs', 'c.mjs'].map((file) => node(folder, ...REGISTER, file))),
  ).toEqual([
    { code: 1, output: expect.stringContaining('await') },
    { code: 0, output: expect.stringContaining('node --test') },
    { code: 0, output: '' },
  ])
})

test.concurrent("the setup runs under Node's permission model", async () => {
  const flag = process.version.startsWith('v20') ? '--experimental-permission' : '--permission'
  const folder = folderWith('hosts-permission', {
    'a.mjs': "import { assert } from 'flow-assert'\nconsole.log(assert(41 + 1))",
  })
  expect(await node(folder, flag, '--allow-fs-read=*', ...REGISTER, 'a.mjs')).toEqual({
    code: 0,
    output: expect.stringContaining('42'),
  })
})
