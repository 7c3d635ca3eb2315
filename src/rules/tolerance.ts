import { wrongValue } from '../errors/arguments.js'
import type { Span } from '../time/duration.js'
import { readDuration } from '../time/duration.js'
import type { Margin } from '../values/numbers.js'
import { isFiniteNumeric } from '../values/numbers.js'

export type Tolerance =
  ({ readonly of: 'numbers'; readonly label: string } & Margin) | ({ readonly of: 'times' } & Span)

export function readTolerance(within: unknown): Tolerance {
  if (typeof within === 'object' && within !== null) return { of: 'times', ...readDuration('within', within) }
  const percent = typeof within === 'string' ? /^(\d*\.?\d+(?:e[+-]?\d+)?) ?%$/i.exec(within)?.[1] : undefined
  const amount = percent === undefined ? within : Number(percent)
  if (isFiniteNumeric(amount) && amount >= 0)
    return { of: 'numbers', amount, isRelative: percent !== undefined, label: String(within) }
  throw wrongValue(
    'within',
    "a finite number, zero or more, a percentage such as '0.1%', or a duration such as [2, 'seconds']",
    within,
  )
}
