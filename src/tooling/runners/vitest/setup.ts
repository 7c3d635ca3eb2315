import * as vitest from 'vitest'
import { startRecording } from '../../update/recorder.js'
import { SESSION_VARIABLE } from '../../update/session.js'
import { addToCount, watchWaits } from '../waits.js'

type Test = vitest.TestContext['task']

// Absent in a browser, and `aroundEach` before Vitest 4.1. Concurrent tests then cannot be told apart.
const asyncHooks = globalThis.process?.getBuiltinModule?.('node:async_hooks')
const storage = asyncHooks && new asyncHooks.AsyncLocalStorage<Test>()

const watch = watchWaits<Test>({
  current: () => storage?.getStore(),
  onCheck() {
    addToCount(vitest.expect)
    const test = watch.owner()
    // Once a test has touched the `expect` of its context, Vitest looks at that one's count.
    if (test && Reflect.get(test.context, '_local')) addToCount(test.context.expect)
  },
})

if (storage && 'aroundEach' in vitest) vitest.aroundEach((runTest, { task }) => storage.run(task, runTest))

vitest.beforeEach(({ task }) => {
  watch.begin(task)
  // These run after hooks and fixtures, and the first that was added runs last.
  task.context.onTestFinished(() => watch.end(task, task.result?.state !== 'pass'))
})
// What `beforeAll` returns runs after every `afterAll`.
vitest.beforeAll(() => () => watch.finish())

interface Task {
  readonly name: string
  readonly mode: string
  readonly tasks?: readonly Task[]
  readonly file?: Task
}

function skippedIn({ name, mode, tasks }: Task): string[] {
  return tasks ? tasks.flatMap(skippedIn) : mode === 'skip' ? [name] : []
}

const worker: { filepath?: string; current?: Task; config?: { name?: string } } | undefined = Reflect.get(
  globalThis,
  '__vitest_worker__',
)

const finishRecording = startRecording(import.meta.url, {
  session: globalThis.process?.env[SESSION_VARIABLE],
  testFile: worker?.filepath,
  project: worker?.config?.name,
  isMeantToFail: () => watch.owner()?.fails === true,
  skippedTitles: () => (worker?.current?.file ? skippedIn(worker.current.file) : []),
})
vitest.beforeAll(() => finishRecording)
