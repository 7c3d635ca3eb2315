import Module, { createRequire } from 'node:module'
import { loadSync } from '../instrument/loaders/import-hooks.js'
import { hookRequire } from '../instrument/loaders/require-hook.js'
import { startRecording } from '../update/recorder.js'
import { type BunRuntime, hookBun } from './bun/plugin.js'
import { startRecordingInBun } from './bun/updates.js'
import { noteFilter, skippedByFilter } from './filters.js'
import { type Hooks, watchWithHooks } from './hooks.js'
import { hooksForMocha, type MochaHooks } from './mocha/hooks.js'
import { mayRunTests, runsNodeTests, sayIfTestsWereMissed, watchNodeTests } from './node/setup.js'
import { sayOnce } from './notice.js'

const require = createRequire(import.meta.url)
/** Before these releases, `registerHooks` broke the loading of CommonJS files beside a hook of the other kind. */
const FIRST_SOUND: Readonly<Record<number, string>> = { 22: '22.22.3', 23: '24', 24: '24.11.1', 25: '25.1.0' }

/** Those of node:test and of Mocha. */
const FILTERS = /^(--test-(name-pattern|skip-pattern|only)|--f?grep|-[gf]$)/

let finishRecording: (() => void) | undefined

/** Mocha's watch mode starts again after each run. Elsewhere it ends with the process. */
function record(): () => void {
  noteFilter(FILTERS, [...process.execArgv, ...process.argv])
  finishRecording ??= startRecording(import.meta.url, {
    testFile: process.env.NODE_TEST_CONTEXT && process.argv[1],
    skippedTitles: skippedByFilter,
  })
  return () => {
    const finish = finishRecording
    finishRecording = undefined
    finish?.()
  }
}

function hasSoundHooks(): boolean {
  const { node } = process.versions
  return node.localeCompare(FIRST_SOUND[Number.parseInt(node, 10)] ?? '0', 'en', { numeric: true }) >= 0
}

const { Bun: bun } = globalThis as { Bun?: BunRuntime }

if (bun) {
  const hooks = require('bun:test') as Hooks
  hooks.afterAll(hookBun(bun))
  hooks.afterAll(startRecordingInBun(import.meta.url))
  watchWithHooks(hooks, { awaitsUnseen: true })
} else {
  const { registerHooks } = Module as { registerHooks?: (hooks: { load: typeof loadSync }) => void }
  if (registerHooks && hasSoundHooks()) registerHooks({ load: loadSync })
  else if (process.permission?.has('worker') === false)
    sayOnce('this Node needs --allow-worker to change a module as it loads, so `assert` shows no values.')
  else if (Module.register) Module.register('./import-hooks.js', import.meta.url)
  else
    sayOnce(
      'this Node cannot change a module as it loads, so `assert` shows no values. Use Node 20.6 or later.',
    )
  hookRequire()
  if (mayRunTests()) record()
  if (runsNodeTests()) watchNodeTests(require('node:test'))
  else if (mayRunTests()) sayIfTestsWereMissed()
}

/** The root hooks that Mocha looks for in a module given to `--require`. */
export const mochaHooks: MochaHooks = hooksForMocha(record)
