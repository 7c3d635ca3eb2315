import { readFileSync } from 'node:fs'
import { transform } from '../transform/transform.js'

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
      build.onLoad({ filter: /^(?!.*[\\/]node_modules[\\/]).*\.[cm]?[jt]sx?$/ }, ({ path }) => {
        const original = readFileSync(path, 'utf8')
        const loader = path.endsWith('tsx') ? 'tsx' : path.endsWith('ts') ? 'ts' : 'jsx'
        return { contents: transform(original, path)?.code ?? original, loader }
      })
    },
  })
}
