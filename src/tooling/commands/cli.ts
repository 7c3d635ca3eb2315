#!/usr/bin/env node
import { parseArgs } from 'node:util'
import { migrate } from './migrate/migrate.js'
import { printable, summaryOf } from './migrate/summary.js'

const HELP = `Usage: flow-assert migrate [paths] [--write] [--force] [--json]

Rewrites the expect calls of Vitest and Jest as flow-assert's assertions.
It prints a diff and changes nothing, unless you add --write. It never prompts.

  paths     Files and folders. With none, it takes the test files under this folder.
            It skips node_modules and what git ignores.
  --write   Apply the changes. A file with uncommitted changes is refused.
  --force   With --write, change such a file too, and one that is not in git.
  --json    Print the result for a program.
  --help    Print this.

A call is left where ours would check less, or where the syntax does not show which of ours is meant.
Each is listed with its line and the reason.

The exit code is 1 if a file was skipped, and 2 if the command was not understood.
`

const FLAG = { type: 'boolean', default: false } as const
const options = { write: FLAG, force: FLAG, json: FLAG, help: { ...FLAG, short: 'h' } }

function onProgress(done: number, all: number): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${done < all ? `${done} of ${all} files` : ''}`)
}

function run(): number {
  const {
    values,
    positionals: [command, ...paths],
    tokens,
  } = parseArgs({ options, allowPositionals: true, strict: false, tokens: true })
  for (const token of tokens)
    if (token.kind === 'option' && (!Object.hasOwn(options, token.name) || token.inlineValue))
      throw new Error(
        `${JSON.stringify(process.argv[token.index + 2])} is no option. See flow-assert migrate --help.`,
      )
  if (values.help || command === undefined) {
    process.stdout.write(HELP)
    return values.help ? 0 : 2
  }
  if (command !== 'migrate')
    throw new Error(`${JSON.stringify(command)} is no command. The only one is migrate.`)
  const outcome = migrate({ paths, write: values.write === true, force: values.force === true, onProgress })
  const diffs = outcome.changed.map(({ diff }) => diff).join('')
  // In a file, the diff has to stay one that `git apply` takes.
  const shown = process.stdout.isTTY ? printable(diffs) : diffs
  process.stdout.write(
    values.json ? `${JSON.stringify(outcome, null, 2)}\n` : `${shown && `${shown}\n`}${summaryOf(outcome)}`,
  )
  return outcome.skipped.length > 0 ? 1 : 0
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error
})

try {
  process.exitCode = run()
} catch (error) {
  console.error(`flow-assert: ${printable((error as Error).message)}`)
  process.exitCode = 2
}
