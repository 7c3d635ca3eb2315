export * from './assertions/chainable.js'
export { assertNothingPending } from './assertions/pending.js'
export {
  differences,
  goodEnough,
  isEqual,
  listsEqual,
  mapValuesEqual,
  structsEqual,
} from './assertions/queries.js'
export type { Expected, Pattern } from './assertions/types/expected.js'
export type { CompareOptions } from './assertions/types/options.js'
export type { Matcher } from './compare/create-matcher.js'
export { closeTo } from './compare/matchers/close-to.js'
export { containing, hasSlice, inAnyOrder } from './compare/matchers/collections.js'
export { conformsTo } from './compare/matchers/conforms-to.js'
export { not, oneOf } from './compare/matchers/logic.js'
export { _, anything, defineMatcher, instanceOf, satisfies } from './compare/matchers/predicates.js'
export { AssertionError, type Difference } from './errors/assertion-error.js'
export { UsageError } from './errors/usage-error.js'
export type { Flow } from './flow/chain-types.js'
export { createFlow, flow } from './flow/flow.js'
export { pipe } from './flow/pipe.js'
export { mailbox } from './mailbox/mailbox.js'
export type { Mailbox } from './mailbox/types.js'
export { assertionFails, assertionFailsFor } from './meta/assertion-fails.js'
export { type CustomAssertion, defineAssertion } from './meta/define-assertion.js'
export { fail } from './meta/fail.js'
export { createProve } from './prove/create-prove.js'
export { like } from './prove/like.js'
export type { Prover } from './prove/types.js'
export type { Duration } from './time/duration.js'
export type { Time } from './time/instant.js'
