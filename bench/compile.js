import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { median } from './measure.js'

const CALLS = [
  "assertEq(order, { id: 1, note: 'a', lines: [{ sku: 'tea', qty: 2 }], buyer: { name: 'Ada' }, nN: 1 })",
  "assertEq(order, order, { except: ['id'], within: 0.1 })",
  'assertEq(order.id, N)',
  'assertMatch(order, { buyer: { name: /A/ }, id: anything })',
  "assertContains(order.lines, { sku: 'tea', qty: N })",
  "assertFields(order, { note: 'a' })",
  "flow(order).assertFields(['id']).get('lines').assertContains({ sku: 'tea', qty: 1 })",
  "pipe(order, step.assertMatch({ id: N }), step.assertFields({ note: 'a' }))",
  'assertPresent(order.buyer.zip).length',
  'assertThrows(() => order.id, Error)',
]

/** 500 calls, on 50 different types. */
function source() {
  const blocks = Array.from({ length: 50 }, (_, n) =>
    `export function check${n}(order: { id: number; note: string; lines: { sku: string; qty: number }[]; buyer: { name: string; zip?: string }; nN: number }) {\n${CALLS.join('\n')}\n}`.replace(
      /(?<=\W|\bn)N\b/g,
      n,
    ),
  )
  return `import { anything, assertContains, assertEq, assertFields, assertMatch, assertPresent, assertThrows, flow, pipe } from 'flow-assert'\nimport * as step from 'flow-assert/pipe'\n${blocks.join('\n')}`
}

/** The median milliseconds that `tsc` takes for the file against each built copy of the package. */
export function compileTimes(copies) {
  const root = mkdtempSync(join(tmpdir(), 'flow-assert-'))
  const tsc = resolve(import.meta.dirname, '../node_modules/typescript/bin/tsc')
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', '--lib', 'es2022']
  const folders = Object.values(copies).map((copy, index) => {
    const folder = join(root, `${index}`)
    mkdirSync(join(folder, 'node_modules'), { recursive: true })
    symlinkSync(resolve(copy), join(folder, 'node_modules/flow-assert'), 'junction')
    writeFileSync(join(folder, 'calls.mts'), source())
    return folder
  })
  function timeOf(cwd) {
    const start = performance.now()
    execFileSync(process.execPath, [tsc, ...flags, 'calls.mts'], { cwd, stdio: 'inherit' })
    return performance.now() - start
  }
  try {
    const rounds = Array.from({ length: 9 }, () => folders.map(timeOf))
    return Object.fromEntries(
      Object.keys(copies).map((name, column) => [name, median(rounds.map((round) => round[column]))]),
    )
  } finally {
    rmSync(root, { recursive: true })
  }
}
