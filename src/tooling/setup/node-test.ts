import { readFileSync } from 'node:fs'
import type * as NodeTest from 'node:test'
import { isMainThread } from 'node:worker_threads'
import { watchWaits } from './waits.js'

const WATCHED = 'FLOW_ASSERT_WATCHED'

interface Test {
  readonly name: string
  readonly fullName?: string
  readonly error?: unknown
}

function mainScript(): string {
  try {
    return readFileSync(process.argv[1] ?? '', 'utf8')
  } catch {
    return ''
  }
}

/** Adding a hook starts node:test's reporter, so the runner's own process and a test's children must not. */
export function runsNodeTests(): boolean {
  if (!isMainThread) return false
  const flags = process.execArgv.join(' ')
  if (process.execArgv.includes('--test')) return /test-isolation[= ]none/.test(flags)
  if (process.env.NODE_TEST_CONTEXT && !process.env[WATCHED]) return true
  return /(from|require\()\s*['"](node:test|flow-assert\/node)['"]/.test(mainScript())
}

export function watchNodeTests({ beforeEach, afterEach, after }: typeof NodeTest): void {
  process.env[WATCHED] = '1'
  const watch = watchWaits<Test>({
    isInside: (inner, outer) => inner.fullName?.startsWith(`${outer.fullName} > `) ?? false,
  })
  beforeEach((test) => watch.begin(test))
  afterEach((test: Test) => watch.end(test, Boolean(test.error)))
  after(() => watch.finish())
}
