import { misuse } from '../../errors/claim.js'
import type { Generosity, GenerousReading } from '../../rules/rules.js'
import type { Scope } from '../../rules/scope.js'
import type { Pair } from '../../rules/transforms.js'
import { isObject } from '../../values/keys.js'
import { candidatePairs } from '../order-free/candidates.js'
import { Traversal } from '../walk/traversal.js'
import { SEARCH_READINGS, SUBJECT_READINGS } from './readings.js'
import { hasShapeOf } from './shapes.js'

// A refutation that could not have failed is a false pass. So one that has found nothing looks again, generously.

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
  readonly hasShape?: (value: unknown, sought: unknown) => boolean
}

const UNDECIDED =
  'the values differ only in what cannot be compared, so this could not fail. To say that they are two objects, use refuteSame or sameAs(…).'

/** By the reading that it took to find the thing: what went wrong, and the call that does look. */
const ADVICE: Readonly<Record<Exclude<GenerousReading, 'blind'>, string>> = {
  predicate:
    'a bare function is no predicate here, and no value is a function. Write satisfies(fn), or instanceOf(Class) for a class',
  decoded:
    'the value is JSON text or bytes, which would match once decoded. Parse or decode it first, or write json(…)',
  text: "text is compared only with text, and what is sought is an error's message or a URL. Write matching({ message: … }), or `href` for a URL and `url` for a request",
  colour:
    'the text is there, but colour codes break it up. Turn colour off, or take it out with stripVTControlCharacters from node:util',
  paths:
    'a key of a pattern is literal, and one of these would match as a path. Nest it, as in { home: { city } }',
  entries:
    "a pattern reads a map's properties, and what it describes is among the entries. Write containing({ … })",
  rows: 'the pattern describes an item, and the subject is the collection that has it. Write containing(matching({ … }))',
  more: 'no value has just the class and the keys of the one that is sought, yet one matches it as a pattern. Write matching({ … }) for a part of one, or use `ignoreClass: true` for one of another class',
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

function adviceOn(
  value: unknown,
  sought: unknown,
  scope: Scope,
  { readings, inMatchers }: Generosity,
): string[] {
  const without = (...left: string[]): Scope => {
    const kept = (all: readonly GenerousReading[]): GenerousReading[] =>
      all.filter((reading) => !left.includes(reading))
    return scope.generously({ readings: kept(readings), ...(inMatchers && { inMatchers: kept(inMatchers) }) })
  }
  if (!agreement(value, sought, without('blind')))
    return [agreement(value, sought, without())?.blindness?.replace(/\.$/, '') ?? ADVICE.more]
  const spared = ['blind']
  const needed: string[] = []
  for (const [reading, advice] of Object.entries(ADVICE)) {
    if (agreement(value, sought, without(...spared, reading))) spared.push(reading)
    else needed.push(advice)
  }
  return needed
}

function refuseUndecided({ values, sought, scope }: Search): void {
  const objects = sought.filter(isObject)
  const hopeful = scope.with('hopeful')
  for (const [value, piece] of candidatePairs(values, objects, hopeful)) {
    const walk = agreement(values[value], objects[piece], hopeful)
    // A predicate may answer differently the second time, which is no reason to refuse.
    if (walk?.blindness !== undefined || walk?.wasUndecided) throw misuse(walk.blindness ?? UNDECIDED)
  }
}

/** Throws if the search found nothing only because of how it looked, unless some value had the shape that was sought. */
export function lookAgain(search: Search): void {
  const { values, sought, scope, generosity = { readings: SEARCH_READINGS }, excerptsOf } = search
  const { hasShape = (value, piece) => hasShapeOf(value, piece, scope) } = search
  if (!excerptsOf && !sought.some((piece) => Object(piece) === piece || typeof piece === 'string')) return
  refuseUndecided(search)
  const generous = scope.generously(generosity)
  const forms = values.flatMap((value, from) =>
    [...(excerptsOf?.(value) ?? []), { value, advice: '' }].map((form) => ({ ...form, from })),
  )
  const cleared = new Set<number>()
  let witness = 0
  for (const [form, index] of candidatePairs(
    forms.map(({ value }) => value),
    sought,
    generous,
    true,
  )) {
    const { value, advice, from } = forms[form] as (typeof forms)[number]
    const piece = sought[index]
    if (cleared.has(index) || !agreement(value, piece, generous)) continue
    const isWitness = (at: number): boolean =>
      at !== from && hasShape(values[at], piece) && !agreement(values[at], piece, generous)
    // Pieces tend to be of one shape, so the last witness is asked first.
    if (!isWitness(witness)) witness = values.findIndex((_, at) => isWitness(at))
    const problems = witness < 0 ? [advice, ...adviceOn(value, piece, scope, generosity)].filter(Boolean) : []
    if (problems.length > 0)
      throw misuse(
        `this could not fail: ${problems.join('. Also, ')}. If exactly this is meant, write equalTo(…).`,
      )
    witness = Math.max(witness, 0)
    cleared.add(index)
  }
}

/** The second look of a refutation that has one subject. */
export function lookAgainAt(value: unknown, sought: unknown, scope: Scope): void {
  lookAgain({ values: [value], sought: [sought], scope, generosity: { readings: SUBJECT_READINGS } })
}

/** The second look at two values that are said to be unequal. Outside matchers, only `readings` apply. */
export function lookAgainAtPair(
  [value, other]: Pair,
  scope: Scope,
  readings: readonly GenerousReading[] = [],
): void {
  lookAgain({
    values: [value],
    sought: [other],
    scope,
    generosity: { readings, inMatchers: SUBJECT_READINGS },
  })
}
