import { containment } from '../compare/containment.js'
import type { Findings } from '../compare/findings.js'
import { agree, disagreement } from '../compare/judge.js'
import { wrongValue } from '../errors/arguments.js'
import { misuse } from '../errors/claim.js'
import { describe } from '../errors/text.js'
import { EQUAL } from '../rules/scope.js'
import { instantOf } from '../time/instant.js'
import { isRegExp } from '../values/classes.js'
import { isNumeric } from '../values/numbers.js'

/** `true` if the relation holds; otherwise `false`, or the differences that say why not. */
type Relation = (left: unknown, right: unknown) => boolean | Findings

type Rank = number | bigint | string

/** Times go first, so that two timestamps with different offsets are not put in alphabetical order. */
function ranksOf(left: unknown, right: unknown): readonly [Rank, Rank] {
  const [earlier, later] = [instantOf(left), instantOf(right)]
  if (earlier !== undefined && later !== undefined) return [earlier, later]
  if (isNumeric(left) && isNumeric(right)) return [left, right]
  if (typeof left === 'string' && typeof right === 'string') return [left, right]
  throw misuse(
    `${describe(left)} and ${describe(right)} have no order. Give two numbers, two strings or two times.`,
  )
}

function ordering(holds: (left: Rank, right: Rank) => boolean): Relation {
  return (left, right) => holds(...ranksOf(left, right))
}

function isIdentical(left: unknown, right: unknown): boolean {
  return left === right || Object.is(left, right)
}

function hasText(left: unknown, right: unknown): boolean {
  if (typeof right !== 'string' && !isRegExp(right))
    throw wrongValue('the right side of =~', 'a regex or a string', right)
  return typeof left === 'string' && agree(left, containment(right), EQUAL)
}

export const OPERATORS = {
  '==': (left, right) => disagreement(left, right, EQUAL) ?? true,
  '!=': (left, right) => !agree(left, right, EQUAL),
  '===': isIdentical,
  '!==': (left, right) => !isIdentical(left, right),
  '<': /* @__PURE__ */ ordering((left, right) => left < right),
  '<=': /* @__PURE__ */ ordering((left, right) => left <= right),
  '>': /* @__PURE__ */ ordering((left, right) => left > right),
  '>=': /* @__PURE__ */ ordering((left, right) => left >= right),
  '=~': hasText,
} satisfies Record<string, Relation>

export type Operator = keyof typeof OPERATORS
