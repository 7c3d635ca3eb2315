import { execFileSync, spawnSync } from 'node:child_process'
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'

const CLI = resolve('dist/cli.cjs')
const BEFORE = "import { expect, test } from 'vitest'\ntest('a', () => expect(1).toBe(1))\n"
const AFTER =
  "import { test } from 'vitest'\nimport { assertSame } from 'flow-assert'\ntest('a', () => { assertSame(1, 1) })\n"

function project(files) {
  const cwd = mkdtempSync(join(tmpdir(), 'migrate '))
  onTestFinished(() => rmSync(cwd, { recursive: true }))
  const write = (more) => {
    for (const [name, text] of Object.entries(more)) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true })
      writeFileSync(join(cwd, name), text)
    }
  }
  write(files)
  const git = (args, input) =>
    execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@shop.test', ...args.split(' ')], {
      cwd,
      input,
      stdio: 'pipe',
    })
  const run = (...args) =>
    spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: 'utf8', maxBuffer: 2 ** 26 })
  const commit = () => ['init', 'add .', 'commit -m a'].map((args) => git(args))
  return { cwd, write, git, run, commit, read: (name) => readFileSync(join(cwd, name), 'utf8') }
}

test('it prints a diff of the test files that git can apply, and changes nothing', () => {
  const here = project({
    'my tests/a.test.ts': BEFORE,
    'src/b.ts': BEFORE,
    'out/c.test.js': BEFORE,
    'node_modules/d.test.js': BEFORE,
    '.gitignore': 'out',
  })
  here.commit()
  const { status, stdout } = here.run('migrate')
  expect([status, here.read('my tests/a.test.ts')]).toEqual([0, BEFORE])
  expect(stdout).toMatch('Would rewrite 1 call in 1 of 1 file.')
  here.git('apply', stdout)
  expect(here.read('my tests/a.test.ts')).toBe(AFTER)
})

test('it writes what is committed, and the rest only by force', () => {
  const here = project({ 'a.test.js': BEFORE, 'b.test.js': '' })
  here.commit()
  here.write({ 'b.test.js': BEFORE, 'c.test.js': BEFORE })
  const texts = () => ['a', 'b', 'c'].map((name) => here.read(`${name}.test.js`))
  expect(here.run('migrate', '--write')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/b\.test\.js: skipped.*--force/),
  })
  expect(texts()).toEqual([AFTER, BEFORE, BEFORE])
  expect([here.run('migrate', '--write', '--force').status, texts()]).toEqual([0, [AFTER, AFTER, AFTER]])
})

test('it names the files that it cannot read or write, and goes on', () => {
  const here = project({
    'a.js': 'expect(',
    'b.js': Buffer.from(`${BEFORE}// \xe9`, 'latin1'),
    'c.js': BEFORE,
    'd.js': `${BEFORE}expect(1).toMatchSnapshot()`,
  })
  chmodSync(join(here.cwd, 'c.js'), 0o444)
  const { status, stdout } = here.run('migrate', '--write', '--force', '--json', '.')
  expect([status, JSON.parse(stdout)]).toMatchObject([
    1,
    {
      rewritten: 1,
      left: [{ file: 'd.js', line: 3, reason: 'it is a snapshot' }],
      skipped: [/cannot be parsed/, /UTF-8/, /read-only/].map((reason) => ({
        reason: expect.stringMatching(reason),
      })),
    },
  ])
})

test('it finds the setup in the configuration above a file', () => {
  const here = project({
    'test/a.js': `${BEFORE}expect.assertions(1)`,
    'vitest.config.ts': "// import flowAssert from 'flow-assert/vite'",
  })
  expect(here.run('migrate').stdout).toMatch(/add the setup.*rewrite 0 calls/s)
  here.write({ 'vitest.config.ts': "import flowAssert from 'flow-assert/vite'" })
  expect(here.run('migrate').stdout).toMatch('rewrite 1 call')
})

test.each([
  [['migrate', 'nowhere'], 'no file or folder "nowhere"'],
  [['migrate', '--wirte'], '"--wirte" is no option'],
  [['migrate', '--write=no'], '"--write=no" is no option'],
  [['migrat'], 'The commands are record and migrate'],
])('%j is refused', (args, message) => {
  expect(project({}).run(...args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  })
})
