import { checkFunction, readFlag, wrongValue } from '../errors/arguments.js'
import { readDuration, type Span } from '../time/duration.js'
import { isFiniteNumeric, type Margin } from '../values/numbers.js'

export type Tolerance =
  ({ readonly of: 'numbers'; readonly label: string } & Margin) | ({ readonly of: 'times' } & Span)

/** One way in which a second look reads a value more generously. `compare/refuting/readings.ts` has each. */
export type GenerousReading =
  'more' | 'text' | 'colour' | 'decoded' | 'paths' | 'entries' | 'predicate' | 'rows' | 'blind'

export interface Generosity {
  readonly readings: readonly GenerousReading[]
  /** The readings that hold from a matcher or a regex down, where those are others. */
  readonly inMatchers?: readonly GenerousReading[]
}

/** The rules that hold from one place down. Those that depend on the path are in `Scope`. */
export interface Rules {
  /** A bare function in the expected value is a predicate. */
  readonly predicates?: boolean | undefined
  /** Keys that the expected value lacks are ignored, and a plain object matches any class. */
  readonly partial?: boolean | undefined
  /** A path of `only` may be missing on both sides. */
  readonly optionalPaths?: boolean | undefined
  readonly tolerance?: Tolerance | undefined
  readonly ignoreUndefined?: boolean | undefined
  readonly ignoreClass?: boolean | undefined
  /** Lists and bytes are the digits of some value here, so no rule on numbers or order enters them. */
  readonly rigid?: boolean | undefined
  /** Both sides are data, as two snapshots are, so nothing in the expected one judges for itself. */
  readonly literal?: boolean | undefined
  /** How a refutation's second look reads the values. */
  readonly generous?: Generosity | undefined
  /** What cannot be compared counts as equal. A refutation asks so, to learn whether a difference is firm. */
  readonly hopeful?: boolean | undefined
  /** This place is inside two instances of a class. Only kept track of where an undecided pair has to be known. */
  readonly inInstance?: boolean | undefined
  readonly whitespace?: 'trim' | 'squish' | undefined
  readonly ignoreCase?: boolean | undefined
  readonly compare?: ((actual: unknown, expected: unknown) => unknown) | undefined
}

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

function readWhitespace(whitespace: unknown): Rules['whitespace'] {
  if (whitespace === 'trim' || whitespace === 'squish') return whitespace
  throw wrongValue('whitespace', "'trim' or 'squish'", whitespace)
}

/** The options that say how values agree, which `at` can also set from a path down. */
export const LOCAL_OPTIONS = [
  'ignoreOrder',
  'within',
  'whitespace',
  'ignoreCase',
  'ignoreUndefined',
  'ignoreClass',
  'compare',
] as const

export type LocalOptions = { readonly [Option in (typeof LOCAL_OPTIONS)[number]]?: unknown }

/** Just the rules that the options name, so that the result can be laid over others. */
export function readRules(options: LocalOptions): Rules {
  const { compare, within, whitespace } = options
  const rules: { -readonly [Name in keyof Rules]: Rules[Name] } = {}
  if (compare !== undefined) {
    checkFunction('compare', compare)
    rules.compare = compare
  }
  if (within !== undefined) rules.tolerance = readTolerance(within)
  if (whitespace !== undefined) rules.whitespace = readWhitespace(whitespace)
  for (const flag of ['ignoreCase', 'ignoreUndefined', 'ignoreClass'] as const) {
    if (options[flag] !== undefined) rules[flag] = readFlag(flag, options[flag], false)
  }
  return rules
}

/** A text as the rules see it. Any other value stays as it is. */
export function normalized<T>(value: T, { whitespace, ignoreCase }: Rules): T | string {
  if (typeof value !== 'string' || (!whitespace && !ignoreCase)) return value
  const squished = whitespace === 'squish' ? value.replace(/\s+/g, ' ') : value
  const trimmed = whitespace ? squished.trim() : squished
  // Through upper case, so that letters with two lower-case forms, such as σ and ς, agree.
  return ignoreCase ? trimmed.toLowerCase().toUpperCase().toLowerCase().replaceAll('ς', 'σ') : trimmed
}
