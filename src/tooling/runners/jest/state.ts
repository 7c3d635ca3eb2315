// Jest's test runner keeps its tree of tests and hooks on the global object.

type Body = (this: unknown, ...args: unknown[]) => unknown

interface Test {
  readonly type: 'test'
  readonly name: string
  readonly failing?: boolean
  fn?: Body
}

interface Block {
  readonly type: 'describeBlock'
  readonly name: string
  readonly children: readonly (Block | Test)[]
  readonly hooks: unknown[]
}

interface State {
  readonly rootDescribeBlock: Block
  readonly currentlyRunningTest?: Test | null
  readonly testNamePattern?: RegExp | null
}

export function jestState(): State | undefined {
  const key = Object.getOwnPropertySymbols(globalThis).find(
    ({ description }) => description === 'JEST_STATE_SYMBOL',
  )
  return key && Reflect.get(globalThis, key)
}

/** The titles of the tests that `-t` leaves out. */
export function skippedTitles(): string[] {
  const { rootDescribeBlock, testNamePattern } = jestState() ?? {}
  const skippedIn = ({ children }: Block, above: string): string[] =>
    children.flatMap((child) =>
      child.type === 'describeBlock'
        ? skippedIn(child, `${above}${child.name} `)
        : testNamePattern?.test(above + child.name)
          ? []
          : [child.name],
    )
  return rootDescribeBlock && testNamePattern ? skippedIn(rootDescribeBlock, '') : []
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
