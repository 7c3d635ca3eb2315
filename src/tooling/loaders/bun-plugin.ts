import { readFileSync } from 'node:fs'
import { transform } from '../transform/transform.js'
import { TEST_FILE } from './scripts.js'

interface Builder {
  onLoad(options: { filter: RegExp }, load: (args: { path: string }) => object | undefined): void
}

export interface BunRuntime {
  plugin(plugin: { name: string; setup(build: Builder): void }): void
}

export function hookBun(bun: BunRuntime): void {
  bun.plugin({
    name: 'flow-assert',
    setup(build) {
      // Bun's coverage would count what we add to any other file, and does not say when it is on.
      build.onLoad({ filter: TEST_FILE }, ({ path }) => {
        const original = readFileSync(path, 'utf8')
        const loader = path.endsWith('tsx') ? 'tsx' : path.endsWith('ts') ? 'ts' : 'jsx'
        return { contents: transform(original, path)?.code ?? original, loader }
      })
    },
  })
}
