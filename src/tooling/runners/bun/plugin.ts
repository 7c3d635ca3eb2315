import { readFileSync } from 'node:fs'
import { isAbsolute } from 'node:path'
import { transformIfNeeded } from '../../instrument/lazy.js'
import { TEST_FILE } from '../../source/file-names.js'
import { textOnDisk } from '../../source/files.js'
import { sayOnce } from '../notice.js'

interface Builder {
  onResolve(options: { filter: RegExp }, resolve: (args: { path: string }) => undefined): void
  onLoad(options: { filter: RegExp }, load: (args: { path: string }) => object | undefined): void
}

export interface BunRuntime {
  plugin(plugin: { name: string; setup(build: Builder): void }): void
}

function loadTests(build: Builder, unloaded: Set<string>): void {
  // Bun's coverage would count what we add to any other file, and does not say when it is on.
  build.onLoad({ filter: TEST_FILE }, ({ path }) => {
    unloaded.delete(path)
    const original = readFileSync(path, 'utf8')
    const loader = path.endsWith('tsx') ? 'tsx' : path.endsWith('ts') ? 'ts' : 'jsx'
    return { contents: transformIfNeeded(original, path)?.code ?? original, loader }
  })
}

/** Returns the function that says, at the end, if another plugin has kept values out of failures. */
export function hookBun(bun: BunRuntime): () => void {
  const unloaded = new Set<string>()
  let isLoading = false
  // The first plugin that loads a file is the only one. So ours is added when the first test is found, after the user's.
  const onTestFile = ({ path }: { path: string }): undefined => {
    if (isAbsolute(path)) unloaded.add(path)
    if (isLoading) return
    isLoading = true
    bun.plugin({ name: 'flow-assert', setup: (build) => loadTests(build, unloaded) })
  }
  bun.plugin({
    name: 'flow-assert: first test',
    setup: (build) => build.onResolve({ filter: TEST_FILE }, onTestFile),
  })
  return () => {
    if ([...unloaded].some((path) => transformIfNeeded(textOnDisk(path), path)))
      sayOnce(
        "another Bun plugin loads test files, so `assert` shows no values in them. Leave test files out of that plugin's filter to get them.",
      )
  }
}
