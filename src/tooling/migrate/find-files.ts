import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs'
import { join, relative } from 'node:path'
import { ignoredAmong } from './git.js'

const IS_SOURCE = /(?<!\.d)\.([cm]?[jt]s|[jt]sx)$/
const IS_TEST = /[._-](test|spec)\.\w+$|(^|[\\/])(__tests__|tests?|spec)[\\/.]/

function sourcesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name)
    if (entry.isDirectory())
      return entry.name === 'node_modules' || entry.name.startsWith('.') ? [] : sourcesIn(path)
    return entry.isFile() && IS_SOURCE.test(entry.name) ? [path] : []
  })
}

function sourcesAt(path: string): string[] {
  if (!existsSync(path))
    throw new Error(
      `there is no file or folder ${JSON.stringify(path)}. Give paths, or none for all test files.`,
    )
  const real = realpathSync(path)
  if (statSync(real).isDirectory()) return sourcesIn(real)
  if (!IS_SOURCE.test(real))
    throw new Error(`${JSON.stringify(path)} is no JavaScript or TypeScript file. Leave it out.`)
  return [real]
}

export function findFiles(paths: readonly string[]): string[] {
  const nameOf = (file: string): string => relative('.', file)
  const found =
    paths.length > 0 ? paths.flatMap(sourcesAt) : sourcesAt('.').filter((file) => IS_TEST.test(nameOf(file)))
  const own = [...new Set(found)].filter((file) => !nameOf(file).split(/[\\/]/).includes('node_modules'))
  const ignored = ignoredAmong(own)
  return own.filter((file) => !ignored.has(file)).sort()
}
