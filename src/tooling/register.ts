import Module, { createRequire } from 'node:module'
import type { BunRuntime } from './loaders/bun-plugin.js'
import { hookBun } from './loaders/bun-plugin.js'
import { loadSync } from './loaders/import-hooks.js'
import { hookRequire } from './loaders/require-hook.js'
import type { Hooks } from './setup/hooks.js'
import { watchWithHooks } from './setup/hooks.js'
import type { MochaHooks } from './setup/mocha.js'
import { hooksForMocha } from './setup/mocha.js'
import { runsNodeTests, watchNodeTests } from './setup/node-test.js'

const require = createRequire(import.meta.url)
const { Bun: bun } = globalThis as { Bun?: BunRuntime }

if (bun) {
  hookBun(bun)
  watchWithHooks(require('bun:test') as Hooks)
} else {
  const { registerHooks } = Module as { registerHooks?: (hooks: { load: typeof loadSync }) => void }
  if (registerHooks) registerHooks({ load: loadSync })
  else Module.register?.('./import-hooks.js', import.meta.url)
  hookRequire()
  if (runsNodeTests()) watchNodeTests(require('node:test'))
}

/** The root hooks that Mocha looks for in a module given to `--require`. */
export const mochaHooks: MochaHooks = hooksForMocha()
