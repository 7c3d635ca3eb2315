#!/usr/bin/env node
import { printable } from './arguments.js'
import { migrateCommand } from './migrate/command.js'
import { recordCommand } from './record/command.js'

const HELP = `Usage: flow-assert record [--new] [--dry-run] [-- command]
       flow-assert migrate [paths] [--write] [--force] [--json] [--assume runner]

  record    Runs the tests twice, and writes their recorded values.
  migrate   Rewrites the expect calls of Vitest and Jest as flow-assert's assertions.

Each has its own --help.
`

async function run([command, ...args]: string[]): Promise<number> {
  if (command === 'migrate') return migrateCommand(args)
  if (command === 'record') return recordCommand(args)
  if (command !== undefined && !/^(--help|-h)$/.test(command))
    throw new Error(`${JSON.stringify(command)} is no command. The commands are record and migrate.`)
  process.stdout.write(HELP)
  return command === undefined ? 2 : 0
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error
})

run(process.argv.slice(2)).then(
  (code) => {
    process.exitCode = code
  },
  (error: Error) => {
    console.error(`flow-assert: ${printable(error.message)}`)
    process.exitCode = 2
  },
)
