import { spawnSync } from 'node:child_process'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { fs } from './files.js'
import { outlineOf } from './outline.js'
import { parseFile } from './parse.js'
import { dependenciesAround, foldersAbove, installedPackage, manifestIn } from './project.js'

export interface Rewritten {
  readonly file: string
  readonly before: string
  readonly after: string
}

interface Formatter {
  readonly name: 'prettier' | '@biomejs/biome'
  /** The folder of its configuration. */
  readonly root: string
}

const PATIENCE = 30_000

function formatterFor(file: string): Formatter | undefined {
  const folders = foldersAbove(file)
  for (const root of folders) {
    const names = fs().readdirSync(root)
    if (names.some((name) => /^(\.prettierrc|prettier\.config\.)/.test(name)) || manifestIn(root)?.prettier)
      return { name: 'prettier', root }
    if (names.some((name) => /^\.?biome\.jsonc?$/.test(name))) return { name: '@biomejs/biome', root }
  }
  const wanted = dependenciesAround(file)
  const name = (['prettier', '@biomejs/biome'] as const).find((one) => wanted.includes(one))
  return name && { name, root: folders.find(manifestIn) as string }
}

function run(args: string[], input: string, cwd: string, files = 1): (string | null)[] | undefined {
  // With these, a setup in NODE_OPTIONS would take the formatter for a run of tests.
  const { FLOW_ASSERT_UPDATE: _, NODE_TEST_CONTEXT: __, ...env } = process.env
  const options = {
    input,
    cwd,
    env,
    encoding: 'utf8',
    timeout: PATIENCE + 1000 * files,
    maxBuffer: 2 ** 30,
  } as const
  const { status, output } = spawnSync(process.execPath, args, {
    ...options,
    stdio: ['pipe', 'pipe', 'ignore', 'pipe'],
  })
  return status === 0 ? output : undefined
}

function byBiome({ file, before, after }: Rewritten, root: string): string {
  const program = join(installedPackage('@biomejs/biome', file) as string, 'bin/biome')
  // The first also sorts imports.
  for (const command of [['check', '--write', '--linter-enabled=false'], ['format']]) {
    const format = (text: string): string | undefined =>
      run([program, ...command, `--stdin-file-path=${file}`], text, root)?.[1] || undefined
    if (format(before) === before) return format(after) ?? after
  }
  return after
}

function byPrettier(all: readonly Rewritten[], root: string): string[] {
  const program = fileURLToPath(new URL('./run-prettier.js', import.meta.url))
  const input = JSON.stringify(all.map(({ file, before, after }) => ({ file, before, after })))
  return JSON.parse(run([program], input, root, all.length)?.[3] || '[]')
}

function sayTheSame(file: string, ...texts: [string, string]): boolean {
  const [one, other] = texts.map((text) => {
    const program = parseFile(text, file)?.program
    return program && outlineOf(program, ({ type }) => type === 'ImportDeclaration')
  })
  return one === other
}

/** Has each file that passed the project's formatter pass it again. A formatter that is missing or fails changes nothing. */
export function formatted<One extends Rewritten>(all: readonly One[]): One[] {
  const byFolder = new Map<string, Formatter | undefined>()
  const groups = new Map<string, [Formatter, One[]]>()
  for (const one of all) {
    const folder = dirname(one.file)
    if (!byFolder.has(folder)) byFolder.set(folder, formatterFor(one.file))
    const formatter = byFolder.get(folder)
    if (!formatter || !installedPackage(formatter.name, one.file)) continue
    if (!groups.get(formatter.root)?.[1].push(one)) groups.set(formatter.root, [formatter, [one]])
  }
  const texts = new Map<One, string | undefined>()
  for (const [{ name, root }, own] of groups.values()) {
    const results = name === 'prettier' ? byPrettier(own, root) : own.map((one) => byBiome(one, root))
    for (const [index, one] of own.entries()) texts.set(one, results[index])
  }
  return all.map((one) => {
    const after = texts.get(one) ?? one.after
    return after !== one.after && sayTheSame(one.file, after, one.after) ? { ...one, after } : one
  })
}
