import { MAKES_MATCHER } from '../compare/create-matcher.js'
import { definitionOfMatcher } from '../compare/matcher-protocol.js'
import { candidatePairs } from '../compare/order-free/candidates.js'
import { Traversal } from '../compare/walk/traversal.js'
import { warnOf } from '../errors/warnings.js'
import { hasMark } from '../language/reflection.js'
import { oneLine } from '../language/text.js'
import type { Scope } from '../rules/scope.js'
import type { Pair } from '../rules/transforms.js'
import { isPlain } from '../values/classes.js'
import { isObject, ownValue } from '../values/keys.js'
import type { Allowance, Generosity } from './allowances.js'
import { IN_SEARCHES, lensWith, ON_SUBJECTS, without } from './allowances.js'

// A refutation that looks in the wrong place passes whatever the code does. So one that has found nothing looks
// again, generously, and warns of what it finds.

/** A part of a value that a user may have meant, such as a call's first arguments. */
export interface Excerpt {
  readonly value: unknown
  /** What went wrong, and the call that does look. */
  readonly advice: string
}

/** What a refutation looked through, and found nothing in. */
export interface Search {
  readonly values: readonly unknown[]
  readonly sought: readonly unknown[]
  readonly scope: Scope
  readonly generosity?: Generosity
  readonly excerptsOf?: (value: unknown) => readonly Excerpt[]
}

const UNDECIDED =
  'the values differ only in what cannot be compared. To say that they are two objects, use refuteSame or sameAs(…).'

/** By the allowance that it took to find the thing: what was found, and the call that does look. */
const ADVICE: Readonly<Record<Exclude<Allowance, 'blind'>, string>> = {
  predicate:
    'a bare function is no predicate here, and no value is a function. Write satisfies(fn), or instanceOf(Class) for a class',
  decoded:
    'the value is JSON text or bytes, which would match once decoded. Parse or decode it first, or write json(…)',
  text: "text is compared only with text, and what is sought is an error's message, a URL or the text of a DOM node. Write matching({ message: … }), or `href` for a URL, `url` for a request and `textContent` for a node",
  'part of text':
    'a text in a pattern has to be the whole text, and this one is there as a part. Write refuteContains, or containing(text) in the pattern',
  'part of list':
    'a list, set or map in a pattern has to have all the items, and this one is there as a part. Write containing(…)',
  colour:
    'the text is there, but colour codes break it up. Turn colour off, or take it out with stripVTControlCharacters from node:util',
  paths:
    'a key of a pattern is literal, and one of these would match as a path. Nest it, as in { home: { city } }',
  entries:
    "a pattern reads a map's properties, and what it describes is among the entries. Write containing({ … })",
  rows: 'the pattern describes an item, and the subject is the collection that has it. Write containing(matching({ … }))',
  more: 'what is sought is there, with more keys or of another class. Write matching({ … }) for a part of one, or use `ignoreClass: true` for one of another class',
}

/** The walk that found the two to agree. Predicates were not written for what a second look shows them, and may throw. */
function agreement(value: unknown, sought: unknown, scope: Scope): Traversal | undefined {
  const walk = new Traversal()
  try {
    return walk.run(value, sought, scope) ? walk : undefined
  } catch {
    return undefined
  }
}

function adviceOn(value: unknown, sought: unknown, scope: Scope, generosity: Generosity): string[] {
  const agreementWithout = (...left: string[]): Traversal | undefined =>
    agreement(value, sought, scope.through(lensWith(without(generosity, ...left))))
  if (!agreementWithout('blind')) return [agreementWithout()?.blindness?.replace(/\.$/, '') ?? ADVICE.more]
  const spared = ['blind']
  const needed: string[] = []
  for (const [allowance, advice] of Object.entries(ADVICE)) {
    if (agreementWithout(...spared, allowance)) spared.push(allowance)
    else needed.push(advice)
  }
  return needed
}

function doubtOfUndecided({ values, sought, scope }: Search): string | undefined {
  const objects = sought.filter(isObject)
  const hopeful = scope.inMode('hopeful')
  for (const [value, piece] of candidatePairs(values, objects, hopeful, true)) {
    const walk = agreement(values[value], objects[piece], hopeful)
    // A predicate may answer differently the second time, which is no reason to warn.
    if (walk?.blindness !== undefined || walk?.wasUndecided) return walk.blindness ?? UNDECIDED
  }
  return undefined
}

function doubtOfNearMiss({
  values,
  sought,
  scope,
  generosity = { allowances: IN_SEARCHES },
  excerptsOf,
}: Search): string | undefined {
  const generous = scope.through(lensWith(generosity))
  const forms = values.flatMap((value) => [...(excerptsOf?.(value) ?? []), { value, advice: '' }])
  for (const [form, index] of candidatePairs(
    forms.map(({ value }) => value),
    sought,
    generous,
    true,
  )) {
    const { value, advice } = forms[form] as Excerpt
    if (!agreement(value, sought[index], generous)) continue
    const problems = [advice, ...adviceOn(value, sought[index], scope, generosity)].filter(Boolean)
    if (problems.length > 0)
      return `${problems.join('. Also, ')}. If exactly this is meant, write equalTo(…).`
  }
  return undefined
}

const MAX_SEARCHED = 1000

/** A function that makes a matcher matches nothing by itself, so its refutation always passes. */
export function doubtOfUncalledMaker(sought: readonly unknown[]): string | undefined {
  // The set grows as it is read.
  const parts = new Set(sought)
  for (const part of parts) {
    if (typeof part === 'function' && hasMark(part, MAKES_MATCHER))
      return `${oneLine(part.name, 60)} makes a matcher when it is called, and was not called. Write ${oneLine(part.name, 60)}(…), or for the function itself, sameAs(…).`
    const { name, args, isExact } = definitionOfMatcher(part) ?? {}
    const inside =
      args ??
      (Array.isArray(part) ? part : isPlain(part) ? Object.keys(part).map((key) => ownValue(part, key)) : [])
    for (
      let at = 0;
      at < inside.length && at < MAX_SEARCHED && parts.size < MAX_SEARCHED && !isExact && name !== 'sameAs';
      at++
    )
      if (Object(inside[at]) === inside[at]) parts.add(inside[at])
  }
  return undefined
}

/** What a search would have found if it had looked more generously. */
export function doubtOf(search: Search): string | undefined {
  if (
    !search.excerptsOf &&
    !search.sought.some((piece) => Object(piece) === piece || typeof piece === 'string')
  )
    return undefined
  try {
    return doubtOfUncalledMaker(search.sought) ?? doubtOfUndecided(search) ?? doubtOfNearMiss(search)
  } catch {
    // The verdict stands, whatever a getter throws or a limit says when more is read than the check needed.
    return undefined
  }
}

/** The second look of a refutation that has one subject. */
export function lookAgainAt(value: unknown, sought: unknown, scope: Scope, ...more: Allowance[]): void {
  warnOf(() =>
    doubtOf({
      values: [value],
      sought: [sought],
      scope,
      generosity: { allowances: [...ON_SUBJECTS, ...more] },
    }),
  )
}

/** The second look at two values that are said to be unequal. Outside matchers, only `allowances` hold. */
export function lookAgainAtPair(
  [value, other]: Pair,
  scope: Scope,
  allowances: readonly Allowance[] = [],
): void {
  warnOf(() =>
    doubtOf({ values: [value], sought: [other], scope, generosity: { allowances, inMatchers: ON_SUBJECTS } }),
  )
}
