import { spawn } from 'node:child_process'
import { delimiter, join, resolve } from 'node:path'
import { foldersAbove, nearestManifest } from '../../source/project.js'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
const WATCHES = /(^|\s)(--watch(All)?(=true)?|--ui|vitest\s+(watch|dev))(\s|$)/

/** The command to run. Throws if there is none, or if it would never end. */
export function testCommand(given: readonly string[]): readonly string[] {
  const manifest = nearestManifest(resolve('file'))
  const script: unknown = given.length > 0 ? given.join(' ') : Object(manifest?.scripts).test
  const remedy = 'Name a command that runs the tests once, as in: flow-assert record -- vitest run'
  if (typeof script !== 'string') throw new Error(`package.json has no test script. ${remedy}`)
  if (WATCHES.test(script))
    throw new Error(`${JSON.stringify(script)} watches, and so would never end. ${remedy}`)
  return given.length > 0 ? given : ['npm', 'test']
}

/** Runs the tests with their output shown. With no input, a runner neither prompts nor starts to watch. */
export function runTests(
  [program = '', ...args]: readonly string[],
  variables: Record<string, string>,
): Promise<'passed' | 'failed' | 'interrupted'> {
  const tools = foldersAbove(resolve('file')).map((folder) => join(folder, 'node_modules/.bin'))
  const env = { ...process.env, ...variables, PATH: [process.env.PATH, ...tools].join(delimiter) }
  // On Windows, npm and the tools that it installs are scripts of the shell.
  const shell = process.platform === 'win32'
  const quoted = (word: string): string => (shell && /\s/.test(word) ? `"${word}"` : word)
  return new Promise((done, reject) => {
    const child = spawn(quoted(program), args.map(quoted), {
      env,
      shell,
      stdio: ['ignore', 'inherit', 'inherit'],
    })
    let isInterrupted = false
    const interrupt = (signal: NodeJS.Signals): void => {
      isInterrupted = true
      child.kill(signal)
    }
    for (const signal of SIGNALS) process.on(signal, interrupt)
    child.on('error', (error: NodeJS.ErrnoException) => {
      const cause = error.code === 'ENOENT' ? 'there is no such command' : error.message
      reject(new Error(`${JSON.stringify(program)} could not be run, as ${cause}. Nothing was written.`))
    })
    child.on('close', (code, signal) => {
      for (const one of SIGNALS) process.off(one, interrupt)
      done(isInterrupted || signal || code === 130 ? 'interrupted' : code === 0 ? 'passed' : 'failed')
    })
  })
}
