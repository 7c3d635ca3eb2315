import {
  checkPart,
  containment,
  contentKindsOf,
  piecesOf,
  suits,
  unsuitablePart,
} from '../compare/containment.js'
import { focusOn } from '../compare/focus.js'
import { disagreement } from '../compare/judge.js'
import { fruitlessSearch } from '../compare/pairs.js'
import { heldValue } from '../compare/recorded-mark.js'
import { assertion } from '../define/assertion.js'
import type { Traits } from '../define/definition.js'
import { isSubjectAndText, readSettings, type Settings } from '../define/options.js'
import { wrongSubject } from '../define/subjects.js'
import type { Part, WiderPart } from '../define/types/contents.js'
import type { OptionName, Options, Returned } from '../define/types/options.js'
import { misuse } from '../errors/claim.js'
import { lookAgainForPieces, requireSearchable, sharedPiece } from '../refuting/pieces.js'
import { failure } from '../report/failure.js'
import { idlePathHints, matchingHint } from '../report/hints.js'
import { show } from '../report/show.js'
import { lookAlikeLines } from '../report/text/look-alikes.js'
import { offendingLine, searchedLine } from '../report/text/search.js'
import type { Pair } from '../rules/transforms.js'
import { itemsOf } from '../values/lookups.js'

type Search = <
  T,
  K extends OptionName = never,
  P extends string = never,
  R = never,
  A extends string = string,
  const E = never,
>(
  whole: T,
  part: Part<T, K> | WiderPart<T, K, E>,
  options?: Options<T, K, P, R, A>,
) => Returned<T, K, R>

const SEARCH_TRAITS: Traits = {
  mayHoldSubject: (first, second) =>
    isSubjectAndText(first, second) ||
    (typeof second === 'string' && itemsOf(first)?.every((item) => typeof item === 'string') === true),
}

function prepareSearch(whole: unknown, part: unknown, { comparison, message }: Settings): Pair {
  const pair =
    whole === null || whole === undefined ? ([whole, part] as const) : comparison.prepare([whole, part])
  const [kind] = contentKindsOf(...pair)
  if (!kind) throw wrongSubject('a list, set, object, map or string', pair[0], { message, right: part })
  if (!suits(kind, pair[1])) throw misuse(unsuitablePart(kind, pair[1]))
  return pair
}

/**
 * Asserts that a list or set has the item, or all of a list of items; that an object or map has the
 * entries; or that a string has the text. Returns `whole`. Takes the options of `assertEq`.
 *
 * Any iterable that can be read twice is searched as a list, or as a map if it behaves like one. Where `Headers`
 * or `URLSearchParams` repeat a name, each of its values is searched.
 *
 * @example
 * assertContains(['tea', 'milk', 'jam'], ['jam', 'tea'])
 * assertContains({ name: 'Ada', admin: false }, { admin: false })
 */
export const assertContains: Search = /* @__PURE__ */ assertion(
  'assertContains(whole, part, options?)',
  (given, options) => {
    const part = heldValue(given)
    const settings = readSettings(options, true)
    const { comparison, message, resultFor } = settings
    checkPart(part)
    return (whole) => {
      const pair = prepareSearch(whole, part, settings)
      const findings =
        fruitlessSearch(pair, comparison) ?? disagreement(pair[0], containment(pair[1]), comparison.scope)
      if (!findings) return resultFor(whole)
      const [kind] = contentKindsOf(...pair)
      const notes = [
        ...(kind === 'entries' ? [] : [searchedLine(pair[0], focusOn(part, comparison.scope))]),
        ...(kind === 'items'
          ? piecesOf(pair[1])
              .slice(0, 10)
              .flatMap((piece) => lookAlikeLines(pair[0], piece))
          : []),
        ...idlePathHints(pair, comparison),
        ...matchingHint(pair[0], containment(pair[1]), comparison.scope),
      ]
      const headline = kind === 'text' ? 'Expected text is missing' : `Expected ${kind} are missing`
      const hasNearest = kind === 'items' && findings.mismatches.some(({ trail }) => trail)
      const details = hasNearest ? ['Against the nearest items:'] : []
      throw failure({
        headline,
        message,
        details,
        findings,
        notes,
        labels: comparison.labels,
        left: whole,
        right: part,
      })
    }
  },
  SEARCH_TRAITS,
)

/**
 * Asserts that `whole` has none of the items, entries or text of `part`, and returns `whole`.
 *
 * @example
 * refuteContains(['tea', 'milk'], ['coffee', 'sugar'])
 */
export const refuteContains: Search = /* @__PURE__ */ assertion(
  'refuteContains(whole, part, options?)',
  (given, options) => {
    const part = heldValue(given)
    // With optional paths a mistyped `only` finds every item, where it would otherwise find none and pass.
    const settings = readSettings(options, true, { optionalPaths: true })
    const { comparison, message, resultFor } = settings
    checkPart(part)
    return (whole) => {
      const pair = prepareSearch(whole, part, settings)
      const found = sharedPiece(...pair, comparison.scope)
      if (found.length === 0) {
        requireSearchable(...pair)
        lookAgainForPieces(...pair, comparison.scope)
        return resultFor(whole)
      }
      const shown = focusOn(part, comparison.scope)
      throw failure({
        headline: 'Found what should not be there',
        message,
        details: [
          `found ${show(found[0], shown)}`,
          ...offendingLine(pair[0], found[0], shown.rules),
          searchedLine(pair[0], shown),
        ],
        labels: comparison.labels,
        left: whole,
        right: part,
        wanted: `without ${show(found[0], comparison.scope)}`,
      })
    }
  },
  SEARCH_TRAITS,
)
