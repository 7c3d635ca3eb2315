import * as library from '../../index.js'
import { traitsOf } from './waiting.js'

/** These run the checks that they are given, which may be passed by name. */
const RUN_CHECKS = ['flow.at', 'flow.each', 'flow.**.at', 'flow.**.each', 'pipe']

/** The calls that `expect-expect` should take for assertions: each by itself, and as a method. */
export function assertFunctionNames(): string[] {
  const judges = (name: string): boolean => {
    const traits = traitsOf(name)
    return traits ? !traits.onlyReads : /^(assert|refute|receive|fail$)/.test(name)
  }
  return [
    ...Object.keys(library)
      .filter(judges)
      .flatMap((name) => [name, `**.${name}`]),
    ...RUN_CHECKS,
  ]
}
