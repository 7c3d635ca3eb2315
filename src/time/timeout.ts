import { wrongValue } from '../errors/arguments.js'
import { environmentVariable } from '../language/environment.js'
import type { Duration } from './duration.js'
import { LONGEST_TIMER, readMilliseconds } from './duration.js'

/** Milliseconds, or a duration. */
export type Timeout = number | Duration

/** The length of a wait for something to come, as `FLOW_ASSERT_TIMEOUT_SCALE` stretches it. */
export function scaled(milliseconds: number): number {
  const given = environmentVariable('FLOW_ASSERT_TIMEOUT_SCALE') ?? '1'
  if (!/^\s*\d*\.?\d+\s*$/.test(given) || Number(given) === 0)
    throw wrongValue('FLOW_ASSERT_TIMEOUT_SCALE', 'a number above zero, such as 3', given)
  return given === '1' ? milliseconds : Math.min(Math.round(milliseconds * Number(given)), LONGEST_TIMER)
}

export function readTimeout(timeout: unknown): number | undefined {
  return timeout === undefined ? undefined : readMilliseconds('the timeout', timeout)
}
