import { execFileSync } from 'node:child_process'
import { mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const BORROWED = [
  'vitest',
  'jest-environment-jsdom',
  'zod',
  'fast-check',
  '@types',
  'tsx',
  'eslint',
  'mocha',
  '@vitest',
  '@babel',
]

/** Installs the packed build in a folder outside the checkout, as a user would have it. */
export default function setup({ provide }) {
  const project = realpathSync(mkdtempSync(join(tmpdir(), 'flow-assert-')))
  const npm = (cwd, ...args) => execFileSync('npm', [...args, '--silent'], { cwd, encoding: 'utf8' }).trim()
  const tarball = join(
    project,
    npm('.', 'pack', '--ignore-scripts', '--pack-destination', project).split('\n').at(-1),
  )
  writeFileSync(join(project, 'package.json'), '{ "private": true }')
  npm(project, 'install', '--offline', tarball)
  for (const name of BORROWED)
    symlinkSync(realpathSync(join('node_modules', name)), join(project, 'node_modules', name), 'junction')
  provide('project', project)
  provide('tarball', tarball)
  return () => rmSync(project, { recursive: true, force: true })
}
