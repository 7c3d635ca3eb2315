import type { Step } from '../define/callbacks.js'
import type { Definition } from '../define/definition.js'
import { wrongValue } from '../errors/arguments.js'
import { isAssertionFailure } from '../errors/assertion-error.js'
import { cap } from '../errors/caps.js'
import { readSignature } from '../errors/signature.js'
import { andThen, attempt, isThenable } from '../language/promises.js'
import { oneLine } from '../language/text.js'
import { realTimer } from '../mailbox/real-time.js'
import { annotate } from '../report/failure.js'
import { show } from '../report/show.js'
import type { Way } from '../report/way.js'
import { scaled } from '../time/timeout.js'
import { MISSING } from '../values/missing.js'

const MAX_LINES = 12
/** Milliseconds to wait for a context, as the body of a response may never end. */
const PATIENCE = 2000

export const WITH_CONTEXT: Definition = {
  signature: /* @__PURE__ */ readSignature('withContext(context)'),
  onlyPassesOn: true,
  takesPromise: true,
  prepare(context) {
    if (typeof context !== 'string' && typeof context !== 'function')
      throw wrongValue('the context', 'a text, or a function of the subject', context)
    return (subject, hop) => {
      if (hop)
        hop.context = typeof context === 'string' ? () => context : () => andThen(subject, context as Step)
      return subject
    }
  },
}

function contextsOn(way: Way): (() => unknown)[] {
  const contexts: (() => unknown)[] = []
  for (let hop = way; hop; hop = hop.parent)
    contexts.unshift(...(hop.context ? [hop.context] : contextsOn(hop.inner?.way)))
  return contexts
}

function linesOf(context: unknown): string[] {
  if (context === MISSING) return []
  if (typeof context !== 'string' || context.trim() === '') return [`Context: ${show(context)}`]
  const [first, ...rest] = context
    .trimEnd()
    .split(/\r?\n/, cap(MAX_LINES) + 1)
    .map((line) => oneLine(line, cap(400)))
  return [`Context: ${first}`, ...rest.map((line, at) => `  ${at + 1 < cap(MAX_LINES) ? line : '…'}`)]
}

function inTime(context: unknown): Promise<unknown> {
  return new Promise((resolve) => {
    const cancel = realTimer(() => resolve(MISSING), scaled(PATIENCE))
    Promise.resolve(context).then(resolve).finally(cancel)
  })
}

/** Throws the error, or rejects with it if it `canWait` and has to. A context that fails is left out. */
function failWithContexts(error: unknown, way: Way, canWait: boolean): Promise<never> {
  if (!isAssertionFailure(error)) throw error
  const contexts = contextsOn(way).map((read) =>
    attempt(
      read,
      (context) => context,
      () => MISSING,
    ),
  )
  const fail = (all: readonly unknown[]): never => {
    if (all.length > 0) annotate(error, all.flatMap(linesOf))
    throw error
  }
  if (canWait && contexts.some(isThenable)) return Promise.all(contexts.map(inTime)).then(fail)
  return fail(
    contexts.map((context) =>
      isThenable(context) ? 'a promise, which only an async chain or pipe can wait for' : context,
    ),
  )
}

/** Runs `action`, and gives a failure in it the contexts that were set on the way there. */
export function inContext(way: Way, canWait: boolean, action: () => unknown): unknown {
  let result: unknown
  try {
    result = action()
  } catch (error) {
    return failWithContexts(error, way, canWait)
  }
  if (!isThenable(result) || contextsOn(way).length === 0) return result
  return Promise.resolve(result).catch((error) => failWithContexts(error, way, true))
}
