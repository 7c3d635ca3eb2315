import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs'
import { basename, join, relative } from 'node:path'
import { isUsersScript, TEST_FILE } from '../../source/file-names.js'
import { ignoredAmong } from '../../source/git.js'

const isSource = (file: string): boolean => isUsersScript(file) && !/\.d\.[cm]?ts$/.test(file)
const isTest = (file: string): boolean =>
  TEST_FILE.test(file) || /(^|[\\/])(__tests__|tests?|spec)[\\/.]/.test(file)

function sourcesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name)
    if (entry.isDirectory())
      return entry.name === 'node_modules' || entry.name.startsWith('.') ? [] : sourcesIn(path)
    return entry.isFile() && isSource(entry.name) ? [path] : []
  })
}

function sourcesAt(path: string): string[] {
  if (!existsSync(path))
    throw new Error(
      `there is no file or folder ${JSON.stringify(path)}. Give paths, or none for all test files.`,
    )
  const real = realpathSync(path)
  if (statSync(real).isDirectory()) return sourcesIn(real)
  if (!isSource(basename(real)))
    throw new Error(`${JSON.stringify(path)} is no JavaScript or TypeScript file. Leave it out.`)
  return [real]
}

export function findFiles(paths: readonly string[]): string[] {
  const nameOf = (file: string): string => relative('.', file)
  const found =
    paths.length > 0 ? paths.flatMap(sourcesAt) : sourcesAt('.').filter((file) => isTest(nameOf(file)))
  const own = [...new Set(found)].filter((file) => !nameOf(file).split(/[\\/]/).includes('node_modules'))
  const ignored = ignoredAmong(own)
  return own.filter((file) => !ignored.has(file)).sort()
}
