import { randomUUID } from 'node:crypto'
import { unifiedDiff } from '../../source/diff.js'
import type { Change } from '../../update/journal.js'
import { forgetJournal, Journal } from '../../update/journal.js'
import { announceLeader, RECORD_VARIABLE, say } from '../../update/session.js'
import type { Summary } from '../../update/write.js'
import { asNotices, changedCalls, nameOfFile, planAll, writePlanned } from '../../update/write.js'
import { FLAG, readArguments, shownDiff } from '../arguments.js'
import { mergeRuns } from './merge-runs.js'
import { runTests, testCommand } from './run-tests.js'

const HELP = `Usage: flow-assert record [--new] [--dry-run] [-- command]

Runs the tests twice, and then writes their recorded values. What both runs gave is written as a literal,
and what differed as varying(…). It never prompts or watches.

  command    What runs the tests once. The default is npm test.
  --new      Fill only the calls of recorded() that are empty.
  --dry-run  Print the diff, and write nothing.
  --help     Print this.

The exit code is 1 if a test failed or a value could not be written, and 2 if the tests could not be run.
`

const NO_SETUP =
  "the tests ran without flow-assert's setup, so nothing was written. Add your runner's one line from docs/runners.md. It needs Node 20.16 or later."

function finish(journal: Journal, runs: readonly string[], isDryRun: boolean): Summary {
  const summary: Summary = { lines: [], problems: [] }
  const loosened = new Map<Change, readonly string[]>()
  const changes = journal.pendingFiles().map((file): [string, Change[]] => {
    const all = mergeRuns(file, journal.entriesOf(file), runs, summary)
    for (const one of all) loosened.set(one.change, one.loosened)
    return [file, all.map(({ change }) => change)]
  })
  for (const planned of planAll(new Map(changes), summary)) {
    const name = nameOfFile(planned.file)
    if (isDryRun) process.stdout.write(shownDiff(unifiedDiff(name, planned.before, planned.after)))
    else if (!writePlanned(planned, summary)) continue
    for (const [change, { node }] of changedCalls(planned)) {
      const places = loosened.get(change)?.join(', ')
      summary.lines.push(
        `${isDryRun ? 'would update' : 'updated'} ${name}:${node.loc?.start.line}${places && `, with varying at ${places}`}`,
      )
    }
  }
  if (summary.lines.length + summary.problems.length === 0)
    summary.lines.push('no recorded value had to change.')
  return summary
}

export async function recordCommand(args: string[]): Promise<number> {
  const { values, positionals } = readArguments('record', args, { new: FLAG, 'dry-run': FLAG })
  if (values.help) {
    process.stdout.write(HELP)
    return 0
  }
  const command = testCommand(positionals)
  const journal = new Journal(`record-${randomUUID()}`)
  const runs: string[] = []
  let hasFailed = false
  try {
    while (runs.length < 2) {
      runs.push(announceLeader(journal, { onlyNew: values.new === true }).run)
      say(asNotices([`run ${runs.length} of 2: ${command.join(' ')}`]))
      const outcome = await runTests(command, { FLOW_ASSERT_UPDATE: '1', [RECORD_VARIABLE]: journal.session })
      hasFailed ||= outcome === 'failed'
      const obstacle =
        outcome === 'interrupted'
          ? 'the run was interrupted, so nothing was written.'
          : !journal.get('joined') && NO_SETUP
      if (!obstacle) continue
      say(asNotices([obstacle]))
      return outcome === 'interrupted' ? 130 : 1
    }
    const { lines, problems } = finish(journal, runs, values['dry-run'] === true)
    say(
      asNotices([
        ...lines,
        ...problems,
        ...(hasFailed ? ['the tests did not all pass. See their output above.'] : []),
      ]),
    )
    return hasFailed || problems.length > 0 ? 1 : 0
  } finally {
    forgetJournal(journal.session)
  }
}
