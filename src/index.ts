export * from './assertions/index.js'
export {
  differences,
  goodEnough,
  isEqual,
  listsEqual,
  mapValuesEqual,
  structsEqual,
} from './assertions/queries.js'
export { ensure } from './assertions/values.js'
export type { Matcher } from './compare/create-matcher.js'
export type { CompareOptions } from './compare/types/compare-options.js'
export type { Expected, Pattern } from './compare/types/expected.js'
export { defineEquality } from './define/define-equality.js'
export { assertNothingPending } from './define/pending.js'
export { AssertionError, type Difference } from './errors/assertion-error.js'
export { UsageError } from './errors/usage-error.js'
export { createFlow, flow } from './flow/flow.js'
export type { Flow } from './flow/generated/chain-types.js'
export { pipe } from './flow/pipe.js'
export * from './http/index.js'
export { mailbox } from './mailbox/mailbox.js'
export type { Mailbox } from './mailbox/types.js'
export { closeTo } from './matchers/close-to.js'
export { containing, every, hasSlice, inAnyOrder, inOrder } from './matchers/collections.js'
export { equalTo, json, matching } from './matchers/comparing.js'
export { conformsTo } from './matchers/conforms-to.js'
export { endingWith, startingWith } from './matchers/ends.js'
export { instanceOf } from './matchers/instance-of.js'
export { hasLength } from './matchers/length.js'
export { allOf, not, oneOf } from './matchers/logic.js'
export { _, anything, defineMatcher, sameAs, satisfies } from './matchers/predicates.js'
export { atLeast, atMost, between, greaterThan, lessThan } from './matchers/ranges.js'
export { textBlock } from './matchers/text-block.js'
export { varying } from './matchers/varying.js'
export { assertionFails } from './meta/assertion-fails.js'
export {
  type CustomAssertion,
  type CustomExtractor,
  defineAssertion,
  defineExtractor,
} from './meta/define-assertion.js'
export { fail } from './meta/fail.js'
export * from './meta/index.js'
export { fromMatchers } from './meta/packages/from-matchers.js'
export { createProve } from './prove/create-prove.js'
export { like } from './prove/like.js'
export type { Prover } from './prove/types.js'
export { recorded } from './recording/recorded.js'
export type { Duration } from './time/duration.js'
export type { Time } from './time/instant.js'
