import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join as joinPath } from 'node:path'
import { compileFunction } from 'node:vm'
import * as f from 'flow-assert'
import { vi } from 'vitest'
import { RECORDER } from '../../src/recording/protocol.js'
import { mergeRuns } from '../../src/tooling/commands/record/merge-runs.js'
import { forgetJournal, Journal } from '../../src/tooling/update/journal.js'
import { makeProposer } from '../../src/tooling/update/proposer.js'
import { announceLeader } from '../../src/tooling/update/session.js'
import { detailedSiteAbove } from '../../src/tooling/update/site.js'
import { planAll, writePlanned } from '../../src/tooling/update/write.js'

const HEAD = "const f = require('flow-assert');\n"

/** Runs code in which `f` is the library. */
export function run(code, names = {}, filename = undefined) {
  return compileFunction(HEAD + code, ['require', ...Object.keys(names)], { filename })(
    () => f,
    ...Object.values(names),
  )
}

/** Saves the code as a file, and gives `action` the means to run it as the processes of an update do. */
export async function inSession(code, action) {
  const folder = realpathSync(mkdtempSync(joinPath(tmpdir(), 'flow-assert-')))
  const file = joinPath(folder, 'a.cjs')
  const journal = new Journal(folder.replace(/\W/g, '-'))
  const save = (text) => writeFileSync(file, HEAD + text)
  const read = () => readFileSync(file, 'utf8').slice(HEAD.length)
  const runAs = async (leader, names, { host = {}, by = '', since = Infinity } = {}) => {
    const proposer = makeProposer(host, { journal, leader, id: leader.run, by, since })
    vi.stubGlobal(RECORDER, { ...proposer, siteAbove: detailedSiteAbove })
    await run(read(), names, file)
  }
  save(code)
  vi.stubEnv('FLOW_ASSERT_UPDATE', '1')
  try {
    return await action({ file, journal, save, read, runAs })
  } finally {
    vi.unstubAllEnvs()
    vi.unstubAllGlobals()
    forgetJournal(journal.session)
    rmSync(folder, { recursive: true })
  }
}

/** The code after an update, with one run for each set of names, as the record command makes them. Throws what a run does. */
export function updated(code, runs, host = {}) {
  return inSession(code, async ({ file, journal, read, runAs }) => {
    const ids = []
    for (const names of runs) {
      const leader = announceLeader(journal, { onlyNew: false })
      ids.push(leader.run)
      await runAs(leader, names, { host })
    }
    const summary = { lines: [], problems: [] }
    const changes = mergeRuns(
      file,
      journal.entriesOf(file),
      ids.length > 1 ? ids : [...ids, ...ids],
      summary,
    ).map(({ change }) => change)
    for (const planned of planAll(new Map([[file, changes]]), summary)) writePlanned(planned, summary)
    if (summary.problems.length > 0) throw new Error(summary.problems.join('\n'))
    return read()
  })
}

/** What `recorded(written)` holds after runs that gave these values. */
export async function recordedAfter(written, values, check = 'f.assertEq(value, $)', names = {}) {
  const [before, after] = `return ${check}`.split('$')
  const text = await updated(
    `${before}f.recorded(${written})${after}`,
    values.map((value) => ({ value, ...names })),
  )
  return text.slice(`${before}f.recorded(`.length, -`)${after}`.length)
}
