// No file may change while a runner can still read it. So one process that outlasts the workers leads the session,
// and writes at its end. Jest and node:test run no code of ours in such a process. There a test file is written when
// the runner is done with it, and a file that several share is written when none of them is running.

import { ignore } from '../../language/promises.js'
import { fs, textOnDisk } from '../source/files.js'
import type { Period } from './edit/loosen.js'
import { isAlive, Journal } from './journal.js'

/** Where the `record` command tells the tests the name of its session. */
export const RECORD_VARIABLE = 'FLOW_ASSERT_RECORD'
/** Where the Vite plugin does so. */
export const SESSION_VARIABLE = 'FLOW_ASSERT_SESSION'

export interface Leader {
  readonly pid: number
  readonly run: string
  /** When the run began by the clock of the file system, and when its process did by the real one. */
  readonly since: number
  readonly startedAt: number
  /** It is the `record` command. */
  readonly command?: { readonly onlyNew: boolean } | undefined
}

/** What a runner's setup knows of the tests that this process runs. */
export interface Host {
  readonly session?: string | undefined
  /** The one test file, where a process or a setup has just one. */
  readonly testFile?: string | undefined
  readonly project?: string | undefined
  /** Its workers run a cached copy of a file, so only a leader may write. */
  readonly needsLeader?: boolean
  isMeantToFail?(): boolean
  /** The titles of the tests that a filter has left out. */
  skippedTitles?(): readonly string[] | 'unknown'
  /** Called when a value is accepted. */
  onAccept?(): void
}

/** One worker's part in a run that updates. */
export interface Membership {
  readonly journal: Journal
  readonly leader: Leader | undefined
  readonly id: string
  readonly by: string
  readonly since: number
  /** Writes what is this member's to write. Throws for what could not be written. */
  leave(): void
}

interface Presence {
  readonly pid: number
  readonly testFile?: string | undefined
}

/** Jest gives each test file a copy. */
export function realProcess(): NodeJS.Process {
  return process.getBuiltinModule('node:vm').runInThisContext('process')
}

/** By the real clock, whatever a test has faked: when this process began, and now. */
export function lifetime(): Period {
  const { timeOrigin } = process.getBuiltinModule('node:perf_hooks').performance
  return [timeOrigin, timeOrigin + realProcess().uptime() * 1000 + 1000]
}

function isWorker(): boolean {
  const { env } = process
  const workerId = env.JEST_WORKER_ID ?? env.MOCHA_WORKER_ID ?? env.TEST_WORKER_INDEX ?? env.VITEST_WORKER_ID
  return Boolean(env.NODE_TEST_CONTEXT ?? env.WATCH_REPORT_DEPENDENCIES ?? (realProcess().send && workerId))
}

/** The name that all processes of a runner agree on. It lasts through the runs of a watch mode. */
export function sessionName(): string {
  const pid = isWorker() ? process.ppid : process.pid
  // In containers the same ids come again and again. On Linux this is the time at which the process began.
  const start = textOnDisk(`/proc/${pid}/stat`).replace(/.*\) /s, '').split(' ')[19] ?? ''
  return `${pid}-${start}`
}

export function loadWriter(ownUrl: string): typeof import('./writer.js') {
  // Jest's own `require` would give a mock of it under `automock`, and the test's mocks to it.
  return realProcess().getBuiltinModule('node:module').createRequire(ownUrl)('./writer.cjs')
}

const uniqueId = (): string => process.getBuiltinModule('node:crypto').randomUUID()

export function announceLeader(journal: Journal, command?: Leader['command']): Leader {
  const leader = {
    pid: process.pid,
    run: uniqueId(),
    since: journal.put('leader', null),
    startedAt: lifetime()[0],
    command,
  }
  journal.put('leader', leader)
  return leader
}

function writeFiles(ownUrl: string, journal: Journal, files: readonly string[], run: string): void {
  if (files.length > 0) loadWriter(ownUrl).writePending(journal, files, run)
}

/** Leads a run, unless the `record` command does. Gives the function that writes, for when the runner is done. */
export function lead(ownUrl: string, session = sessionName()): () => void {
  if (process.env[RECORD_VARIABLE]) return ignore
  const journal = new Journal(session)
  const { run } = announceLeader(journal)
  return () => failingTheRun(() => writeFiles(ownUrl, journal, journal.pendingFiles(), run))
}

export function join(ownUrl: string, { session, testFile, project = '' }: Host): Membership {
  const journal = new Journal(process.env[RECORD_VARIABLE] || (session ?? sessionName()))
  const known = journal.get<Leader>('leader')
  const leader = known && isAlive(known.pid) ? known : undefined
  const id = uniqueId()
  const by = `${project} ${testFile ?? (isWorker() ? id : '')}`
  if (leader?.command) journal.put('joined', true)
  if (leader) return { journal, leader, id, by, since: leader.since, leave: ignore }
  const since = journal.alone(() =>
    journal.put(`member-${id}`, { pid: process.pid, testFile } satisfies Presence),
  )
  const leave = (): void =>
    journal.alone(() => {
      journal.remove(`member-${id}`)
      const others = journal.all<Presence>('member-').filter(({ pid }) => isAlive(pid))
      const isFree = (file: string): boolean =>
        others.every((other) => file === testFile && other.testFile !== file)
      writeFiles(ownUrl, journal, journal.pendingFiles().filter(isFree), '')
    })
  return { journal, leader, id, by, since, leave }
}

export function say(text: string): void {
  fs().writeSync(2, `${text}\n`)
}

/** For a place where a throw would fail nothing. */
export function failingTheRun(action: () => void): void {
  try {
    action()
  } catch (error) {
    say((error as Error).message)
    realProcess().exitCode ||= 1
  }
}
