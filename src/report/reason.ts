import type { Mismatch, Reordering } from '../compare/findings.js'
import { definitionOfMatcher } from '../compare/matcher-protocol.js'
import { sourceOf } from '../language/reflection.js'
import { count, oneLine } from '../language/text.js'
import { normalized } from '../rules/rules.js'
import type { Scope } from '../rules/scope.js'
import { wordDuration } from '../time/duration.js'
import { gapBetween, instantOf } from '../time/instant.js'
import { classNameOf, isRegExp } from '../values/classes.js'
import { redactionOf } from '../values/hidden/redaction.js'
import { isObject, itemAt } from '../values/keys.js'
import { isMatcher } from '../values/marks/matchers.js'
import { isStep } from '../values/marks/steps.js'
import { MISSING } from '../values/missing.js'
import { isNumeric } from '../values/numbers.js'
import { decimalOf, readingOf } from '../values/reader.js'
import { isAtom, OPAQUE } from '../values/reading.js'
import { show, showFunction } from './show.js'
import { contrastText, describeLineDiff, needsLineDiff } from './text/diff.js'
import { lineEndingsOf } from './text/line-endings.js'
import { lookAlikeLines } from './text/look-alikes.js'
import { nearestLine } from './text/search.js'

/** The two sides as the rules saw them, if both are text that differs. */
export function textsOf({ cause, actual, expected, scope }: Mismatch): [string, string] | undefined {
  if (cause !== 'value' || typeof actual !== 'string' || typeof expected !== 'string') return undefined
  const texts: [string, string] = [normalized(actual, scope.rules), normalized(expected, scope.rules)]
  return texts[0] === texts[1] ? undefined : texts
}

export function toleranceReason({ cause, actual, expected, scope, trail }: Mismatch): string | undefined {
  const { tolerance } = scope.rules
  if (!tolerance) return undefined
  const both = `expected ${show(expected, scope)} ± ${tolerance.label}, got ${show(actual, scope)}`
  if (tolerance.of === 'numbers')
    return isNumeric(expected) || (cause === 'value' && decimalOf(expected) !== undefined) ? both : undefined
  const [got, wanted] = [actual, expected].map((side) => instantOf(normalized(side, scope.rules)))
  if (got !== undefined && wanted !== undefined) {
    return `${both} (${wordDuration(gapBetween(got, wanted))} ${got > wanted ? 'later' : 'earlier'})`
  }
  const isTopText = !trail && typeof expected === 'string'
  if (got === undefined && wanted === undefined && !isTopText) return undefined
  if (isMatcher(expected) || isRegExp(expected)) return undefined
  return `${both} (${show(got === undefined ? actual : expected, scope)} could not be read as a time: give a Date or ISO 8601 text)`
}

function identityReason({ cause, actual, expected, scope }: Mismatch): string | undefined {
  if (cause === 'redacted')
    return `differs inside ${show(redactionOf(actual) === undefined ? expected : actual)}, which is not opened`
  if (cause === 'undecided' && typeof expected === 'function') return 'two functions with the same source'
  if (cause === 'undecided' || cause === 'identity') {
    const objects = `different ${oneLine(classNameOf(expected as object), 60)} objects`
    return cause === 'undecided'
      ? `${objects}, whose contents cannot be read at once`
      : `${objects}: each equals only itself. Use \`except\`, or a matcher`
  }
  const isPredicate = scope.rules.predicates && sourceOf(actual) !== sourceOf(expected)
  if (typeof actual !== 'function' || typeof expected !== 'function' || isPredicate) return undefined
  return 'different functions: each equals only itself. Use `except`, or instanceOf(Function)'
}

function whyAlike({ cause, actual, scope }: Mismatch): string {
  if (cause === 'class') return 'they are of different classes that have the same name'
  if (typeof actual === 'symbol') return 'they are different symbols with the same description'
  if (scope.rules.compare) return '`compare` said no'
  return isObject(actual) ? 'they differ in a part that is not shown' : 'they print alike, but differ'
}

/** The whole text of a URL, a number or the like, which may be too long to print. */
function textInside(value: unknown): string | undefined {
  const { kind, contents } = isObject(value) ? readingOf(value) : OPAQUE
  return isAtom(kind) && typeof contents === 'string' ? contents : undefined
}

