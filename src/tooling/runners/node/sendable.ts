import { serialize } from 'node:v8'

const FIELDS_THAT_HOLD_ANYTHING = [
  ['left', 'right', 'differences'],
  ['actual', 'expected'],
] as const

/**
 * node:test sends a failure to its parent process with every field. One function among them, such as a matcher,
 * would cost the report all but the message. So the fields that cannot be sent are dropped, once the test is over.
 */
export function makeSendable(failure: unknown): void {
  if (!(Symbol.for('flow-assert.AssertionError') in Object(failure))) return
  const error = failure as Record<string, unknown>
  for (const fields of FIELDS_THAT_HOLD_ANYTHING) {
    try {
      serialize(fields.map((field) => error[field]))
    } catch {
      for (const field of fields) delete error[field]
    }
  }
}
