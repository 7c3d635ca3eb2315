import { environmentVariable } from '../language/environment.js'

export const SEE_ALL = 'Set FLOW_ASSERT_FULL=1 to see all of it'

export function isFull(): boolean {
  return !/^(0|false)$/.test(environmentVariable('FLOW_ASSERT_FULL') ?? '0')
}

/** A limit on a failure's length. `FLOW_ASSERT_FULL` lifts it to one that only an endless value would reach. */
export function cap(usual: number, lifted = usual * 10_000): number {
  return isFull() ? lifted : usual
}
