import { dirname, join } from 'node:path'
import { fs, textOnDisk } from './files.js'

/** A folder and those above it, as far as the top of its repository. */
export function foldersAbove(file: string): string[] {
  const folder = dirname(file)
  if (folder === file) return []
  return fs().existsSync(join(folder, '.git')) ? [folder] : [folder, ...foldersAbove(folder)]
}

interface Manifest {
  readonly type?: string
  readonly version?: string
  readonly [field: string]: unknown
}

export function manifestIn(folder: string): Manifest | undefined {
  try {
    return JSON.parse(textOnDisk(join(folder, 'package.json')).replace(/^\ufeff/, ''))
  } catch {
    return undefined
  }
}

export function nearestManifest(file: string): Manifest | undefined {
  return foldersAbove(file).map(manifestIn).find(Boolean)
}

export function isInModulePackage(file: string): boolean {
  return nearestManifest(file)?.type === 'module'
}

/** The packages that the project around a file asks for. */
export function dependenciesAround(file: string): string[] {
  return foldersAbove(file).flatMap((folder) => {
    const { dependencies, devDependencies, peerDependencies } = manifestIn(folder) ?? {}
    return [dependencies, devDependencies, peerDependencies].flatMap((list) => Object.keys(list ?? {}))
  })
}

/** The folder of a package, where a file would find it. */
export function installedPackage(name: string, file: string): string | undefined {
  const folder = join(dirname(file), 'node_modules', name)
  if (fs().existsSync(folder)) return folder
  return dirname(file) === file ? undefined : installedPackage(name, dirname(file))
}
