import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { transformSync } from 'esbuild'
import ts from 'typescript'
import { beforeAll, expect, test } from 'vitest'
import { folderWith, node, read, tool } from '../support/processes.js'
import { examples, PAGES } from './examples.js'

const ENTRIES = ['index', 'pipe', 'vitest', 'node', 'globals'].map((name) => `dist/${name}.d.ts`)

function readExports() {
  const program = ts.createProgram(ENTRIES, { module: ts.ModuleKind.NodeNext, types: [], noLib: true })
  const checker = program.getTypeChecker()
  return ENTRIES.map((entry) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))).map((alias) => {
      const symbol = checker.getAliasedSymbol(alias)
      const isDocumented =
        symbol.getDocumentationComment(checker).length > 0 &&
        // A step has the description of its function, whose example would mislead.
        (entry.endsWith('pipe.d.ts') || symbol.getJsDocTags().some(({ name }) => name === 'example'))
      return { name: alias.name, isDocumented, isType: !(symbol.flags & ts.SymbolFlags.Value) }
    }),
  )
}

const EXPORTS = readExports()
const EXAMPLES = examples().map((example, index) => ({
  ...example,
  stem: `${index}-${example.place.replace(/\W/g, '-')}`,
}))

/** An example that is only in the source gets all of the main entry. One in the manual has to be whole. */
function complete({ code, lacksImports }) {
  if (!lacksImports) return code
  const names = EXPORTS[0].map(({ name, isType }) => (isType ? `type ${name}` : name))
  const steps =
    /\bstep\./.test(code) && !code.includes('flow-assert/pipe')
      ? "import * as step from 'flow-assert/pipe'; "
      : ''
  return `import { ${names.join(', ')} } from 'flow-assert'; ${steps}${code}`
}

function runnable(example) {
  const script = transformSync(complete(example), { loader: 'ts', target: 'es2022' }).code
  // A `prove` that is meant to fail has to do so here and now, and not as a test.
  return example.failure ? script.replace('flow-assert/vitest', '../at-once.js') : script
}

const needsNodeTest = ({ code }) => /'(flow-assert\/node|node:test)'/.test(code)
const needsPlaywright = ({ code }) => code.includes('@playwright/test') && /^test\(/m.test(code)
const isVitestFile = ({ code }) => /\btest\b.* from 'vitest'/.test(code)
const isScript = (example) =>
  ![needsNodeTest, needsPlaywright, isVitestFile].some((isKind) => isKind(example))
const fileOf = (example) =>
  `${example.stem}${isVitestFile(example) ? '.test' : needsPlaywright(example) ? '.e2e' : ''}.ts`

let folder

beforeAll(() => {
  folder = folderWith('docs', {
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify({
      compilerOptions: {
        ...JSON.parse(read('test/tsconfig.json')).compilerOptions,
        paths: undefined,
        noUncheckedIndexedAccess: true,
      },
    }),
    'vitest.config.js':
      "import flowAssert from 'flow-assert/vite'\nexport default { plugins: [flowAssert()], oxc: { target: 'es2022' } }",
    'playwright.config.js': "export default { testMatch: '*.e2e.ts' }",
    'at-once.js':
      "import { createProve } from 'flow-assert'\nexport const { prove } = createProve((_, run) => run())",
    'all.test.js': `
      for (const { stem, place, failure } of ${JSON.stringify(EXAMPLES.filter(isScript))}) {
        describe(place, async () => {
          const thrown = await import(/* @vite-ignore */ './js/' + stem + '.js').then(() => undefined, String)
          test('does what the page says', () => expect(thrown).toBe(failure))
        })
      }`,
    ...Object.fromEntries(EXAMPLES.map((example) => [fileOf(example), complete(example)])),
    ...Object.fromEntries(EXAMPLES.map((example) => [`js/${example.stem}.js`, runnable(example)])),
  })
})

test.concurrent('every example type-checks', async () => {
  expect(await node(folder, tool('typescript/bin/tsc'))).toEqual({ code: 0, output: '' })
})

test.concurrent('every example runs, and every printed failure is the real one', async () => {
  const inVitest = await node(
    folder,
    tool('vitest/vitest.mjs'),
    'run',
    '--root=.',
    '--globals',
    '--reporter=dot',
    '--testTimeout=60000',
  )
  const inNode = await node(
    folder,
    '--test',
    ...EXAMPLES.filter(needsNodeTest).map(({ stem }) => `js/${stem}.js`),
  )
  const inPlaywright = await node(folder, tool('@playwright/test/cli.js'), 'test', '--reporter=line')
  for (const { code, output } of [inVitest, inNode, inPlaywright]) expect(code, output).toBe(0)
  expect(Number(/Tests +(\d+) passed/.exec(inVitest.output)[1])).toBeGreaterThan(EXAMPLES.length)
  expect(inPlaywright.output).toMatch(`${EXAMPLES.filter(needsPlaywright).length} passed`)
})

test('no code or failure in the docs escapes those checks', () => {
  const text = PAGES.map(read).join('\n')
  expect(text.match(/^ *```(?![jt]s$|text$|sh$)\w+/gm)).toBeNull()
  expect(text.match(/^(Assertion|Usage)Error: /gm)).toHaveLength(
    EXAMPLES.filter(({ failure }) => failure).length,
  )
})

test('every export has a doc comment with an example, and is in the reference', () => {
  const manual = read('docs/reference.md')
  expect(EXPORTS.flat().filter(({ isDocumented }) => !isDocumented)).toEqual([])
  expect(
    EXPORTS.flat().filter(({ name }) => !new RegExp(`\`(type |class |step\\.)?${name}\\b`).test(manual)),
  ).toEqual([])
})

