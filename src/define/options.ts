import type { CompareOptions } from '../compare/types/compare-options.js'
import { isRecord, readOptions, readText } from '../errors/arguments.js'
import { type Comparison, PLAIN_EQUALITY, PLAIN_MATCH, readComparison } from '../rules/comparison.js'
import type { ComparisonOption } from '../rules/options.js'
import { COMPARISON_OPTIONS } from '../rules/options.js'
import type { Rules } from '../rules/rules.js'
import { PATTERN } from '../rules/scope.js'

/** Compiles only while the declared options and their public types have the same names. */
const OPTION_NAMES = COMPARISON_OPTIONS satisfies (keyof CompareOptions extends ComparisonOption
  ? keyof CompareOptions
  : never)[]

export interface Settings {
  readonly comparison: Comparison
  readonly message: string | undefined
  /** What the assertion returns for its subject. */
  readonly resultFor: (subject: unknown) => unknown
}

const DEFAULTS: Settings = { comparison: PLAIN_EQUALITY, message: undefined, resultFor: (subject) => subject }

/** Reads the options of `assertEq` and its kin. */
export function readSettings(given: unknown, isSearch = false, overrides?: Rules): Settings {
  if (given === undefined) return DEFAULTS
  if (typeof given === 'string') return { ...DEFAULTS, message: given }
  const options = readOptions(given, [...OPTION_NAMES, 'returning', 'message'])
  return {
    comparison: readComparison(options, isSearch, overrides),
    message: readText('message', options.message),
    resultFor: 'returning' in options ? () => options.returning : DEFAULTS.resultFor,
  }
}

/** Reads the options of an assertion that takes a pattern. */
export function readPatternSettings(given: unknown): Settings {
  if (isRecord(given)) readOptions(given, [...OPTION_NAMES, 'message'])
  const settings = readSettings(given, false, PATTERN.rules)
  return settings.comparison === PLAIN_EQUALITY ? { ...settings, comparison: PLAIN_MATCH } : settings
}

/** `step.assertEq(name, 'Ada')` could be a value and a message, but is far likelier a subject and a value. */
export function isSubjectAndText(first: unknown, second: unknown): boolean {
  return typeof second === 'string' && (typeof first === 'string' || first === undefined || first === null)
}
