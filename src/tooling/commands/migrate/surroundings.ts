import { existsSync, readdirSync, statSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { textOnDisk } from '../../source/files.js'
import { dependenciesAround, foldersAbove, isInModulePackage } from '../../source/project.js'

export type Runner = 'vitest' | 'jest'

/** What the project around a file says. */
export interface Surroundings {
  readonly isInModulePackage: boolean
  readonly dependencies: readonly string[]
  /** The text of the runner's configuration, and of the setup files that it names. */
  readonly settings: string
  /** Whose `expect` the user says it is. */
  readonly assume?: Runner | undefined
}

const IS_CONFIGURATION =
  /^(package\.json|(vite|vitest|jest)\.([\w-]+\.)*(config|workspace)(\.[\w-]+)*\.([cm]?[jt]s|json))$/
const NAMES_FILES =
  /(?:setupFiles\w*|preset)['"]?\s*:\s*(?:\[[^\]]*\]|.*)|(?:from|import|require\()\s*['"]\.[^'"]*['"]/g
const ENDINGS = [
  '',
  '.ts',
  '.js',
  '.tsx',
  '.jsx',
  '.mts',
  '.mjs',
  '.cjs',
  '/index.ts',
  '/index.js',
  '/jest-preset.js',
]
const MAX_FILES = 100

function fileNamed(name: string, folder: string): string | undefined {
  const path = resolve(folder, name.replace('<rootDir>', '.'))
  return [path, path.replace(/\.js$/, '')]
    .flatMap((stem) => ENDINGS.map((ending) => stem + ending))
    .find((one) => existsSync(one) && statSync(one).isFile())
}

function settingsIn(folder: string): string {
  // Create React App loads the last of these without being told.
  const files = new Set(
    [...readdirSync(folder).filter((name) => IS_CONFIGURATION.test(name)), 'src/setupTests'].flatMap(
      (name) => fileNamed(name, folder) ?? [],
    ),
  )
  const texts: string[] = []
  // The set grows as it is read.
  for (const file of files) {
    const text = textOnDisk(file).replace(/^\s*\/\/.*$/gm, '')
    if (texts.push(text) > MAX_FILES) break
    for (const [, name = ''] of (text.match(NAMES_FILES) ?? []).flatMap((list) => [
      ...list.matchAll(/['"`]([^'"`:,\s]+)['"`]/g),
    ])) {
      const named = fileNamed(name, dirname(file))
      if (named) files.add(named)
    }
  }
  return texts.join('\n')
}

/** Gives the function that reads the surroundings of a file. It reads each folder once. */
export function surroundingsReader(assume: Runner | undefined): (file: string) => Surroundings {
  const [settings, known] = [new Map<string, string>(), new Map<string, Surroundings>()]
  const settingsAt = (folder: string): string => {
    try {
      if (!settings.has(folder)) settings.set(folder, settingsIn(folder))
    } catch {
      // A folder above the project need not be readable.
    }
    return settings.get(folder) ?? ''
  }
  return (file) => {
    const found = known.get(dirname(file)) ?? {
      assume,
      isInModulePackage: isInModulePackage(file),
      dependencies: dependenciesAround(file),
      settings: foldersAbove(file).map(settingsAt).join('\n'),
    }
    known.set(dirname(file), found)
    return found
  }
}