test('every entry is in the reference', () => {
  const entries = Object.keys(JSON.parse(read('package.json')).exports).filter((entry) =>
    /^\.\/\w+$/.test(entry),
  )
  expect(
    entries.filter((entry) => !read('docs/reference.md').includes(`\`flow-assert${entry.slice(1)}\``)),
  ).toEqual([])
})

test("every matcher of Vitest's expect has its row", () => {
  const matchers = Object.getOwnPropertyNames(Object.getPrototypeOf(expect(1))).filter((name) =>
    /^to[A-Z]/.test(name),
  )
  expect(matchers).toContain('toBe')
  expect(
    matchers.filter(
      (name) => !new RegExp(`[.\`]${name}[(\`]`).test(read('README.md') + read('docs/coming-from.md')),
    ),
  ).toEqual([])
})

test("the manual's lint setting makes expect-expect accept our assertions, and no empty test", async () => {
  const { stem } = EXAMPLES.find(({ code }) => code.includes('expect-expect'))
  const bodies = [
    'assertEq(1, 1)',
    'f.refute(0)',
    'flow(1).get(0).assertEq(1)',
    'await receiveOnly(box, 1)',
    'pipe(1, step.assertEq(1))',
    "flow(x).at('a', assertOk)",
    'okContent(r)',
    'ensure(a)',
    'flow(list.at(0))',
  ]
  folderWith('docs', { 'linted.js': bodies.map((body) => `test('a', async () => { ${body} })`).join('\n') })
  const { output } = await node(
    folder,
    tool('eslint/bin/eslint.js'),
    '--config',
    `js/${stem}.js`,
    'linted.js',
  )
  expect(output).toMatch(/ 9:1 .*expect-expect\s+. 1 problem/)
})

test('every link to a section finds its heading', () => {
  const anchorsOf = (page) =>
    read(page)
      .match(/(?<=^#+ ).*/gm)
      .map((heading) =>
        heading
          .toLowerCase()
          .replace(/[^\w ]/g, '')
          .replaceAll(' ', '-'),
      )
  const links = PAGES.flatMap((page) =>
    Array.from(read(page).matchAll(/\]\(([^)#]+)#([^)]+)/g), ([, file, anchor]) => [
      join(dirname(page), file),
      anchor,
    ]),
  )
  expect(links.filter(([page, anchor]) => !anchorsOf(page).includes(anchor))).toEqual([])
})

test('every link leads to a file', () => {
  const targets = PAGES.flatMap((page) =>
    Array.from(read(page).matchAll(/\]\((?!https:)([^)#]+)/g), ([, link]) => join(dirname(page), link)),
  )
  expect([targets.length > 0, targets.filter((target) => !existsSync(target))]).toEqual([true, []])
})
