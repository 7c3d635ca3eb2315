import type { Matcher } from '../compare/create-matcher.js'
import { matcherMaker, structuralMatcher } from '../compare/create-matcher.js'
import type { MatcherDefinition } from '../compare/matcher-protocol.js'
import type { Widened } from '../compare/types/expected.js'
import { wrongValue } from '../errors/arguments.js'
import { isIsoTime, isUuid } from '../language/text-kinds.js'
import { kindOf } from '../values/classes.js'
import { readingWithoutView } from '../values/reader.js'

export type VaryingKind = 'a UUID' | 'an ISO time' | 'a text' | 'a date' | 'a number' | 'a bigint'

export function varyingKindOf(value: unknown): VaryingKind | undefined {
  if (typeof value === 'string')
    return isUuid(value) ? 'a UUID' : isIsoTime(value) ? 'an ISO time' : value === '' ? undefined : 'a text'
  if (typeof value === 'bigint') return 'a bigint'
  if (Number.isFinite(value)) return 'a number'
  return kindOf(value) === 'date' && Number.isFinite(readingWithoutView(value as Date).contents)
    ? 'a date'
    : undefined
}

/**
 * Matches any value of the sample's kind: a UUID, an ISO time, a valid `Date`, a finite number, a bigint, or other
 * text that is not empty. In one recorded value, places with equal UUID samples have to hold equal values.
 *
 * @example
 * assertEq({ id: crypto.randomUUID(), port: 41873 }, { id: varying('3f2c8a9e-1b4d-4c6f-8a2e-5d7b9c1e3f40'), port: varying(3000) })
 */
export const varying: <T extends string | number | bigint | Date>(sample: T) => Matcher<Widened<T>> =
  /* @__PURE__ */ matcherMaker('varying(sample)', (sample) => {
    const kind = varyingKindOf(sample)
    if (!kind)
      throw wrongValue(
        'the sample',
        'a text that is not empty, a finite number, a bigint or a valid Date (for an object, put varying on each part that varies)',
        sample,
      )
    const isOfKind = (actual: unknown): boolean =>
      kind === 'a text' ? typeof actual === 'string' && actual !== '' : varyingKindOf(actual) === kind
    const check: MatcherDefinition['check'] = (walk, actual, scope, trail) =>
      isOfKind(actual) ||
      walk.differ(
        { note: `expected ${kind}${kind === 'a text' ? ' that is not empty' : ''}` },
        actual,
        matcher,
        scope,
        trail,
      )
    const matcher: Matcher = structuralMatcher('varying', [sample], check, {
      sample,
      describesMessage: typeof sample === 'string',
    })
    return matcher
  })
