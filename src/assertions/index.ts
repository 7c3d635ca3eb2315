// Everything here gets a chain method and a pipe step.
export { assertAll } from './all.js'
export { assertThat, refuteThat } from './changes.js'
export { assertEmpty, singletonContent } from './collections.js'
export { assertContains, refuteContains } from './contains.js'
export { assertEq, refuteEq } from './equality.js'
export { assertEventually } from './eventually.js'
export { assertFields, assertNoValue, refuteFields, refuteNoValue } from './fields.js'
export { assertMatch } from './match.js'
export {
  assertReceive,
  assertReceived,
  receive,
  refuteReceive,
  refuteReceived,
} from './messages/receive-any.js'
export { receiveExactly, receiveOnly } from './messages/receive-in-order.js'
export { assertRecent } from './recent.js'
export { assertError, assertOk, errorContent, okContent } from './results.js'
export { assertRejects, assertThrows } from './throws.js'
export { assert, assertPresent, refute } from './values.js'
