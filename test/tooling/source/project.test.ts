import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import {
  dependenciesAround,
  installedPackage,
  isInModulePackage,
} from '../../../src/tooling/source/project.js'

const root = mkdtempSync(join(tmpdir(), 'flow-assert-'))
afterAll(() => rmSync(root, { recursive: true }))
for (const [name, text] of Object.entries({
  'package.json': '{ "dependencies": { "karma": "1" } }',
  'repo/.git/HEAD': '',
  'repo/package.json': '\ufeff{ "type": "module", "devDependencies": { "vitest": "1" } }',
  'repo/node_modules/vitest/package.json': '{}',
  'repo/shop/package.json': '{ "peerDependencies": { "react": "1" } }',
})) {
  mkdirSync(dirname(join(root, name)), { recursive: true })
  writeFileSync(join(root, name), text)
}
const inShop = join(root, 'repo/shop/test/a.test.js')

test('dependencies are those of each package above a file, as far as the top of its repository', () => {
  expect(dependenciesAround(inShop)).toEqual(['react', 'vitest'])
})

test('the nearest package says whether a file is a module, also after a byte order mark', () => {
  expect([inShop, join(root, 'repo/a.test.js')].map(isInModulePackage)).toEqual([false, true])
})

test('a package is found where an import would find it', () => {
  expect(installedPackage('vitest', inShop)).toBe(join(root, 'repo/node_modules/vitest'))
  expect(installedPackage('no-such-package', inShop)).toBeUndefined()
})
