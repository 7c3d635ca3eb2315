import { applyEdits } from '../source/edits.js'
import { fs, readUtf8, replaceFile } from '../source/files.js'
import type { Change, Finding, Findings, Journal } from './journal.js'
import { hashOf, isAlive, merged, withJournal } from './journal.js'

/** Where the Vite plugin tells its workers the name of their session. */
export const SESSION_VARIABLE = 'FLOW_ASSERT_SESSION'

/** One worker's part in a run that updates. */
export interface Membership {
  readonly since: number
  readonly unconfirmed: Journal['unconfirmed']
  readonly findings: Findings
  /** Hands in the findings, and writes those of all workers if this is the last. Throws for what could not be written. */
  leave(): void
}

/** The name that all workers of a runner agree on. It lasts through the runs of a watch mode. */
export function sessionName(): string {
  const { env } = process
  const isWorker =
    env.NODE_TEST_CONTEXT ??
    env.WATCH_REPORT_DEPENDENCIES ??
    (realProcess().send &&
      (env.JEST_WORKER_ID ?? env.MOCHA_WORKER_ID ?? env.TEST_WORKER_INDEX ?? env.VITEST_WORKER_ID))
  return `${isWorker ? process.ppid : process.pid}`
}

const relative = (file: string): string => process.getBuiltinModule('node:path').relative('', file)

/** What the journal knows of the calls in a file, which holds only while the file has this hash. */
function recordOfWrites(
  file: string,
  hash: string,
  journal: Journal,
): Journal['unconfirmed'][string]['before'] {
  const earlier = journal.unconfirmed[file]
  return earlier?.hash === hash ? earlier.before : {}
}

/** Writes one file, and gives the lines that it changed. */
function write(file: string, changes: readonly Change[], journal: Journal): string[] {
  const text = readUtf8(file) ?? ''
  const hash = hashOf(text)
  if (changes.some((change) => change.hash !== hash)) throw new Error('it has changed since it was loaded')
  const result = applyEdits(text, changes)
  replaceFile(file, result)
  const before = recordOfWrites(file, hash, journal)
  for (const { ordinal, start, end, isUndo } of changes)
    before[ordinal] = isUndo ? null : text.slice(start, end)
  journal.unconfirmed[file] = { hash: hashOf(result), before }
  const breaksIn = (part: string): number => part.split('\n').length - 1
  let [line, copied] = [1, 0]
  return [...changes]
    .sort((one, other) => one.start - other.start)
    .map(({ start, end, text: written, isUndo }) => {
      const first = line + breaksIn(text.slice(copied, start))
      line = first + breaksIn(written)
      copied = end
      return `${isUndo ? 'put back' : 'updated'} ${relative(file)}:${first}`
    })
}

/** A worker that starts after all the others have ended must not take itself for the only one to reach these calls. */
function rememberDisputes(file: string, findings: readonly Finding[], journal: Journal): void {
  const ordinals = findings.flatMap((finding) => (finding.kind === 'disputed' ? (finding.ordinal ?? []) : []))
  if (ordinals.length === 0) return
  const hash = hashOf(readUtf8(file) ?? '')
  const before = recordOfWrites(file, hash, journal)
  for (const ordinal of ordinals) before[ordinal] = null
  journal.unconfirmed[file] = { hash, before }
}

function writeAll(journal: Journal): string[] {
  const problems: string[] = []
  for (const [file, byPlace] of Object.entries(journal.findings)) {
    const findings = Object.values(byPlace)
    const changes = findings.filter((finding) => finding.kind === 'changed')
    if (findings.every(({ kind }) => kind === 'kept')) delete journal.unconfirmed[file]
    try {
      if (changes.length > 0)
        for (const line of write(file, changes, journal)) fs().writeSync(2, `flow-assert: ${line}\n`)
      rememberDisputes(file, findings, journal)
    } catch (error) {
      problems.push(`${relative(file)} was left alone, as ${(error as Error).message}. Run the update again.`)
    }
  }
  journal.findings = {}
  return problems
}

/** Adds a worker's findings, and names the calls on which it disagrees with another. */
function handIn(findings: Findings, journal: Journal): string[] {
  const problems: string[] = []
  for (const [file, byPlace] of Object.entries(findings)) {
    journal.findings[file] ??= {}
    const all = journal.findings[file]
    for (const [place, finding] of Object.entries(byPlace)) {
      all[place] = merged(all[place], finding)
      if (all[place].kind === 'disputed' && finding.kind !== 'disputed')
        problems.push(
          `${relative(file)}:${place} was not written, as two test files reach it with different values. Give each a recorded() of its own.`,
        )
    }
  }
  return problems
}

/** A member that `leads` outlasts the others, and so writes even if one of them never left. */
export function join(session: string, leads = false): Membership {
  const id = `${process.pid}-${process.getBuiltinModule('node:worker_threads').threadId}`
  const findings: Findings = {}
  const isAlone = ({ members }: Journal): boolean =>
    Object.entries(members).every(([other, pid]) => other === id || !isAlive(pid))
  const { since, unconfirmed } = withJournal(session, (journal, now) => {
    // What a killed run has left is not written.
    if (isAlone(journal) && !(id in journal.members)) Object.assign(journal, { members: {}, findings: {} })
    if (isAlone(journal)) journal.since = now
    journal.members[id] = process.pid
    return journal
  })
  const leave = (): void => {
    const problems = withJournal(session, (journal) => {
      const disputes = handIn(findings, journal)
      delete journal.members[id]
      if (!leads && !isAlone(journal)) return disputes
      journal.members = {}
      return [...disputes, ...writeAll(journal)]
    })
    if (problems.length > 0) throw new Error(problems.map((problem) => `flow-assert: ${problem}`).join('\n'))
  }
  return { since, unconfirmed, findings, leave }
}

/** For a place where a throw would fail nothing. */
export function failingTheRun(action: () => void): void {
  try {
    action()
  } catch (error) {
    fs().writeSync(2, `${(error as Error).message}\n`)
    realProcess().exitCode ||= 1
  }
}

/** Jest gives each test file a copy. */
export function realProcess(): NodeJS.Process {
  return process.getBuiltinModule('node:vm').runInThisContext('process')
}
