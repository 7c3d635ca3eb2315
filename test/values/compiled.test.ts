import { readFileSync } from 'node:fs'
import babel from '@babel/core'
import esbuild from 'esbuild'
import { assertThat, isEqual } from 'flow-assert'
import ts from 'typescript'
import { describe, expect, test } from 'vitest'

const SOURCE = readFileSync('test/values/fixtures/classes.ts', 'utf8')

const byTypeScript = (target) => ts.transpile(SOURCE, { target, module: ts.ModuleKind.CommonJS })
const byEsbuild = (target) => esbuild.transformSync(SOURCE, { loader: 'ts', format: 'cjs', target }).code
const byBabel = (targets, more) =>
  babel.transformSync(SOURCE, {
    filename: 'classes.ts',
    configFile: false,
    cwd: 'test',
    presets: [['@babel/preset-env', { targets, modules: 'cjs', ...more }], '@babel/preset-typescript'],
  }).code

// Each build, and whether its private fields can be read.
const BUILDS = [
  ['TypeScript, native', byTypeScript(ts.ScriptTarget.ES2022), true],
  ['TypeScript, lowered', byTypeScript(ts.ScriptTarget.ES2020), false],
  ['esbuild, native', byEsbuild('es2022'), true],
  ['esbuild, lowered', byEsbuild('es2020'), false],
  ['Babel, native', byBabel('node 20'), true],
  ['Babel, lowered', byBabel('chrome 60'), false],
  ['Babel, lowered to ES5', byBabel('ie 11'), false],
  ['Babel, loose', byBabel('chrome 60', { loose: true }), true],
  ['Babel, loose ES5', byBabel('ie 11', { loose: true }), true],
].flatMap(([name, code, isRead]) => [
  [name, code, isRead],
  [`${name}, minified`, esbuild.transformSync(code, { minify: true, format: 'cjs' }).code, isRead],
])

const RULES = [
  {},
  { whitespace: 'trim' },
  { except: ['**.id'] },
  { ignoreOrder: 'deep' },
  { within: 1 },
  { only: 'expectedKeys' },
  { ignoreClass: true },
]

describe.each(BUILDS)('built by %s', (_build, code, isRead) => {
  const module = { exports: {} }
  new Function('module', 'exports', code)(module, module.exports)
  const { classes, Silent, Polite } = module.exports
  const verdicts = (Class, secret) =>
    RULES.map((rules) => isEqual({ it: new Class(100) }, { it: new Class(secret) }, rules))

  test.each(Object.keys(classes))('what shows by %s counts, under any rule', (name) => {
    expect(verdicts(classes[name], 900)).not.toContain(true)
    expect(verdicts(classes[name], 100)).not.toContain(false)
  })

  test.each(['getter', 'json', 'method'])('an excused field does not waive what shows by %s', (name) => {
    const other = (secret) => Object.assign(new classes[name](secret), { id: 2 })
    expect(
      [100, 900].map((secret) => isEqual(new classes[name](100), other(secret), { except: ['id'] })),
    ).toEqual([true, false])
  })

  test('a snapshot sees what shows', () => {
    let held = new classes.text(1)
    expect(assertThat(() => (held = new classes.text(2)), { changes: () => held })).toBe(held)
  })

  test('a private method is no state', () => expect(isEqual(new Polite(), new Polite())).toBe(true))

  if (isRead) {
    test('what nothing shows counts too', () => {
      expect(verdicts(Silent, 900)).not.toContain(true)
      expect(verdicts(Silent, 100)).not.toContain(false)
    })
  }
})
