import { switchTo } from '../calls/call.js'
import { claim } from './claim.js'
import { checkArgumentCount, readSignature } from './signature.js'

/** Gives a function the name that stack traces and editors show. */
export function named<F extends object>(name: string, fn: F): F {
  return Object.defineProperty(fn, 'name', { value: name })
}

/**
 * Makes `body` public: its arguments are counted, and its errors name it and point at its caller.
 * `F` is the declared type; `body` takes its arguments as `unknown`, as it must check them.
 */
export function publicFunction<F>(text: string, body: (...args: unknown[]) => unknown): F {
  const signature = readSignature(text)
  function entry(...args: unknown[]): unknown {
    const outer = switchTo({ name: signature.name, caller: entry, seesOneState: true })
    try {
      checkArgumentCount(signature, args.length)
      return body(...args)
    } catch (error) {
      throw claim(error, signature.name, entry)
    } finally {
      switchTo(outer)
    }
  }
  return named(signature.name, entry) as F
}
