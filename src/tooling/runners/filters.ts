// Some runners do not list the tests that they skip. All that can be known is whether an option picks some.

import { isUpdateAsked } from '../../recording/protocol.js'

/** Where a runner's own process says so to its workers, which do not get its command line. */
const FILTERED = 'FLOW_ASSERT_FILTERED'

export function noteFilter(options: RegExp, args: readonly string[]): void {
  if (isUpdateAsked() && args.some((arg) => options.test(arg))) process.env[FILTERED] = '1'
}

export function skippedByFilter(): readonly string[] | 'unknown' {
  return process.env[FILTERED] ? 'unknown' : []
}
