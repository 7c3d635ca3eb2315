import { siteAbove } from '../calls/site.js'
import { definitionOfStep, readSteps } from '../define/callbacks.js'
import { type Definition, prepareCheck, runCheck } from '../define/definition.js'
import { track } from '../define/pending.js'
import { checkFunction } from '../errors/arguments.js'
import { named } from '../errors/public-function.js'
import { readSignature } from '../errors/signature.js'
import { CHAIN } from '../errors/unawaited.js'
import { isThenable } from '../language/promises.js'
import { hide } from '../language/reflection.js'
import { hopFrom, type Way } from '../report/way.js'
import { inContext, WITH_CONTEXT } from './context.js'
import { insideMethods } from './inside.js'
import { PIPE, runSteps } from './run-steps.js'

const WAY = /* @__PURE__ */ Symbol('way')

interface Link {
  /** The subject, or a promise of it. */
  readonly value: unknown
  /** The promise is the user's own rather than an assertion's, so `assertRejects` may have it. */
  readonly isUsersPromise: boolean
  readonly [WAY]: Way
}

const MAP: Definition = {
  signature: /* @__PURE__ */ readSignature('map(fn)'),
  onlyPassesOn: true,
  waits: 'maybe',
  prepare(fn) {
    checkFunction('the argument', fn)
    const steps = readSteps([fn])
    return (subject, hop) => runSteps(subject, steps, hop)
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

  function link(value: unknown, isUsersPromise: boolean, way?: Way): Link {
    const isAsync = isThenable(value)
    const chain = Object.create(isAsync ? asyncMethods : syncMethods)
    chain.value = isAsync && !(value instanceof Promise) ? Promise.resolve(value) : value
    if (way) chain[WAY] = way
    if (isAsync) hide(chain, { isUsersPromise })
    return chain
  }

  const start = (subject: unknown): Link => link(subject, true)
  const startWatched = (subject: unknown, onUse: () => void): Link => {
    const chain = start(subject)
    const { value } = chain
    // Every method reads it too.
    const get = (): unknown => {
      onUse()
      return value
    }
    return Object.defineProperty(chain, 'value', { get })
  }
  const definitions = {
    ...insideMethods(start, startWatched),
    map: MAP,
    pipe: PIPE,
    withContext: WITH_CONTEXT,
    ...assertions,
  }
  for (const [name, definition] of Object.entries(definitions)) {
    function method(this: Link, ...args: unknown[]): Link {
      const check = prepareCheck(definition, args, method)
      const { value } = this
      const hop = hopFrom(this[WAY], value, name)
      const isWaiting = isThenable(value)
      if (!isWaiting || ((definition.takesPromise || check.takesPromise) && this.isUsersPromise)) {
        let own: unknown
        const next = inContext(hop.parent, isWaiting, () => {
          own = runCheck(definition, check, value, method, hop)
          return own
        })
        const isUsers = definition === WITH_CONTEXT || (definition === MAP && !definitionOfStep(args[0]))
        const hasMoved = next !== value || hop.keys || hop.context || hop.inner
        // A context makes a new promise of an assertion's, which has to be followed like that one.
        return link(
          next === own || definition === WITH_CONTEXT
            ? next
            : track(next as Promise<unknown>, name, siteAbove(method)),
          isUsers,
          hasMoved ? hop : hop.parent,
        )
      }
      const site = siteAbove(method)
      const later = value.then((subject) => {
        hop.from = subject
        return inContext(hop.parent, true, () => runCheck(definition, check, subject, site, hop))
      })
      return link(track(later, name, site), false, hop)
    }
    hide(syncMethods, { [name]: named(name, method) })
  }
  return start
}
