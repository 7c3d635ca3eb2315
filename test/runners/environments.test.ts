import { expect, test } from 'vitest'
import { folderWith, node } from '../support/processes.js'
import { expectPrivateFieldsRead, expectQuietFallback, READING_RUNNERS } from './private-fields.js'

test.concurrent.each(READING_RUNNERS)('private fields are read under %s', (name, runner) =>
  expectPrivateFieldsRead(process.execPath, name, runner),
)

test.concurrent("Node's permission model gets the fallback, without noise", () =>
  expectQuietFallback(
    process.execPath,
    process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission',
  ))

test.concurrent.each([
  ['frozen intrinsics', ['--frozen-intrinsics', '--no-warnings'], ''],
  ['a prepareStackTrace that gives no text', [], 'Error.prepareStackTrace = (_, frames) => frames'],
])('%s break nothing', async (name, flags, prelude) => {
  const script = `${prelude}
    const f = await import('flow-assert')
    const step = await import('flow-assert/pipe')
    class Row { #id = 1; id() { return this.#id } }
    f.assertEq([new Row(), new Error('x'), new Map([[1, { toString: 1 }]]), new Date(0)], [new Row(), new Error('x'), new Map([[1, { toString: 1 }]]), new Date(0)])
    f.assertionFails(/name: expected "b"/, () => f.pipe({ name: 'a' }, step.assertEq({ name: 'b' })))
    f.assertionFails(/Prove/, () => f.createProve((_, run) => run()).prove(1, '==', 2))
    await f.assertionFails(/within 5 ms/, () => f.flow(f.mailbox()).receive(1, 5))
    f.refuteReceive(f.mailbox(), 1, 5)
    f.assertionFails(/pending/, f.assertNothingPending)
    console.log('done')`
  expect(await node(folderWith(`hostile-${name.length}`, { 'a.mjs': script }), ...flags, 'a.mjs')).toEqual({
    code: 0,
    output: 'done\n',
  })
})
