import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import { addUnder } from '../../language/lists.js'

function rootOf(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder
  return dirname(folder) === folder ? undefined : rootOf(dirname(folder))
}

/** The names that git gives, or nothing if it cannot be asked. */
function ask(root: string, args: readonly string[], input = ''): string[] | undefined {
  const { status, stdout } = spawnSync('git', [...args, '-z'], {
    cwd: root,
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  })
  // `check-ignore` ends with 1 if it has found none.
  return status === 0 || status === 1 ? stdout.split('\0').filter(Boolean) : undefined
}

function inEachRepository(
  files: readonly string[],
  select: (root: string, files: string[]) => readonly string[],
): Set<string> {
  const byRoot = new Map<string, string[]>()
  for (const file of files) {
    const root = rootOf(dirname(file))
    if (root) addUnder(byRoot, root, file)
  }
  return new Set([...byRoot].flatMap(([root, own]) => select(root, own).map((name) => resolve(root, name))))
}

export function ignoredAmong(files: readonly string[]): Set<string> {
  return inEachRepository(files, (root, own) => {
    const ignored = (paths: string[]): string[] =>
      ask(root, ['check-ignore', '--stdin'], paths.map((path) => `./${relative(root, path)}\0`).join('')) ??
      []
    // A project may lie in a folder that a repository further up ignores, as under a home folder's.
    const isOutside =
      process.cwd().startsWith(root) && process.cwd() !== root && ignored([process.cwd()]).length > 0
    return isOutside ? [] : ignored(own)
  })
}

/** Why git cannot be asked about a file that is in a repository. */
export function troubleWithGit(file: string): string | undefined {
  const cwd = rootOf(dirname(file))
  const { error, status, stderr } = cwd
    ? spawnSync('git', ['rev-parse', '--git-dir'], { cwd, encoding: 'utf8' })
    : { status: 0, error: undefined, stderr: '' }
  if (error) return 'git is not installed, or is not on PATH'
  return status === 0 ? undefined : `git will not answer (${stderr.split('\n')[0]})`
}

/** The files that git could bring back as they are now. */
export function committedAmong(files: readonly string[]): Set<string> {
  return inEachRepository(files, (root) => {
    const changed = ask(root, ['status', '--porcelain', '--no-renames', '--untracked-files=no'])?.map(
      (line) => line.slice(3),
    )
    const isChanged = new Set(changed)
    return changed ? (ask(root, ['ls-files']) ?? []).filter((name) => !isChanged.has(name)) : []
  })
}
