import { definitionOfStep, readSteps } from '../define/callbacks.js'
import { type Definition, prepareCheck, runCheck } from '../define/definition.js'
import { track } from '../define/pending.js'
import { checkFunction } from '../errors/arguments.js'
import { named } from '../errors/public-function.js'
import { readSignature } from '../errors/signature.js'
import { siteAbove } from '../errors/site.js'
import { CHAIN } from '../errors/unawaited.js'
import { isThenable } from '../language/promises.js'
import { hide } from '../language/reflection.js'
import { insideMethods } from './inside.js'
import { runSteps } from './pipe.js'

interface Link {
  /** The subject, or a promise of it. */
  readonly value: unknown
  /** The promise is the user's own rather than an assertion's, so `assertRejects` may have it. */
  readonly isUsersPromise: boolean
}

const MAP: Definition = {
  signature: /* @__PURE__ */ readSignature('map(fn)'),
  onlyPassesOn: true,
  waits: true,
  prepare(fn) {
    checkFunction('the argument', fn)
    const steps = readSteps([fn])
    return (subject) => runSteps(subject, steps)
  },
}

const PIPE: Definition = {
  signature: /* @__PURE__ */ readSignature('pipe(step, ...steps)'),
  onlyPassesOn: true,
  waits: true,
  prepare(...given) {
    const steps = readSteps(given)
    return (subject) => runSteps(subject, steps)
  },
}

/** Makes the function that starts a chain with these methods. Each call of a method gives a new chain. */
export function chainStarter(
  assertions: Readonly<Record<string, Definition>>,
): (subject: unknown) => unknown {
  const syncMethods = {}
  hide(syncMethods, { [CHAIN]: true })
  const asyncMethods = Object.create(syncMethods)
  for (const name of ['then', 'catch', 'finally'] as const) {
    hide(asyncMethods, {
      [name](this: { value: Promise<unknown> }, ...handlers: never[]): unknown {
        return Reflect.apply(this.value[name], this.value, handlers)
      },
    })
  }

  function link(value: unknown, isUsersPromise: boolean): Link {
    const isAsync = isThenable(value)
    const chain = Object.create(isAsync ? asyncMethods : syncMethods)
    chain.value = isAsync && !(value instanceof Promise) ? Promise.resolve(value) : value
    if (isAsync) hide(chain, { isUsersPromise })
    return chain
  }

  const start = (subject: unknown): Link => link(subject, true)
  const definitions = {
    ...insideMethods((value, callback) => callback(start(value))),
    map: MAP,
    pipe: PIPE,
    ...assertions,
  }
  for (const [name, definition] of Object.entries(definitions)) {
    function method(this: Link, ...args: unknown[]): Link {
      const check = prepareCheck(definition, args, method)
      const { value } = this
      if (!isThenable(value) || ((definition.takesPromise || check.takesPromise) && this.isUsersPromise)) {
        const next = runCheck(definition, check, value, method)
        return link(next, definition === MAP && !definitionOfStep(args[0]))
      }
      const site = siteAbove(method)
      return link(
        track(
          value.then((subject) => runCheck(definition, check, subject, site)),
          name,
          site,
        ),
        false,
      )
    }
    hide(syncMethods, { [name]: named(name, method) })
  }
  return start
}
