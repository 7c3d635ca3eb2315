import type { Matcher } from '../compare/create-matcher.js'
import { comparingMatcherMaker, simpleMatcher, structuralMatcher } from '../compare/create-matcher.js'
import type { Inner, MatcherDefinition } from '../compare/matcher-protocol.js'
import { heldValue } from '../compare/recorded-mark.js'
import type { Callable } from '../compare/types/expected.js'
import { wrongValue } from '../errors/arguments.js'
import { isPlain } from '../values/classes.js'
import type { Class } from '../values/instances.js'
import { isInstanceOf } from '../values/instances.js'
import type { Fields } from '../values/keys.js'
import { isObject } from '../values/keys.js'
import { isMatcher } from '../values/marks/matchers.js'
import { ownClassName, publicFields } from '../values/shown.js'
import type { InstanceOf } from './predicates.js'
import { readClass } from './predicates.js'

function readClassOrName(given: unknown): (actual: unknown) => boolean {
  // What `typeof` gives is the name of no class, so its negation would always pass.
  if (
    typeof given === 'string' &&
    !/^(string|number|boolean|bigint|symbol|function|object|undefined|)$/.test(given)
  )
    return (actual) => isObject(actual) && ownClassName(actual) === given
  const Class = readClass('the argument', given)
  return (actual) => isInstanceOf(actual, Class)
}

/**
 * Matches an instance of the class. `String`, `Number`, `Boolean`, `BigInt` and `Symbol` take primitives too.
 * A name has to be that of the value's own class. `fields` has to equal all of its public fields and getters.
 *
 * @example
 * class Order { id = 81 }
 * assertEq({ id: 81, at: new Date() }, { id: instanceOf(Number), at: instanceOf(Date) })
 * assertEq(new Order(), instanceOf('Order', { id: 81 }))
 */
export const instanceOf: <C extends Class | Callable | string>(
  Class: C,
  fields?: { readonly [key: string]: unknown },
) => Matcher<unknown, InstanceOf<C>> = /* @__PURE__ */ comparingMatcherMaker(
  'instanceOf(Class, fields?)',
  (...args) => {
    const [ofClass, fields] = [heldValue(args[0]), args[1]]
    const isOfClass = readClassOrName(ofClass)
    if (args.length === 1) return simpleMatcher('instanceOf', [ofClass], isOfClass, { ofClass })
    if (!isPlain(fields) && !isMatcher(fields))
      throw wrongValue('the fields', 'an object such as { id: 81 }', fields)
    const inner: Inner = {
      open: (actual, scope) =>
        isOfClass(actual) ? [publicFields(Object(actual)), scope.whole()] : undefined,
      remake: ([Class, other]) => instanceOf(Class as string, other as Fields),
    }
    const check: MatcherDefinition['check'] = (walk, actual, scope, trail) => {
      const opened = inner.open(actual, scope)
      return opened
        ? walk.pair(opened[0], fields, opened[1], trail)
        : walk.differ('value', actual, matcher, scope, trail)
    }
    const matcher: Matcher = structuralMatcher('instanceOf', [ofClass, fields], check, { ofClass, inner })
    return matcher
  },
)
