import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { expect, inject, test } from 'vitest'
import { folderWith, node, read, tool } from '../support/processes.js'

const installed = join(inject('project'), 'node_modules/flow-assert')
const PASSED = { code: 0, output: expect.any(String) }

async function bundle(contents) {
  const options = {
    stdin: { contents, resolveDir: inject('project') },
    bundle: true,
    format: 'esm',
    platform: 'browser',
    write: false,
  }
  return (await build(options)).outputFiles[0].text
}

test.concurrent('publint finds nothing', async () => {
  expect(await node('.', tool('publint/src/cli.js'), '--strict', inject('tarball'))).toEqual({
    code: 0,
    output: expect.stringMatching(/All good/),
  })
})

test.concurrent('Are The Types Wrong finds nothing', async () => {
  const result = await node('.', tool('@arethetypeswrong/cli/dist/index.js'), inject('tarball'))
  expect(result).toEqual({ code: 0, output: expect.stringMatching(/No problems found/) })
})

const STRICTER = ['--exactOptionalPropertyTypes', '--noUncheckedIndexedAccess']

test.concurrent.each(
  ['typescript', 'typescript-latest'].flatMap((compiler) => [[], STRICTER].map((flags) => [compiler, flags])),
)('the type tests pass on %s with %j', async (compiler, flags) => {
  expect(await node('.', tool(`${compiler}/bin/tsc`), '--project', 'test', ...flags)).toEqual({
    code: 0,
    output: '',
  })
})

test.concurrent('the types need no library but ES2022, and hold no any', async () => {
  const folder = folderWith('bare-types', {
    'use.cts':
      "import { mailbox } from 'flow-assert'\nimport 'flow-assert/pipe'\nimport 'flow-assert/globals'\nmailbox<number>().send(1)",
    'tsconfig.json': JSON.stringify({
      compilerOptions: { strict: true, noEmit: true, module: 'node16', lib: ['es2022'], types: [] },
    }),
  })
  expect(await node(folder, tool('typescript/bin/tsc'))).toEqual({ code: 0, output: '' })
  const declarations = readdirSync(join(installed, 'dist')).filter((name) => name.endsWith('.d.ts'))
  const code = declarations.map((name) =>
    read(join(installed, 'dist', name)).replace(/\/\*[\s\S]*?\*\//g, ''),
  )
  expect(code.join('\n').match(/.*\bany\b.*/g)).toBeNull()
})

test('it installs in at most 3 MB, with no dependencies and with the notices of what it bundles', () => {
  const files = readdirSync(installed, { recursive: true }).map((name) => statSync(join(installed, name)))
  expect(files.reduce((total, { size }) => total + size, 0)).toBeLessThan(3_000_000)
  expect(JSON.parse(read(join(installed, 'package.json')))).not.toHaveProperty('dependencies')
  const bundled = new Set(
    readdirSync(join(installed, 'dist')).flatMap(
      (name) =>
        read(join(installed, 'dist', name)).match(/(?<=^\/\/ node_modules\/)(?!tsup)(@[^/]+\/)?[^/]+/gm) ??
        [],
    ),
  )
  const noticed = read(join(installed, 'THIRD-PARTY-NOTICES.md')).match(/(?<=^## ).*/gm)
  expect([...bundled].sort()).toEqual(noticed.sort())
})

test('the main entry loads no other file', () => {
  for (const name of ['index.js', 'index.cjs'])
    expect(read(join(installed, 'dist', name)).match(/^import\b.*|\b(require|import)\(["'].*/gm)).toBeNull()
})

test.concurrent('require gives each plugin itself', async () => {
  const script =
    "console.log(require('flow-assert/vite')().name, require('flow-assert/babel')().name, require('flow-assert/eslint').meta.name)"
  expect(await node(inject('project'), '--eval', script)).toEqual({
    code: 0,
    output: 'flow-assert flow-assert flow-assert\n',
  })
})

test('a bundle for the browser keeps only what is imported', async () => {
  const [whole, onlyAssertEq] = await Promise.all(
    ['*', '{ assertEq }'].map((names) => bundle(`export ${names} from 'flow-assert'`)),
  )
  const others = /mailbox|createProve|assertionFails|assertThrows|createFlow|hasSlice/
  expect([others.test(whole), others.exec(onlyAssertEq)?.[0]]).toEqual([true, undefined])
})

test.concurrent('the ESM and CommonJS copies work together, and importing them changes nothing', async () => {
  const folder = folderWith('two-copies', {
    'check.mjs': `
      import assert from 'node:assert/strict'
      import { createRequire } from 'node:module'
      const require = createRequire(import.meta.url)
      const globals = Reflect.ownKeys(globalThis)
      const [esm, cjs] = [await import('flow-assert'), require('flow-assert')]
      assert.deepEqual(Reflect.ownKeys(globalThis), globals)
      assert.notEqual(esm.assertEq, cjs.assertEq)
      for (const [one, other, step] of [[esm, cjs, require('flow-assert/pipe')], [cjs, esm, await import('flow-assert/pipe')]]) {
        one.assertEq({ a: [2, 1] }, { a: other.inAnyOrder([1, one.closeTo(2, 0)]) })
        one.refuteEq({}, { a: other.anything })
        assert.throws(() => one.assertEq([1], other.containing(2)), other.AssertionError)
        assert.throws(() => one.assertThrows(() => other.assertEq(1)), one.UsageError)
        assert.throws(() => one.pipe(1, step.assertEq(2)), one.AssertionError)
        assert.equal(one.createFlow({ assertOne: other.defineAssertion((n) => other.assertEq(n, 1)) })(1).assertOne().value, 1)
        class Id { constructor(text) { this.text = text } }
        one.defineEquality(Id, ({ text }) => text.toLowerCase())
        other.assertEq(new Id('A'), new Id('a'))
        one.refuteReceive(other.mailbox(), 1, 1)
        assert.throws(other.assertNothingPending, /pending/)
      }`,
  })
  expect(await node(folder, 'check.mjs')).toEqual(PASSED)
})

test.concurrent.each(['', 'mock.timers.enable()'])(
  'no timer or listener keeps the process alive (%s)',
  async (fake) => {
    const folder = folderWith(`exits-${fake.length}`, {
      'check.mjs': `
      import { mock } from 'node:test'
      const later = setImmediate
      ${fake}
      const f = await import('flow-assert')
      const { port1, port2 } = new MessageChannel()
      const box = f.mailbox(port2)
      box.sendAfter('never', [1, 'day'])
      later(() => port1.postMessage('a'))
      await f.receiveOnly(box, 'a', [1, 'day'])
      await f.assertEventually(() => 1, 1, { timeout: [1, 'day'] })
      await f.assertionFails(/within 30 ms/, () => f.receive(box, 'b', 30))
      f.mailbox((async function* () { for (;;) yield 1 })())
      console.log('done')`,
    })
    expect(await node(folder, 'check.mjs')).toEqual({ code: 0, output: expect.stringContaining('done') })
  },
)

test.concurrent('the demo runs, and prints real failures', async () => {
  expect(await node('.', '--import', 'flow-assert/register', 'demo/demo.js')).toEqual({
    code: 0,
    output: expect.stringMatching(
      /mailbox[\s\S]*moved from \[21\][\s\S]*#items\[0\][\s\S]*limit \* 2 +74[\s\S]*greaterThan\(0\), \/\/ set by the server\n.*varying.*\n.*qty: 3/,
    ),
  })
})
