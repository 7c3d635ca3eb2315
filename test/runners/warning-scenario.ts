import { expect } from 'vitest'
import { folderWith, run } from '../support/processes.js'

const BODY = `
const spied: unknown[] = []
test('warns', async () => {
  const { write } = process.stderr
  process.stderr.write = console.warn = console.error = ((text: unknown) => spied.push(text)) as never
  for (const id of [1, 2]) f.refuteContains([{ id, name: 'Ada' }], { id })
  const box = f.mailbox()
  box.send([1, 2])
  await f.refuteReceive(box, 1, 5)
  await f.flow(Promise.resolve('teapot')).refuteMatch('tea')
  process.stderr.write = write
  f.assertEmpty(spied)
})
`

/** Checks that a runner shows each warning once, with its line, in a file that it has to compile. */
export async function expectWarningsSeen(
  name,
  { program = process.execPath, command, header = '', files = {} },
) {
  const folder = folderWith(`warnings-${name.replace(/\W/g, '')}`, {
    'package.json': '{ "type": "module" }',
    ...files,
    'a.test.ts': `import * as f from 'flow-assert'; ${header && `import { test } from '${header}'`}${BODY}`,
  })
  const { code, output } = await run(folder, program, ...command, 'a.test.ts')
  const lines = Array.from(
    output.matchAll(/flow-assert warning at .*a\.test\.ts:(\d+):\d+/g),
    ([, line]) => line,
  )
  expect({ code, lines }, output).toEqual({ code: 0, lines: ['6', '9', '10'] })
}
