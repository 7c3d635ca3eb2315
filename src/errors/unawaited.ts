import { isThenable, silence } from '../language/promises.js'
import { hasMark } from '../language/reflection.js'
import { misuse } from './claim.js'

export const CHAIN = /* @__PURE__ */ Symbol.for('flow-assert.chain')

/** Refuses a promise or a chain, each of which stands where the value inside it was meant. */
export function refusePromise(what: string, value: unknown): void {
  if (typeof value !== 'function' && (typeof value !== 'object' || value === null)) return
  if (!isThenable(value)) {
    if (hasMark(value, CHAIN))
      throw misuse(
        `${what} is a chain, not its value. Call the assertion as the chain's method, or pass \`chain.value\`.`,
      )
    return
  }
  silence(value)
  throw misuse(
    `${what} is a promise${hasMark(value, CHAIN) ? ' (an async chain)' : ''}. Did you forget \`await\`?`,
  )
}
