// Jest's test runner keeps its tree of tests and hooks on the global object.

type Body = (this: unknown, ...args: unknown[]) => unknown

interface Block {
  readonly type: 'describeBlock'
  readonly children: readonly (Block | { readonly type: 'test'; fn?: Body })[]
  readonly hooks: unknown[]
}

export function rootBlock(): Block | undefined {
  const key = Object.getOwnPropertySymbols(globalThis).find(
    ({ description }) => description === 'JEST_STATE_SYMBOL',
  )
  return key && Reflect.get(globalThis, key)?.rootDescribeBlock
}

/** Jest runs the hooks of one block in the order in which they were added, so the user's go in before the last `count`. */
export function keepLast({ hooks }: Block, count: number): void {
  Object.defineProperty(hooks, 'push', { value: (hook: unknown) => hooks.splice(-count, 0, hook) })
}

/** Jest refuses a test that returns a value. Where a test has run one of our checks, that is just its subject. */
export function dropSubjects(block: Block, checksRun: () => number): void {
  for (const child of block.children) {
    if (child.type === 'describeBlock') dropSubjects(child, checksRun)
    const fn = child.type === 'test' ? child.fn : undefined
    if (child.type !== 'test' || !fn || fn.length > 0 || /Async|Generator/.test(fn.constructor.name)) continue
    child.fn = function () {
      const before = checksRun()
      const result = fn.call(this)
      return checksRun() > before && typeof (result as PromiseLike<unknown> | undefined)?.then !== 'function'
        ? undefined
        : result
    }
  }
}
