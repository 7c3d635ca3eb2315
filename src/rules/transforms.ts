import { checkFunction } from '../errors/arguments.js'
import { misuse } from '../errors/claim.js'
import { refusePromise } from '../errors/unawaited.js'
import { describe } from '../language/text.js'
import { isSet } from '../values/classes.js'
import { isMatcherOrStep } from '../values/marks/steps.js'

export type Pair = readonly [actual: unknown, expected: unknown]
type Transform = (value: unknown) => unknown

/** One function or a list of them, as a single function that leaves matchers alone. */
function readTransform(option: string, value: unknown): Transform | undefined {
  if (value === undefined) return undefined
  const functions: unknown[] = Array.isArray(value) ? [...value] : [value]
  for (const fn of functions) checkFunction(option, fn)
  return (input) => {
    if (isMatcherOrStep(input)) return input
    const output = (functions as Transform[]).reduce((result, fn) => fn(result), input)
    refusePromise(`the result of ${option}`, output)
    return output
  }
}

function isMappable(value: unknown): value is Iterable<unknown> {
  return Array.isArray(value) || isSet(value)
}

function refuseBlank(option: string, inputs: readonly unknown[], outputs: readonly unknown[]): void {
  if (outputs.some((output) => output !== undefined) || inputs.every((input) => input === undefined)) return
  throw misuse(`${option} turned everything into undefined, so nothing is compared. Make it return a value.`)
}

function mapBoth(pair: Pair, map: Transform, isSearch: boolean): Pair {
  if (!pair.some(isMappable)) {
    throw misuse(
      `map needs lists or sets, but got ${pair.map(describe).join(' and ')}. Use apply for whole values.`,
    )
  }
  const mapped = pair.map((side, at) => {
    if (!isMappable(side)) return isSearch && at === 1 ? map(side) : side
    const items = Array.from(side, (item) => map(item))
    return isSet(side) ? new Set(items) : items
  })
  const flatten = (sides: readonly unknown[]): unknown[] =>
    sides.flatMap((side) => (isMappable(side) ? [...side] : [side]))
  refuseBlank('map', flatten(pair), flatten(mapped))
  return [mapped[0], mapped[1]]
}

/** `apply`, then `map`. In a search the expected side may be one item, which `map` then takes whole. */
export function readTransforms(
  options: { apply?: unknown; map?: unknown },
  isSearch: boolean,
): (pair: Pair) => Pair {
  const apply = readTransform('apply', options.apply)
  const map = readTransform('map', options.map)
  return (pair) => {
    const applied: Pair = apply ? [apply(pair[0]), apply(pair[1])] : pair
    refuseBlank('apply', pair, applied)
    return map ? mapBoth(applied, map, isSearch) : applied
  }
}
