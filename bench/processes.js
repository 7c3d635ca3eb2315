import { execFileSync } from 'node:child_process'
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { median } from './measure.js'

function outputOf(flags, script) {
  const args = [...flags, '--input-type=module', '--eval', script]
  return JSON.parse(execFileSync(process.execPath, args, { cwd: import.meta.dirname, encoding: 'utf8' }))
}

/** The median of what each contender returns, over interleaved rounds. */
export function medians(count, contenders) {
  const entries = Object.entries(contenders)
  const rounds = Array.from({ length: count }, () => entries.map(([, timeOf]) => timeOf()))
  return Object.fromEntries(
    entries.map(([name], column) => [name, median(rounds.map((round) => round[column]))]),
  )
}

/** The median milliseconds to import each package into a fresh process, in interleaved rounds. */
export function importTimes(packages) {
  const timeOf = (name) =>
    outputOf(
      [],
      `const start = performance.now(); await import('${name}'); process.stdout.write(String(performance.now() - start))`,
    )
  return medians(61, Object.fromEntries(packages.map((name) => [name, () => timeOf(name)])))
}

/** The megabytes by which one order-free comparison raises the peak memory of a fresh process. */
export function orderFreeMemory(make, count, options) {
  const script = `
    import { assertEq } from 'flow-assert'
    import { numbers, rows, shuffled } from './data.js'
    const [actual, expected] = [${make}(${count}), shuffled(${make}(${count}))]
    gc()
    const before = process.memoryUsage().rss
    assertEq(actual, expected, ${JSON.stringify(options)})
    process.stdout.write(String((process.resourceUsage().maxRSS * 1024 - before) / 2 ** 20))`
  return median([1, 2, 3].map(() => outputOf(['--expose-gc'], script)))
}

/** The median milliseconds of the transform and of its parser. A parser's speed varies threefold from process to process, so there are several. */
export function transformTimes() {
  const script = `
    import { parse } from '@babel/parser'
    import plugin from 'flow-assert/vite'
    import { testFile } from './data.js'
    import { race } from './measure.js'
    const [code, { transform }] = [testFile(), plugin()]
    const both = {
      'flow-assert': () => transform(code, 'a.test.ts'),
      'its parser': () => parse(code, { sourceType: 'module', plugins: ['typescript'] }),
    }
    for (let pass = 0; pass < 100; pass++) for (const run of Object.values(both)) run()
    process.stdout.write(JSON.stringify(race(both)))`
  const runs = Array.from({ length: 9 }, () => outputOf([], script))
  return Object.fromEntries(Object.keys(runs[0]).map((name) => [name, median(runs.map((run) => run[name]))]))
}

/** A new project in which a built release is installed. It is removed at exit. */
export function projectWith(release) {
  const folder = mkdtempSync(join(tmpdir(), 'flow-assert-'))
  process.once('exit', () => rmSync(folder, { recursive: true }))
  for (const part of ['dist', 'package.json'])
    cpSync(join(release, part), join(folder, 'node_modules/flow-assert', part), { recursive: true })
  return folder
}

/** The median milliseconds of `node --test` on one file of 30 small tests, in interleaved rounds. */
export function smallFileTimes(baseline) {
  const runner = (file, release, check, from, ...flags) => {
    const cwd = projectWith(release)
    const tests = Array.from(
      { length: 30 },
      (_, id) => `test('${id}', () => { ${check}({ id: ${id} }, { id: ${id} }) })`,
    )
    writeFileSync(
      join(cwd, file),
      [`import { test } from 'node:test'`, `import { ${check} } from '${from}'`, ...tests].join('\n'),
    )
    return () => {
      const start = performance.now()
      execFileSync(process.execPath, [...flags, '--test', file], { cwd })
      return performance.now() - start
    }
  }
  const ours = ['assertEq', 'flow-assert', '--import', 'flow-assert/register']
  return medians(41, {
    'flow-assert': runner('ours.mjs', '.', ...ours),
    ...(baseline && { baseline: runner('earlier.mjs', baseline, ...ours) }),
    'node:assert': runner('node.mjs', '.', 'deepStrictEqual', 'node:assert'),
  })
}
