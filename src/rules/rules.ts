import { wrongValue } from '../errors/arguments.js'
import { readDuration, type Span } from '../time/duration.js'
import { isFiniteNumeric, type Numeric } from '../values/numbers.js'

export type Tolerance =
  | { readonly of: 'numbers'; readonly amount: Numeric; readonly label: string }
  | ({ readonly of: 'times' } & Span)

/** The rules that hold at every depth. Those that depend on the path are in `Scope`. */
export interface Rules {
  /** A bare function in the expected value is a predicate. */
  readonly predicates?: boolean | undefined
  /** Keys that the expected value lacks are ignored, and a plain object matches any class. */
  readonly partial?: boolean | undefined
  /** A path of `only` may be missing on both sides. */
  readonly optionalPaths?: boolean | undefined
  readonly tolerance?: Tolerance | undefined
  readonly normalizeText?: ((text: string) => string) | undefined
  readonly compare?: ((actual: unknown, expected: unknown) => unknown) | undefined
}

export function readTolerance(within: unknown): Tolerance {
  if (typeof within === 'object' && within !== null) return { of: 'times', ...readDuration('within', within) }
  if (isFiniteNumeric(within) && within >= 0) return { of: 'numbers', amount: within, label: String(within) }
  throw wrongValue('within', "a finite number, zero or more, or a duration such as [2, 'seconds']", within)
}

export function textNormalizer(whitespace: unknown, ignoreCase: boolean): Rules['normalizeText'] {
  if (whitespace !== undefined && whitespace !== 'trim' && whitespace !== 'squish') {
    throw wrongValue('whitespace', "'trim' or 'squish'", whitespace)
  }
  if (!whitespace && !ignoreCase) return undefined
  return (text) => {
    const squished = whitespace === 'squish' ? text.replace(/\s+/g, ' ') : text
    const trimmed = whitespace ? squished.trim() : squished
    // Through upper case, so that letters with two lower-case forms, such as σ and ς, agree.
    return ignoreCase ? trimmed.toLowerCase().toUpperCase().toLowerCase().replaceAll('ς', 'σ') : trimmed
  }
}

export function normalized<T>(value: T, rules: Rules): T | string {
  return typeof value === 'string' && rules.normalizeText ? rules.normalizeText(value) : value
}
