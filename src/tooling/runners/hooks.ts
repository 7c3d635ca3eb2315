import { type Runner, watchWaits } from './waits.js'

type Hook = (body: () => void) => void

export interface Hooks {
  readonly beforeEach: Hook
  readonly afterEach: Hook
  readonly afterAll: Hook
}

/** For a runner whose hooks are not told their test. Where tests overlap and `current` cannot tell them apart, none is blamed. */
export function watchWithHooks(hooks: Hooks, runner: Runner<unknown> = {}): void {
  const watch = watchWaits(runner)
  const unnamed: symbol[] = []
  let overlapping = 0
  hooks.beforeEach(() => {
    const test = runner.current?.()
    if (test !== undefined) return watch.begin(test)
    overlapping++
    unnamed.push(Symbol())
    watch.begin(unnamed.at(-1))
  })
  hooks.afterEach(() => {
    const test = runner.current?.()
    if (test !== undefined) return watch.end(test)
    if (--overlapping > 0) return
    const group = unnamed.splice(0)
    for (const member of group)
      if (group.length === 1) watch.end(member)
      else watch.disown(member)
  })
  hooks.afterAll(() => watch.finish())
}
