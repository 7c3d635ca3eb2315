import { execFileSync } from 'node:child_process'
import { median } from './measure.js'

function numberFrom(flags, script) {
  const args = [...flags, '--input-type=module', '--eval', script]
  return Number(execFileSync(process.execPath, args, { cwd: import.meta.dirname, encoding: 'utf8' }))
}

/** The median milliseconds to import each package into a fresh process, in interleaved rounds. */
export function importTimes(packages) {
  const timeOf = (name) =>
    numberFrom(
      [],
      `const start = performance.now(); await import('${name}'); process.stdout.write(String(performance.now() - start))`,
    )
  const rounds = Array.from({ length: 31 }, () => packages.map(timeOf))
  return Object.fromEntries(
    packages.map((name, column) => [name, median(rounds.map((round) => round[column]))]),
  )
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
  return median([1, 2, 3].map(() => numberFrom(['--expose-gc'], script)))
}
