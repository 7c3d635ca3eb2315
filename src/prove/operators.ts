import { containment } from '../compare/containment.js'
import type { Findings } from '../compare/findings.js'
import { agree, disagreement } from '../compare/judge.js'
import { wrongValue } from '../errors/arguments.js'
import { misuse } from '../errors/claim.js'
import { warnOf } from '../errors/warnings.js'
import { describe } from '../language/text.js'
import { lookAgainAtPair } from '../refuting/second-look.js'
import { EQUAL } from '../rules/scope.js'
import { isRegExp } from '../values/classes.js'
import { orderOf, orderOfTexts, rankOf, warnOfNumbersAsText } from '../values/order.js'

/** `true` if the relation holds; otherwise `false`, or the differences that say why not. */
type Relation = (left: unknown, right: unknown) => boolean | Findings

function orderIn(left: unknown, right: unknown): number {
  const [one, other] = [rankOf(left), rankOf(right)]
  const areDates = [one, other].every((rank) => rank?.kind === 'other date' || rank?.kind === 'time')
  if (one && one.kind === other?.kind && one.kind !== 'other date') return orderOf(one, other)
  if (typeof left === 'string' && typeof right === 'string') {
    if (areDates)
      warnOf(
        () =>
          `${describe(left)} and ${describe(right)} are dates that have no order but that of the alphabet. Give dates as a Date or as ISO 8601 text, or use prove(a < b) for the alphabet.`,
      )
    return orderOfTexts(left, right)
  }
  const remedy = areDates
    ? 'Give dates as a Date or as ISO 8601 text'
    : 'Give two numbers, two strings or two times'
  throw misuse(`${describe(left)} and ${describe(right)} have no order. ${remedy}.`)
}

function ordering(holds: (order: number) => boolean): Relation {
  return (left, right) => {
    warnOfNumbersAsText(left, right, holds)
    return holds(orderIn(left, right))
  }
}

function isIdentical(left: unknown, right: unknown): boolean {
  return left === right || Object.is(left, right)
}

function hasText(left: unknown, right: unknown): boolean {
  if (typeof right !== 'string' && !isRegExp(right))
    throw wrongValue('the right side of =~', 'a regex or a string', right)
  return typeof left === 'string' && agree(left, containment(right), EQUAL)
}

function differs(left: unknown, right: unknown): boolean {
  if (agree(left, right, EQUAL)) return false
  // That a text was coloured or encoded is just what such a line may be out to prove.
  lookAgainAtPair([left, right], EQUAL, ['text', 'predicate'])
  return true
}

export const OPERATORS = {
  '==': (left, right) => disagreement(left, right, EQUAL) ?? true,
  '!=': differs,
  '===': isIdentical,
  '!==': (left, right) => !isIdentical(left, right),
  '<': /* @__PURE__ */ ordering((order) => order < 0),
  '<=': /* @__PURE__ */ ordering((order) => order <= 0),
  '>': /* @__PURE__ */ ordering((order) => order > 0),
  '>=': /* @__PURE__ */ ordering((order) => order >= 0),
  '=~': hasText,
} satisfies Record<string, Relation>

export type Operator = keyof typeof OPERATORS