export function showExpected(expected: unknown, { scope }: Pick<Mismatch, 'scope'>): string {
  if (isStep(expected)) return `a value that passes ${showFunction(expected)}`
  if (typeof expected === 'function' && scope.rules.predicates)
    return `a value that satisfies ${showFunction(expected)}`
  return show(expected, scope)
}

/** Other edits may shift an item that has moved back to its old position. */
function moveReason(from: number, to: unknown, item: unknown, scope: Scope | undefined): string {
  return `${from === to ? 'out of order with the items around it' : `moved from [${from}]`}, ${show(item, scope)}`
}

function orderReason({ count: moved, areAll, isReversed }: Reordering, length: number): string {
  if (!areAll) return `in another order: ${count(moved, 'item')} moved`
  return `the same ${count(length, 'item')} ${isReversed ? 'in reverse order' : `in another order: ${count(moved, 'move')}`}`
}

function textReason(actual: string, expected: string): string {
  const endings = lineEndingsOf(actual, expected)
  if (endings) return endings.said
  return needsLineDiff(actual, expected) ? describeLineDiff(actual, expected) : contrastText(actual, expected)
}

/** One line that says how the two sides differ. */
export function reasonFor(mismatch: Mismatch): string {
  const { cause, actual, expected, scope } = mismatch
  if (cause === 'unknownPath')
    return 'neither side has this path. Check its spelling, or pass `strict: false`'
  if (typeof cause === 'object') {
    if ('said' in cause) return cause.said
    if ('note' in cause)
      return `${oneLine(cause.note)}${actual === MISSING ? '' : ` (got ${show(actual, scope)})`}`
    if ('absentAfter' in cause) {
      const after = cause.absentAfter < 0 ? '' : ` after [${cause.absentAfter}]`
      return `missing ${showExpected(expected, mismatch)}${after}, in ${show(actual, scope)}`
    }
    if ('movedFrom' in cause) return moveReason(cause.movedFrom, mismatch.trail?.key, actual, scope)
    if ('reordered' in cause) return orderReason(cause.reordered, (actual as unknown[]).length)
  }
  if (cause === 'unpaired' || typeof cause === 'object') return `missing ${showExpected(expected, mismatch)}`
  if (cause === 'hole')
    return actual === MISSING
      ? `expected ${showExpected(expected, mismatch)}, got a hole`
      : `expected a hole, got ${show(actual, scope)}`
  if (actual === MISSING) return `missing, expected ${showExpected(expected, mismatch)}`
  if (expected === MISSING) return `unexpected ${show(actual, scope)}`
  const special = identityReason(mismatch) ?? toleranceReason(mismatch)
  if (special) return special
  const texts = textsOf(mismatch)
  if (texts) return textReason(...texts)
  const [got, wanted] = [show(actual, scope), showExpected(expected, mismatch)]
  const [gotText, wantedText] = got === wanted && cause === 'value' ? [actual, expected].map(textInside) : []
  if (gotText && wantedText && gotText !== wantedText) return contrastText(gotText, wantedText)
  const matching = typeof actual === 'string' && isRegExp(expected) ? 'text matching ' : ''
  const areNamesakes =
    cause === 'class' &&
    isObject(actual) &&
    isObject(expected) &&
    classNameOf(actual) === classNameOf(expected) &&
    classNameOf(actual) !== 'Object'
  const remark =
    got === wanted || areNamesakes ? whyAlike(mismatch) : cause === 'class' && 'different classes'
  return `expected ${matching}${wanted}, got ${got}${remark ? ` (${remark})` : ''}`
}

/** The lines that go under the reason: the first moves, or what comes nearest to a text that was sought. */
export function detailsFor(mismatch: Mismatch): string[] {
  const { cause, actual, expected, scope } = mismatch
  if (typeof cause === 'object' && 'absentFrom' in cause)
    return [
      ...nearestLine(cause.absentFrom, expected as string | RegExp),
      ...lookAlikeLines(cause.absentFrom, expected),
    ]
  if (typeof cause === 'object' && 'reordered' in cause)
    return cause.reordered.first.map(
      ([got, wanted]) =>
        `[${got}]: ${moveReason(wanted, got, itemAt(actual as unknown[], got), scope.item())}`,
    )
  if (cause === 'value' && isRegExp(expected)) return nearestLine(actual, expected)
  const { seeks, args } = definitionOfMatcher(expected) ?? {}
  return seeks === 'text' ? lookAlikeLines(actual, args?.[0]) : []
}
