// A program of its own, since Prettier answers only asynchronously and files are written as a process exits.

import { readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import type { Rewritten } from './formatter.js'

interface Prettier {
  getFileInfo(file: string, options: object): Promise<{ ignored: boolean }>
  resolveConfig(file: string, options: object): Promise<object | null>
  format(text: string, options: object): Promise<string> | string
}

async function formatted({ file, before, after }: Rewritten): Promise<string> {
  const prettier: Prettier = createRequire(file)('prettier')
  if ((await prettier.getFileInfo(file, { ignorePath: '.prettierignore' })).ignored) return after
  const options = { ...(await prettier.resolveConfig(file, { editorconfig: true })), filepath: file }
  return (await prettier.format(before, options)) === before ? prettier.format(after, options) : after
}

const results: string[] = []
for (const one of JSON.parse(readFileSync(0, 'utf8')) as Rewritten[])
  results.push(await formatted(one).catch(() => one.after))
// A configuration file may print too, so the answer has a descriptor of its own.
writeFileSync(3, JSON.stringify(results))
