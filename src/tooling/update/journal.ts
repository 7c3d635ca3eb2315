// The processes of one run share a folder, which has a log for each source file. A worker adds a line as soon as it
// has met a recorded value, so one that is killed later has lost nothing.

import { fs, hashOf, textOnDisk } from '../source/files.js'
import type { Period } from './edit/loosen.js'
import type { Piece } from './edit/pieces.js'

interface Visit {
  /** The identity of the file, and the call's ordinal in it. */
  readonly call: string
  /** What the call holds, or after a write, what it came to hold. */
  readonly content: string
  /** The test file that reached it, and the process and the run in which it did. */
  readonly by: string
  readonly member: string
  readonly run: string
}

export interface Change extends Visit {
  readonly kind: 'changed'
  readonly line: number
  readonly pieces: readonly Piece[]
  readonly period: Period
  /** Equal for two changes that come to the same. */
  readonly signature: string
  readonly project: string
  /** It takes back what this session has written. */
  readonly isUndo?: boolean
}

export type Entry =
  | Change
  /** `lost` is for a call that was not found where its stack said, and `disputed` for one that had two values. */
  | (Visit & { readonly kind: 'kept' | 'lost' | 'disputed' | 'put back' })
  | (Visit & { readonly kind: 'written'; readonly before: string })
  /** All changes above it have been written or refused. */
  | { readonly kind: 'settled' }

export type CallEntry = Exclude<Entry, { kind: 'settled' }>

const STALE_LOCK = 120_000
const STALE_SESSION = 3_600_000

export function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}

function home(): string {
  return `${process.getBuiltinModule('node:os').tmpdir()}/flow-assert-updates-${process.getuid?.() ?? ''}`
}

export function forgetJournal(session: string): void {
  fs().rmSync(`${home()}/${session}`, { recursive: true, force: true })
}

export class Journal {
  readonly #folder: string
  readonly #logs = new Map<string, { read: number; readonly entries: Entry[] }>()

  constructor(readonly session: string) {
    this.#folder = `${home()}/${session}`
    const isNew = this.#makeFolder()
    // What is in it ends up in source files, so nobody else may write to it.
    const { uid, mode, mtimeMs: now } = fs().lstatSync(home())
    if (process.getuid && (uid !== process.getuid() || mode & 0o022))
      throw new Error(
        `flow-assert: others can write to ${home()}. Remove it, or set TMPDIR to a folder of your own.`,
      )
    for (const name of isNew ? fs().readdirSync(home()) : [])
      if (
        now - (fs().statSync(`${home()}/${name}`, { throwIfNoEntry: false })?.mtimeMs ?? now) >
        STALE_SESSION
      )
        forgetJournal(name)
  }

  /** Says whether it was missing. Another process may have removed it since the last write. */
  #makeFolder(): boolean {
    return fs().mkdirSync(this.#folder, { recursive: true, mode: 0o700 }) !== undefined
  }

  /** Leaves a note for the others, and gives the time by the clock of the file system. */
  put(name: string, value: unknown): number {
    const draft = `${this.#folder}/${name}.${process.pid}~`
    this.#makeFolder()
    fs().writeFileSync(draft, JSON.stringify(value))
    const { mtimeMs } = fs().statSync(draft)
    fs().renameSync(draft, `${this.#folder}/${name}`)
    return mtimeMs
  }

  get<Value>(name: string): Value | undefined {
    return JSON.parse(textOnDisk(`${this.#folder}/${name}`) || 'null') ?? undefined
  }

  /** The notes whose names start so. */
  all<Value>(prefix: string): Value[] {
    const names = fs().existsSync(this.#folder) ? fs().readdirSync(this.#folder) : []
    return names
      .filter((name) => name.startsWith(prefix) && !name.endsWith('~'))
      .flatMap((name) => this.get<Value>(name) ?? [])
  }

  remove(name: string): void {
    fs().rmSync(`${this.#folder}/${name}`, { recursive: true, force: true })
  }

  add(file: string, entry: Entry): void {
    const pending = `pending-${hashOf(file)}`
    this.#makeFolder()
    fs().appendFileSync(`${this.#folder}/log-${hashOf(file)}`, `${JSON.stringify(entry)}\n`)
    if (entry.kind === 'settled') this.remove(pending)
    else if (entry.kind === 'changed' && !this.get(pending)) this.put(pending, file)
  }

  pendingFiles(): string[] {
    return this.all<string>('pending-').sort()
  }

  /** The log of a file. Only what has been added since the last time is read. */
  entriesOf(file: string): readonly Entry[] {
    const path = `${this.#folder}/log-${hashOf(file)}`
    const log = this.#logs.get(file) ?? { read: 0, entries: [] }
    this.#logs.set(file, log)
    const bytes = Buffer.alloc(
      Math.max(0, (fs().statSync(path, { throwIfNoEntry: false })?.size ?? 0) - log.read),
    )
    if (bytes.length === 0) return log.entries
    const descriptor = fs().openSync(path, 'r')
    fs().readSync(descriptor, bytes, 0, bytes.length, log.read)
    fs().closeSync(descriptor)
    const whole = bytes.subarray(0, bytes.lastIndexOf('\n') + 1)
    log.read += whole.length
    for (const line of whole.toString().split('\n').slice(0, -1)) log.entries.push(JSON.parse(line))
    return log.entries
  }

  /** Runs `action` while no other process of the session does. */
  alone<Result>(action: () => Result): Result {
    for (let waited = 0; ; waited += 5) {
      try {
        this.#makeFolder()
        fs().writeFileSync(`${this.#folder}/lock`, String(process.pid), { flag: 'wx' })
        break
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error
      }
      const holder = this.get<number>('lock')
      if ((holder && !isAlive(holder)) || waited > STALE_LOCK) this.remove('lock')
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5)
    }
    try {
      return action()
    } finally {
      this.remove('lock')
    }
  }
}
