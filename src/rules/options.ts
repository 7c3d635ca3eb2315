// Every option of a comparison is declared here. The compiler asks for its public type in `compare/types/compare-options.ts`.

import { checkFunction, readFlag, wrongValue } from '../errors/arguments.js'
import { instantOf, isDate } from '../time/instant.js'
import { isObject } from '../values/keys.js'
import { isMatcher } from '../values/marks/matchers.js'
import { isNumeric } from '../values/numbers.js'
import { readingOf } from '../values/reader.js'
import { viewFor } from '../values/views.js'
import { readPaths } from './paths.js'
import { readTolerance } from './tolerance.js'

/** What an option needs of at least one top value, and the remedy. If just the other lacks it, that is a difference. */
export type Need = readonly [isMetBy: (value: unknown) => boolean, remedy: string]

export interface Declaration {
  /** `at` can set it from a path down. */
  readonly isLocal?: boolean
  /** Checks what was given, and makes a rule of it. That has the option's name, unless `rule` gives another. */
  readonly read?: (given: unknown, option: string) => unknown
  readonly rule?: string
  /** It may call unequal values equal that are no objects. */
  readonly loosensLeaves?: boolean
  /** The form in which it compares a text. Options are applied in the order in which they are declared. */
  readonly fold?: (text: string, rule: never) => string
  readonly needs?: (given: unknown) => Need
  /** What a failure prints after the option's name. With `false`, it does not name the option here. */
  readonly label?: (given: unknown) => string | false
}

function holdsValues(value: unknown): boolean {
  return (
    isObject(value) && (viewFor(value) !== undefined || (!isDate(value) && instantOf(value) === undefined))
  )
}

function isList(value: unknown): boolean {
  return (
    isObject(value) &&
    (isMatcher(value) || ['array', 'set', 'map', 'typedArray', 'wrapper'].includes(readingOf(value).kind))
  )
}

const objects = (): Need => [isObject, 'It is for objects and lists']
const texts = (): Need => [(value) => typeof value === 'string' || holdsValues(value), 'It is for text']
const flag = (given: unknown, option: string): boolean => readFlag(option, given, false)
const pathLabels = (given: unknown): string | false =>
  readPaths('a path', given)
    .map(({ label }) => label)
    .join(' and ') || false

export const OPTIONS = {
  only: { needs: objects, label: pathLabels },
  except: { needs: objects, label: pathLabels },
  strict: { label: (): false => false },
  ignoreOrder: {
    isLocal: true,
    needs: (given: unknown): Need =>
      given === true
        ? [isList, "`true` means the top list. For lists further in, give 'deep' or their paths"]
        : [holdsValues, 'It is for lists'],
    label: (given: unknown): string | false => (given === true ? '' : pathLabels(given)),
  },
  within: {
    isLocal: true,
    read: readTolerance,
    rule: 'tolerance',
    loosensLeaves: true,
    needs: (given: unknown): Need =>
      isObject(given)
        ? [(value) => typeof value === 'string' || isObject(value), 'For numbers, give a plain number']
        : [
            (value) => isNumeric(value) || holdsValues(value),
            "For times, give a duration such as [2, 'seconds']",
          ],
    label: (given: unknown): string => readTolerance(given).label,
  },
  whitespace: {
    isLocal: true,
    read(given: unknown): 'trim' | 'squish' {
      if (given === 'trim' || given === 'squish') return given
      throw wrongValue('whitespace', "'trim' or 'squish'", given)
    },
    loosensLeaves: true,
    fold: (text: string, rule: string): string =>
      (rule === 'squish' ? text.replace(/\s+/g, ' ') : text).trim(),
    needs: texts,
    label: String,
  },
  ignoreCase: {
    isLocal: true,
    read: flag,
    loosensLeaves: true,
    // Through upper case, so that letters with two lower-case forms, such as σ and ς, agree.
    fold: (text: string): string => text.toLowerCase().toUpperCase().toLowerCase().replaceAll('ς', 'σ'),
    needs: texts,
  },
  ignoreUndefined: { isLocal: true, read: flag, loosensLeaves: true },
  ignoreClass: { isLocal: true, read: flag },
  apply: {},
  map: {},
  compare: {
    isLocal: true,
    read(given: unknown): (actual: unknown, expected: unknown) => unknown {
      checkFunction('compare', given)
      return given
    },
    loosensLeaves: true,
  },
  at: { needs: objects, label: (): false => false },
} as const satisfies Record<string, Declaration>

export type ComparisonOption = keyof typeof OPTIONS
export type ComparisonOptions = { readonly [Option in ComparisonOption]?: unknown }

export const COMPARISON_OPTIONS = /* @__PURE__ */ Object.keys(OPTIONS) as ComparisonOption[]

export const declarationOf = (option: ComparisonOption): Declaration => OPTIONS[option]

export const LOCAL_OPTIONS = /* @__PURE__ */ COMPARISON_OPTIONS.filter(
  (option) => declarationOf(option).isLocal,
)

/** The options that are given, and not switched off. */
export function optionsInForce(options: ComparisonOptions): ComparisonOption[] {
  return COMPARISON_OPTIONS.filter((option) => options[option] !== undefined && options[option] !== false)
}
