import { isRecord, readOptions, readText } from '../errors/arguments.js'
import {
  COMPARISON_OPTIONS,
  type Comparison,
  PLAIN_EQUALITY,
  PLAIN_MATCH,
  readComparison,
} from '../rules/comparison.js'
import type { Rules } from '../rules/rules.js'
import { PATTERN } from '../rules/scope.js'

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
  const options = readOptions(given, [...COMPARISON_OPTIONS, 'returning', 'message'])
  return {
    comparison: readComparison(options, isSearch, overrides),
    message: readText('message', options.message),
    resultFor: 'returning' in options ? () => options.returning : DEFAULTS.resultFor,
  }
}

/** Reads the options of an assertion that takes a pattern. */
export function readPatternSettings(given: unknown): Settings {
  if (isRecord(given)) readOptions(given, [...COMPARISON_OPTIONS, 'message'])
  const settings = readSettings(given, false, PATTERN.rules)
  return settings.comparison === PLAIN_EQUALITY ? { ...settings, comparison: PLAIN_MATCH } : settings
}

/** `step.assertEq(name, 'Ada')` could be a value and a message, but is far likelier a subject and a value. */
export function isSubjectAndText(first: unknown, second: unknown): boolean {
  return typeof second === 'string' && (typeof first === 'string' || first === undefined || first === null)
}
