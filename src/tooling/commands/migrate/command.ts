import { FLAG, readArguments, shownDiff } from '../arguments.js'
import { migrate } from './migrate.js'
import { summaryOf } from './summary.js'

const HELP = `Usage: flow-assert migrate [paths] [--write] [--force] [--json] [--assume runner]

Rewrites the expect calls of Vitest and Jest as flow-assert's assertions.
It prints a diff and changes nothing, unless you add --write. It never prompts.

  paths     Files and folders. With none, it takes the test files under this folder.
            It skips node_modules and what git ignores.
  --write   Apply the changes. A file with uncommitted changes is refused.
  --force   With --write, change such a file too, and one that is not in git.
  --json    Print the result for a program.
  --assume  vitest or jest: whose expect it is, where it is a global or a helper hands it over.
  --help    Print this.

A call is left where ours would check less, or where the syntax does not show which of ours is meant.
Each is listed under its reason, with the way forward.

The exit code is 1 if a file was skipped, and 2 if the command was not understood.
`

function onProgress(done: number, all: number): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${done < all ? `${done} of ${all} files` : ''}`)
}

export function migrateCommand(args: string[]): number {
  const { values, positionals: paths } = readArguments('migrate', args, {
    write: FLAG,
    force: FLAG,
    json: FLAG,
    assume: { type: 'string' },
  })
  const { assume } = values
  if (values.help) {
    process.stdout.write(HELP)
    return 0
  }
  if (assume !== undefined && assume !== 'vitest' && assume !== 'jest')
    throw new Error('--assume takes vitest or jest.')
  const outcome = migrate({
    paths,
    assume,
    write: values.write === true,
    force: values.force === true,
    onProgress,
  })
  const diffs = shownDiff(outcome.changed.map(({ diff }) => diff).join(''))
  process.stdout.write(
    values.json ? `${JSON.stringify(outcome, null, 2)}\n` : `${diffs && `${diffs}\n`}${summaryOf(outcome)}`,
  )
  return outcome.skipped.length > 0 ? 1 : 0
}
