// The workers of one run share a journal in a temporary folder. Each leaves its edits there, and the last one to
// end writes them. So no file changes under a worker that has loaded it.

import type { TextEdit } from '../source/edits.js'
import { fs } from '../source/files.js'

/** What one worker found for one call of `recorded`. */
export type Finding = { readonly kind: 'kept' } | Dispute | Change

/** A call that was reached with two values. `ordinal` is as in a change. */
export interface Dispute {
  readonly kind: 'disputed'
  readonly ordinal: number | undefined
}

export interface Change extends TextEdit {
  readonly kind: 'changed'
  /** The file's text when it was read, and the call's place among its kind there. */
  readonly hash: string
  readonly ordinal: number
  /** It takes back what this session has written. */
  readonly isUndo?: boolean
}

/** By file, and then by the line and column of a call. */
export type Findings = Record<string, Record<string, Finding>>

/** What this session has written to a file that has not passed since. By ordinal, a call's text before, or `null` if it has had two values. */
export interface Unconfirmed {
  readonly hash: string
  readonly before: Record<number, string | null>
}

export interface Journal {
  /** When the first of the present members began, by the clock of the file system. */
  since: number
  /** The process of each worker that is running. */
  members: Record<string, number>
  findings: Findings
  unconfirmed: Record<string, Unconfirmed>
}

const STALE_LOCK = 10_000
const STALE_JOURNAL = 3_600_000

export function hashOf(text: string): string {
  return process.getBuiltinModule('node:crypto').createHash('sha1').update(text).digest('hex')
}

function folder(): string {
  return `${process.getBuiltinModule('node:os').tmpdir()}/flow-assert-updates-${process.getuid?.() ?? ''}`
}

/** What is in it ends up in source files, so nobody else may write to it. */
function ownFolder(): string {
  const path = folder()
  fs().mkdirSync(path, { recursive: true, mode: 0o700 })
  const { uid, mode } = fs().lstatSync(path)
  if (process.getuid && (uid !== process.getuid() || mode & 0o022))
    throw new Error(
      `flow-assert: others can write to ${path}. Remove it, or set TMPDIR to a folder of your own.`,
    )
  return path
}

export function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}

function lock(path: string): void {
  for (let waited = 0; ; waited += 5) {
    try {
      fs().mkdirSync(path)
      return
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error
    }
    // Its holder has been killed.
    if (waited > 0 && waited % STALE_LOCK === 0) fs().rmSync(path, { recursive: true, force: true })
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5)
  }
}

function removeStale(home: string, now: number): void {
  for (const name of fs().readdirSync(home)) {
    const { mtimeMs = now } = fs().statSync(`${home}/${name}`, { throwIfNoEntry: false }) ?? {}
    if (now - mtimeMs > STALE_JOURNAL) fs().rmSync(`${home}/${name}`, { recursive: true, force: true })
  }
}

/** Lets `change` read and change the journal of a session, alone. `now` is the file system's time. */
export function withJournal<Result>(
  session: string,
  change: (journal: Journal, now: number) => Result,
): Result {
  const home = ownFolder()
  const file = `${home}/${session}.json`
  lock(`${file}.lock`)
  try {
    const now = fs().statSync(`${file}.lock`).mtimeMs
    if (!fs().existsSync(file)) removeStale(home, now)
    const journal: Journal = fs().existsSync(file)
      ? JSON.parse(fs().readFileSync(file, 'utf8'))
      : { since: now, members: {}, findings: {}, unconfirmed: {} }
    const result = change(journal, now)
    if (Object.keys({ ...journal.members, ...journal.unconfirmed }).length === 0)
      fs().rmSync(file, { force: true })
    else {
      fs().writeFileSync(`${file}.draft`, JSON.stringify(journal))
      fs().renameSync(`${file}.draft`, file)
    }
    return result
  } finally {
    fs().rmSync(`${file}.lock`, { recursive: true, force: true })
  }
}

export function forgetJournal(session: string): void {
  fs().rmSync(`${folder()}/${session}.json`, { force: true })
}

/** What is known of a call that has been reached twice. */
export function merged(one: Finding | undefined, other: Finding): Finding {
  const textOf = (finding: Finding): string =>
    finding.kind === 'changed' ? `=${finding.text}` : finding.kind
  if (!one || textOf(one) === textOf(other)) return other
  return { kind: 'disputed', ordinal: [one, other].find((finding) => finding.kind !== 'kept')?.ordinal }
}
