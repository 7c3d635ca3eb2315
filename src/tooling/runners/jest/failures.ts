import { AssertionError } from '../../../index.js'

interface CircusEvent {
  readonly name: string
  readonly test?: { errors: unknown[] }
}

function asOwnText(entry: unknown): unknown {
  const [error] = Array.isArray(entry) ? entry : [entry]
  return error instanceof AssertionError ? { message: error.stack } : entry
}

/**
 * Jest takes any `AssertionError` for one of `node:assert`, and prints its values twice more around the message.
 * Once a test is over, this hands Jest the finished text first. Before Jest 30 its handlers cannot be reached.
 */
export function printFailuresAsTheyAre(): void {
  const handlers: unknown = Reflect.get(globalThis, Symbol.for('EVENT_HANDLERS'))
  if (!Array.isArray(handlers)) return
  // Second, as the first keeps the runner's state.
  handlers.splice(1, 0, ({ name, test }: CircusEvent) => {
    if (name === 'test_done' && test) test.errors = test.errors.map(asOwnText)
  })
}
