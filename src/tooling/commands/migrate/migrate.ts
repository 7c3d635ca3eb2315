import { relative, sep } from 'node:path'
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff'
import { readUtf8, replaceFile } from '../../source/files.js'
import { committedAmong } from '../../source/git.js'
import { findFiles } from './find-files.js'
import { migrateText } from './migrate-text.js'
import type { Outcome } from './summary.js'
import { surroundingsOf } from './surroundings.js'

export interface Request {
  readonly paths: readonly string[]
  readonly write: boolean
  readonly force: boolean
  onProgress(done: number, all: number): void
}

export function migrate({ paths, write, force, onProgress }: Request): Outcome {
  const files = findFiles(paths)
  const committed = write && !force ? committedAmong(files) : undefined
  const outcome: Outcome = {
    written: write,
    files: files.length,
    rewritten: 0,
    changed: [],
    left: [],
    skipped: [],
  }

  function migrateFile(path: string, file: string): void {
    const before = readUtf8(path)
    if (before === undefined) throw new Error('it is not UTF-8. Save it as that')
    if (!/\bexpect\b/.test(before)) return
    const { text, rewritten, left } = migrateText(before, path, surroundingsOf(path))
    if (rewritten > 0) {
      if (committed?.has(path) === false)
        throw new Error('it has changes that are not committed to git. Commit them, or add --force')
      if (write) replaceFile(path, text)
      const diff = write
        ? ''
        : createTwoFilesPatch(`a/${file}`, `b/${file}`, before, text, undefined, undefined, {
            context: 3,
            headerOptions: FILE_HEADERS_ONLY,
          })
      outcome.changed.push({ file, rewritten, diff })
      outcome.rewritten += rewritten
    }
    for (const one of left) outcome.left.push({ file, ...one })
  }

  files.forEach((path, index) => {
    const file = relative('.', path).replaceAll(sep, '/')
    try {
      migrateFile(path, file)
    } catch (error) {
      outcome.skipped.push({ file, reason: (error as Error).message })
    }
    onProgress(index + 1, files.length)
  })
  return outcome
}
