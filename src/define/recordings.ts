import { hide } from '../language/reflection.js'
import type { Recording } from '../report/expression.js'

let latest: Recording | undefined

function receive(recording: Recording): void {
  latest = recording
}

/**
 * Lets transformed code hand `entry` a recording, as the last thing before it calls it. As the arguments
 * stay the same, that code also runs against a mock, or a release that knows nothing of this.
 */
export function acceptingRecordings<F extends object>(entry: F): F {
  hide(entry, { 'flow-assert.record': receive })
  return entry
}

/** The recording for the call that is starting, if its file was transformed. */
export function takeRecording(): Recording | undefined {
  const recording = latest
  latest = undefined
  return recording
}
