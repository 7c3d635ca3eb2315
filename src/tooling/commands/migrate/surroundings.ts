import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Surroundings } from './migrate-text.js'

const IS_CONFIGURATION =
  /^(package\.json|(vite|vitest|jest)\.([\w-]+\.)*(config|workspace)(\.[\w-]+)*\.([cm]?[jt]s|json))$/

interface Folder {
  readonly configuration: string
  readonly manifest: string | undefined
}

const folders = new Map<string, Folder>()

/** The runner's configuration in a folder and above it, as far as the top of its repository. */
function folderAt(path: string): Folder {
  const known = folders.get(path)
  if (known) return known
  const names = readdirSync(path, { withFileTypes: true })
  const read = (name: string): string => readFileSync(join(path, name), 'utf8')
  const own = names
    .filter((entry) => entry.isFile() && IS_CONFIGURATION.test(entry.name))
    .map(({ name }) => name)
  const isTop = dirname(path) === path || names.some(({ name }) => name === '.git')
  const above = isTop ? undefined : readableFolderAt(dirname(path))
  const texts = own.map((name) => read(name).replace(/^\s*\/\/.*$/gm, ''))
  const folder = {
    configuration: [...texts, above?.configuration].join('\n'),
    manifest: own.includes('package.json') ? read('package.json') : above?.manifest,
  }
  folders.set(path, folder)
  return folder
}

function readableFolderAt(path: string): Folder | undefined {
  try {
    return folderAt(path)
  } catch {
    return undefined
  }
}

export function surroundingsOf(file: string): Surroundings {
  const { configuration, manifest = '' } = folderAt(dirname(file))
  return {
    isInModulePackage: () => /"type"\s*:\s*"module"/.test(manifest),
    hasSetup: () => /['"]flow-assert\/(vite|setup)['"]/.test(configuration),
    requiresAssertions: () => /requireAssertions['"]?\s*:\s*true/.test(configuration),
  }
}
