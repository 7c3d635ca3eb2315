import { relative, sep } from 'node:path'
import { unifiedDiff } from '../../source/diff.js'
import { isTypeScript } from '../../source/file-names.js'
import { readUtf8, replaceFile } from '../../source/files.js'
import type { Rewritten } from '../../source/formatter.js'
import { formatted } from '../../source/formatter.js'
import { committedAmong, troubleWithGit } from '../../source/git.js'
import { installedPackage, manifestIn } from '../../source/project.js'
import { wrappedExcusedLines } from './directives.js'
import { findFiles } from './find-files.js'
import type { Migrated } from './migrate-text.js'
import { migrateText } from './migrate-text.js'
import type { Outcome } from './summary.js'
import type { Runner } from './surroundings.js'
import { surroundingsReader } from './surroundings.js'

export interface Request {
  readonly paths: readonly string[]
  readonly write: boolean
  readonly force: boolean
  readonly assume: Runner | undefined
  onProgress(done: number, all: number): void
}

interface Plan extends Rewritten, Migrated {}

const OLDEST_TYPESCRIPT = '5.4'

function notesOn(files: readonly string[], gitTrouble: string | undefined): string[] {
  const typed = files.find(isTypeScript)
  const folder = typed && installedPackage('typescript', typed)
  const version = folder && manifestIn(folder)?.version
  const isOld = version && version.localeCompare(OLDEST_TYPESCRIPT, 'en', { numeric: true }) < 0
  return [
    ...(isOld
      ? [
          `This project has TypeScript ${version}, and our types need ${OLDEST_TYPESCRIPT} or later. Upgrade it before you check types.`,
        ]
      : []),
    ...(gitTrouble ? [`Files that git ignores were not skipped, as ${gitTrouble}.`] : []),
  ]
}

export function migrate({ paths, write, force, assume, onProgress }: Request): Outcome {
  const files = findFiles(paths)
  const gitTrouble = files[0] && troubleWithGit(files[0])
  const committed = write && !force ? committedAmong(files) : undefined
  const surroundingsOf = surroundingsReader(assume)
  const outcome: Outcome = {
    written: write,
    files: files.length,
    rewritten: 0,
    changed: [],
    left: [],
    skipped: [],
    notes: notesOn(files, gitTrouble),
  }
  const plans = new Map<string, Plan>()
  const nameOf = (path: string): string => relative('.', path).replaceAll(sep, '/')

  function trying(path: string, action: () => void): void {
    try {
      action()
    } catch (error) {
      outcome.skipped.push({ file: nameOf(path), reason: (error as Error).message })
    }
  }

  function plan(file: string, excusedLines?: readonly number[]): void {
    const before = readUtf8(file)
    if (before === undefined) throw new Error('it is not UTF-8. Save it as that')
    if (!/\bexpect\b/.test(before)) return
    const migrated = migrateText(before, file, surroundingsOf(file), excusedLines)
    if (migrated.rewritten > 0 && committed?.has(file) === false)
      throw new Error(
        gitTrouble
          ? `${gitTrouble}. Mend that, or add --force`
          : 'it has changes that are not committed to git. Commit them, or add --force',
      )
    plans.set(file, { ...migrated, file, before, after: migrated.text })
  }

  function keepingExcuses(one: Plan): Plan[] {
    const lines = wrappedExcusedLines(one.file, one.before, one.text, one.after)
    if (lines.length === 0) return [one]
    plans.delete(one.file)
    trying(one.file, () => plan(one.file, lines))
    const again = plans.get(one.file)
    return again?.rewritten ? formatted([again]) : []
  }

  for (const [index, file] of files.entries()) {
    trying(file, () => plan(file))
    onProgress(index + 1, files.length)
  }
  const changes = formatted([...plans.values()].filter(({ rewritten }) => rewritten > 0)).flatMap(
    keepingExcuses,
  )
  for (const file of files)
    for (const one of plans.get(file)?.left ?? []) outcome.left.push({ file: nameOf(file), ...one })
  for (const { file, before, after, rewritten } of changes)
    trying(file, () => {
      if (write && readUtf8(file) !== before)
        throw new Error('it has changed since it was read. Run this again')
      if (write) replaceFile(file, after)
      outcome.changed.push({
        file: nameOf(file),
        rewritten,
        diff: write ? '' : unifiedDiff(nameOf(file), before, after),
      })
      outcome.rewritten += rewritten
    })
  return outcome
}
