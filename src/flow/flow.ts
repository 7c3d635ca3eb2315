import { type Definition, definitionOf } from '../define/definition.js'
import { checkFunction, isRecord, wrongValue } from '../errors/arguments.js'
import { misuse } from '../errors/claim.js'
import { publicFunction } from '../errors/public-function.js'
import { quote } from '../language/text.js'
import { renamed } from '../meta/define-assertion.js'
import { chainStarter } from './chain.js'
import type { StartFlow } from './generated/chain-types.js'
import { builtInMethods } from './generated/methods.js'

/** The names that make a chain work, which `createFlow` refuses. The list never grows, or a team's code would break. */
const RESERVED_NAMES = 'value isUsersPromise then catch finally get at each map pipe'

function starterWith(added: Readonly<Record<string, unknown>>): (subject: unknown) => unknown {
  const definitions = Object.entries({ ...builtInMethods(), ...added }).map(
    ([name, assertion]) => [name, definitionOf(assertion) as Definition] as const,
  )
  return chainStarter(Object.fromEntries(definitions))
}

function flowWith<F>(added: Readonly<Record<string, unknown>>): F {
  // The methods are made at first use, which keeps them out of the import's time.
  let start: ((subject: unknown) => unknown) | undefined
  return publicFunction('flow(subject)', (subject) => {
    start ??= starterWith(added)
    return start(subject)
  })
}

/**
 * Starts a chain: each assertion is a method that runs at once. On a promise, or after an async
 * method, the chain is awaitable and resolves to its subject.
 *
 * @example
 * flow({ name: 'Ada', tags: ['admin'] })
 *   .assertFields({ name: /^A/ })
 *   .at('tags', (tags) => tags.assertContains('admin'))
 */
export const flow: StartFlow = /* @__PURE__ */ flowWith({})

/**
 * Makes a `flow` that also has your own assertions as methods. One that has the name of an assertion of ours takes its place.
 *
 * @example
 * const assertEven = defineAssertion((n: number) => { assertEq(n % 2, 0) })
 * const check = createFlow({ assertEven })
 * check(4).assertEven().assertEq(4)
 */
export const createFlow: <
  Added extends Record<
    string,
    ((subject: never, ...args: never[]) => unknown) | { readonly '~generic': unknown }
  >,
>(
  assertions: Added,
) => StartFlow<Added> = /* @__PURE__ */ publicFunction('createFlow(assertions)', (assertions) => {
  if (!isRecord(assertions) && Object(assertions)[Symbol.toStringTag] !== 'Module') {
    throw wrongValue('the argument', 'an object of assertions, such as { assertValid }', assertions)
  }
  const added = Object.entries(assertions as object).map(([name, assertion]) => {
    checkFunction(quote(name), assertion)
    if (RESERVED_NAMES.split(' ').includes(name) || name in Object.prototype) {
      throw misuse(`a chain already has ${quote(name)}. Give the assertion another name.`)
    }
    return [name, renamed(assertion, name)] as const
  })
  return flowWith(Object.fromEntries(added))
})
