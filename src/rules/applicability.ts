import { misuse } from '../errors/claim.js'
import { describe } from '../language/text.js'
import { instantOf, isDate } from '../time/instant.js'
import { isObject } from '../values/keys.js'
import { isMatcher } from '../values/marks/matchers.js'
import { isNumeric } from '../values/numbers.js'
import { readingOf } from '../values/reader.js'
import { viewFor } from '../values/views.js'
import type { Rules } from './rules.js'
import type { Pair } from './transforms.js'

/** What an option needs of at least one top value. If just the other lacks it, that is a difference. */
export interface Requirement {
  readonly option: string
  readonly isMetBy: (value: unknown) => boolean
  readonly remedy: string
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

export function requirementsOf(options: Readonly<Record<string, unknown>>, rules: Rules): Requirement[] {
  const requirements: Requirement[] = []
  const need = (option: string, isMetBy: Requirement['isMetBy'], remedy: string): void => {
    if (options[option] !== undefined && options[option] !== false)
      requirements.push({ option, isMetBy, remedy })
  }
  const hasText = (value: unknown): boolean => typeof value === 'string' || holdsValues(value)
  for (const option of ['only', 'except', 'at']) need(option, isObject, 'It is for objects and lists')
  for (const option of ['whitespace', 'ignoreCase']) need(option, hasText, 'It is for text')
  if (options.ignoreOrder === true) {
    need('ignoreOrder', isList, "`true` means the top list. For lists further in, give 'deep' or their paths")
  } else need('ignoreOrder', holdsValues, 'It is for lists')
  if (rules.tolerance?.of === 'times') {
    need(
      'within',
      (value) => typeof value === 'string' || isObject(value),
      'For numbers, give a plain number',
    )
  } else {
    need(
      'within',
      (value) => isNumeric(value) || holdsValues(value),
      "For times, give a duration such as [2, 'seconds']",
    )
  }
  return requirements
}

export function checkApplicable(requirements: readonly Requirement[], pair: Pair): void {
  const unmet = requirements.find(({ isMetBy }) => !pair.some(isMetBy))
  if (unmet)
    throw misuse(`${unmet.option} cannot apply to ${pair.map(describe).join(' and ')}. ${unmet.remedy}.`)
}
