import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const TEST = `import { assertEq, greaterThan, recorded } from 'flow-assert'
import { placeOrder } from './shop.mjs'

assertEq(placeOrder(), recorded())
`

/** Records a value in a temporary folder, puts a matcher in it as a person would, and updates it. */
export function showRecording() {
  const folder = mkdtempSync(join(tmpdir(), 'flow-assert-demo-'))
  const file = join(folder, 'order.mjs')
  function update(title, lines) {
    writeFileSync(
      join(folder, 'shop.mjs'),
      `export const placeOrder = () => ({ id: 81, placedAt: new Date(), lines: ${JSON.stringify(lines)} })`,
    )
    const env = { ...process.env, FLOW_ASSERT_UPDATE: '1' }
    execFileSync(process.execPath, ['--import', 'flow-assert/register', file], {
      cwd: folder,
      env,
      stdio: 'pipe',
    })
    console.log(`\n${title}:\n\n${readFileSync(file, 'utf8').split('\n\n')[1].trimEnd()}`)
  }
  try {
    mkdirSync(join(folder, 'node_modules'))
    symlinkSync(
      fileURLToPath(new URL('..', import.meta.url)),
      join(folder, 'node_modules/flow-assert'),
      'junction',
    )
    writeFileSync(file, TEST)
    update('An empty recorded(), after a run with FLOW_ASSERT_UPDATE=1', [{ sku: 'tea', qty: 2 }])
    writeFileSync(
      file,
      readFileSync(file, 'utf8').replace('id: 81,', 'id: greaterThan(0), // set by the server'),
    )
    update('With a matcher put in by hand, after the code has changed and another update', [
      { sku: 'tea', qty: 3 },
      { sku: 'jam', qty: 1 },
    ])
  } finally {
    rmSync(folder, { recursive: true })
  }
}
