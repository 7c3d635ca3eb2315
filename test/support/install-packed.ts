import { execFileSync } from 'node:child_process'
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { tool } from './tool.js'

const BORROWED = [
  'vitest',
  'jest-environment-jsdom',
  'zod',
  'fast-check',
  '@types',
  'tsx',
  'eslint',
  'decimal.js',
  'redux',
  'ws',
  '@vitest/eslint-plugin',
  '@vitest/coverage-v8',
  '@babel',
  '@playwright/test',
  '@swc/jest',
  'ts-jest',
  'ts-node',
  'typescript',
  'jsdom',
  '@testing-library/dom',
  '@testing-library/jest-dom',
  '@testing-library/react',
  'react',
  'react-dom',
  'happy-dom',
  'prettier',
  '@biomejs/biome',
]

function link(name, folder, from = tool(name)) {
  mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true })
  symlinkSync(realpathSync(from), join(folder, 'node_modules', name), 'junction')
}

/** Mocha looks for what it is told to `--require` from its own folder, so a link would not do. */
function copyMocha(project) {
  const mocha = join(project, 'node_modules/mocha')
  cpSync(tool('mocha'), mocha, { recursive: true, filter: (path) => !/mocha.node_modules/.test(path) })
  mkdirSync(join(mocha, 'node_modules'))
  const { dependencies } = JSON.parse(readFileSync(join(mocha, 'package.json'), 'utf8'))
  for (const name of Object.keys(dependencies)) link(name, mocha, tool(`mocha/node_modules/${name}`))
}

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
  for (const name of BORROWED) link(name, project)
  copyMocha(project)
  provide('project', project)
  provide('tarball', tarball)
  return () => rmSync(project, { recursive: true, force: true })
}
