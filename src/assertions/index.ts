// Everything here gets a chain method and a pipe step.
export { assertAll } from './all.js'
export { assertThat, refuteThat } from './changes.js'
export { assertEmpty, assertLength, refuteEmpty, singletonContent } from './collections.js'
export { assertContains, refuteContains } from './contains.js'
export { assertEq, refuteEq } from './equality.js'
export { assertFields, assertNoValue, refuteFields, refuteNoValue } from './fields.js'
export { assertInstanceOf, assertSame, refuteSame } from './identity.js'
export { assertMatch, refuteMatch } from './match.js'
export {
  assertReceive,
  assertReceived,
  receive,
  refuteReceive,
  refuteReceived,
} from './messages/receive-any.js'
export { receiveEnd } from './messages/receive-end.js'
export { receiveExactly, receiveOnly } from './messages/receive-exactly.js'
export { receiveInOrder } from './messages/receive-in-order.js'
export { assertCalled, assertCalledWith, calls, refuteCalled, refuteCalledWith } from './mocks.js'
export { assertAtLeast, assertAtMost, assertBetween, assertGreaterThan, assertLessThan } from './ordering.js'
export { assertAlways } from './polling/always.js'
export { assertEventually } from './polling/eventually.js'
export { assertRecent } from './recent.js'
export { assertError, assertOk, errorContent, okContent } from './results.js'
export { assertRejects, assertThrows, refuteThrows } from './throws.js'
export { assert, assertDefined, assertPresent, refute } from './values.js'
