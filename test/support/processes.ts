import { spawn } from 'node:child_process'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { inject } from 'vitest'

export { tool } from './tool.js'

const DEADLINE = 150_000

/** Writes files to a folder of the project in which the packed build is installed, and gives the folder. */
export function folderWith(name, files) {
  const folder = join(inject('project'), name)
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), text)
  }
  return folder
}

export const read = (path) => readFileSync(path, 'utf8')

/** Runs a program to its end. One that hangs is killed, and then has no exit code. */
export async function run(cwd, program, ...args) {
  const { ended, output } = start(cwd, {}, program, ...args)
  return { code: await ended, output: output() }
}

/** Starts a program with more environment variables. */
export function start(cwd, variables, program, ...args) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(VITEST|NODE_V8|FORCE_COLOR|GITHUB_)/.test(name),
  )
  const child = spawn(program, args, {
    cwd,
    env: { ...Object.fromEntries(inherited), NO_COLOR: '1', ...variables },
    timeout: DEADLINE,
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  let output = ''
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => {
      output += text
    })
  const ended = new Promise((resolve, reject) => child.on('error', reject).on('close', resolve))
  return { child, ended, output: () => stripVTControlCharacters(output) }
}

export const node = (cwd, ...args) => run(cwd, process.execPath, ...args)
