import { join } from 'node:path'
import { expect } from 'vitest'
import { folderWith, read, start, tool } from '../support/processes.js'

export const UPDATE = { FLOW_ASSERT_UPDATE: '1' }
export const NODE_TEST = ['--import', 'flow-assert/register', '--test', '--test-reporter=spec']

export const VITEST = {
  header: 'vitest',
  files: {
    'vitest.config.mjs':
      "import flowAssert from 'flow-assert/vite'\nexport default { plugins: [flowAssert()] }",
  },
  command: [tool('vitest/vitest.mjs'), 'run'],
}

/** A folder whose files can be run, with or without an update. */
export function suite(name, files, command = NODE_TEST, program = process.execPath) {
  const folder = folderWith(`recorded-${name.replace(/\W/g, '-')}`, files)
  const begin = (variables, ...more) => start(folder, variables, program, ...command, ...more)
  const finish = async ({ ended, output }) => ({ code: await ended, output: output() })
  return {
    folder,
    begin,
    run: (...more) => finish(begin({}, ...more)),
    update: (...more) => finish(begin(UPDATE, ...more)),
    read: (file) => read(join(folder, file)),
    write: (more) => folderWith(`recorded-${name.replace(/\W/g, '-')}`, more),
  }
}

const body = (first, second, third, typed) => `
${typed ? 'interface Order {\n  id: number\n}\n' : ''}
test('records', () => {
  const order${typed ? ': Order' : ''} = { id: 81, qty: 2 }${typed ? ' as Order' : ''}
  assertEq(order, recorded(${first}))
  assert(order.id > 0); f.assertEq([1, 'b'], [f.recorded(${second}), recorded(${third})])
})
`

/** Checks that a runner fills in an empty call, and updates two on a line that the setup also rewrites. */
export async function expectUpdates(
  name,
  { program, command, header = '', files = {}, flag },
  extension,
  isRequired = false,
) {
  const load = (names, from) =>
    isRequired
      ? `const ${names.replace('* as ', '')} = require('${from}')\n`
      : `import ${names} from '${from}'\n`
  const head =
    load('* as f', 'flow-assert') +
    load('{ assert, assertEq, recorded }', 'flow-assert') +
    (header && load('{ test }', header))
  const [file, typed] = [`a.test.${extension}`, extension.includes('ts')]
  const type = JSON.stringify({ type: isRequired ? 'commonjs' : 'module' })
  const here = suite(
    `${name}-${extension}-${isRequired}`,
    { 'package.json': type, ...files, [file]: head + body('', '0', "'a'", typed) },
    [...command, file],
    program,
  )
  const { code, output } = await (flag ? here.run(flag) : here.update())
  expect(here.read(file), output).toBe(head + body('{ id: 81, qty: 2 }', '1', "'b'", typed))
  const line = here.read(file).split('assertEq(order')[0].split('\n').length
  expect([code, output]).toEqual([0, expect.stringContaining(`updated ${file}:${line}\n`)])
}
