import { checkPart, containment, contentKindOf, sharedPiece, suits } from '../compare/containment.js'
import { disagreement } from '../compare/judge.js'
import { fruitlessSearch } from '../compare/pairs.js'
import { assertion } from '../define/assertion.js'
import { readSettings, type Settings } from '../define/options.js'
import { wrongSubject } from '../define/subjects.js'
import type { Part } from '../define/types/contents.js'
import type { Known } from '../define/types/expected.js'
import type { OptionName, Options, Returned } from '../define/types/options.js'
import { wrongValue } from '../errors/arguments.js'
import { failure } from '../report/failure.js'
import { show } from '../report/show.js'
import type { Pair } from '../rules/transforms.js'

type Search = <T, K extends OptionName = never, P extends string = never, R = never>(
  whole: T,
  part: Part<T, K>,
  options?: Options<T, K, P, R>,
) => Returned<Known<T>, K, R>

const PARTS = {
  text: 'text or a regex',
  entries: 'an object or map of entries (for keys, use assertFields)',
  items: '',
}

function prepareSearch(whole: unknown, part: unknown, { comparison, message }: Settings): Pair {
  const pair =
    whole === null || whole === undefined ? ([whole, part] as const) : comparison.prepare([whole, part])
  const kind = contentKindOf(pair[0])
  if (!kind) throw wrongSubject('a list, set, object, map or string', pair[0], { message, right: part })
  if (!suits(kind, pair[1])) throw wrongValue('for this subject, the part', PARTS[kind], pair[1])
  return pair
}

/**
 * Asserts that a list or set has the item, or all of a list of items; that an object or map has the
 * entries; or that a string has the text. Returns `whole`. Takes the options of `assertEq`.
 *
 * @example
 * assertContains(['tea', 'milk', 'jam'], ['jam', 'tea'])
 * assertContains({ name: 'Ada', admin: false }, { admin: false })
 */
export const assertContains: Search = /* @__PURE__ */ assertion(
  'assertContains(whole, part, options?)',
  (part, options) => {
    const settings = readSettings(options, true)
    const { comparison, message, resultFor } = settings
    checkPart(part)
    return (whole) => {
      const pair = prepareSearch(whole, part, settings)
      const findings =
        fruitlessSearch(pair, comparison) ?? disagreement(pair[0], containment(pair[1]), comparison.scope)
      if (!findings) return resultFor(whole)
      const kind = contentKindOf(pair[0])
      const notes = kind === 'entries' ? [] : [`Searched: ${show(pair[0], comparison.scope)}`]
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
)

/**
 * Asserts that `whole` has none of the items, entries or text of `part`, and returns `whole`.
 *
 * @example
 * refuteContains(['tea', 'milk'], ['coffee', 'sugar'])
 */
export const refuteContains: Search = /* @__PURE__ */ assertion(
  'refuteContains(whole, part, options?)',
  (part, options) => {
    // With optional paths a mistyped `only` finds every item, where it would otherwise find none and pass.
    const settings = readSettings(options, true, { optionalPaths: true })
    const { comparison, message, resultFor } = settings
    checkPart(part)
    return (whole) => {
      const pair = prepareSearch(whole, part, settings)
      const found = sharedPiece(...pair, comparison.scope)
      if (found.length === 0) return resultFor(whole)
      throw failure({
        headline: 'Found what should not be there',
        message,
        details: [
          `found ${show(found[0], comparison.scope)}`,
          `Searched: ${show(pair[0], comparison.scope)}`,
        ],
        labels: comparison.labels,
        left: whole,
        right: part,
        wanted: `without ${show(found[0], comparison.scope)}`,
      })
    }
  },
)
