import { isRecord, readFlag, readOptions, wrongValue } from '../errors/arguments.js'
import { misuse } from '../errors/claim.js'
import { describe } from '../language/text.js'
import { isPlain } from '../values/classes.js'
import { ownKeys } from '../values/keys.js'
import type { PathRule } from './cursors.js'
import type { ComparisonOptions } from './options.js'
import { declarationOf, LOCAL_OPTIONS, optionsInForce } from './options.js'
import { ANY_DEPTH } from './path-text.js'
import { coversEverything, type ParsedPath, readPath, readPaths } from './paths.js'
import { requireWellFormed } from './places.js'
import { type Rules, readRules } from './rules.js'
import { EQUAL, GOOD_ENOUGH, PATTERN, type Scope, scopeFor } from './scope.js'
import { type Pair, readTransforms } from './transforms.js'

/** A call's options, read once and ready for any pair of values. */
export interface Comparison {
  readonly scope: Scope
  /** The rules in force, in words. */
  readonly labels: readonly string[]
  /** Transforms the two values, and refuses options that cannot apply to them. */
  readonly prepare: (pair: Pair) => Pair
  /** It has `apply` or `map`. */
  readonly transforms?: boolean
  /** Paths of `only` with `**`, which have to lead somewhere. */
  readonly searches: readonly ParsedPath[]
  /** Paths of `except` and `at`, which a failure points out if they lead nowhere. */
  readonly optional: readonly (readonly [option: string, path: ParsedPath])[]
  /** The same comparison with more options, for a failure to try. */
  readonly plus: (options: ComparisonOptions) => Comparison
}

export const PLAIN_EQUALITY: Comparison = {
  scope: EQUAL,
  labels: [],
  prepare: (pair) => pair,
  searches: [],
  optional: [],
  plus: (options) => readComparison(options),
}

function readOnly(only: unknown): ParsedPath[] {
  if (only === undefined || only === 'expectedKeys') return []
  const paths = readPaths('only', only)
  if (paths.length === 0)
    throw misuse('`only: []` compares nothing. Name at least one path, or leave it out.')
  return paths
}

function readExcept(except: unknown): ParsedPath[] {
  const paths = except === undefined ? [] : readPaths('except', except)
  const total = paths.find(({ segments }) => coversEverything(segments))
  if (total) throw misuse(`\`except: '${total.label}'\` leaves nothing to compare. End the path with a key.`)
  return paths
}

function readIgnoreOrder(ignoreOrder: unknown): ParsedPath[] {
  if (ignoreOrder === undefined || ignoreOrder === false) return []
  if (ignoreOrder === true) return [{ segments: [], label: '' }]
  return ignoreOrder === 'deep'
    ? [{ segments: [ANY_DEPTH], label: 'deep' }]
    : readPaths('ignoreOrder', ignoreOrder)
}

interface Place {
  readonly path: ParsedPath
  readonly options: ComparisonOptions
}

/** The entries of `at`, the more specific last: the one that names more keys, or else has fewer `**`. */
function readPlaces(at: unknown): Place[] {
  if (at === undefined) return []
  if (!isRecord(at)) throw wrongValue('at', "options by path, such as { 'lines.net': { within: 0.01 } }", at)
  const places = ownKeys(at).map((key) => {
    const { segments, label, fault } = readPath('at', key)
    // Rules hold from a path down anyway.
    const trimmed = segments.slice(0, segments.findLastIndex((segment) => segment !== ANY_DEPTH) + 1)
    if (trimmed.length === 0)
      throw misuse(`\`at: { '${label}': … }\` is everywhere. Give those options at the top.`)
    const options = readOptions(at[key] ?? null, LOCAL_OPTIONS, `the rules at ${label}`)
    return { path: { segments: trimmed, label, fault }, options }
  })
  const named = ({ path }: Place): number =>
    path.segments.filter((segment) => typeof segment !== 'number').length
  const searches = ({ path }: Place): number =>
    path.segments.filter((segment) => segment === ANY_DEPTH).length
  return places.sort((one, other) => named(one) - named(other) || searches(other) - searches(one))
}

function pathRulesOf({ path: { segments }, options }: Place): PathRule[] {
  const under: PathRule = {
    option: 'at',
    segments,
    rules: readRules(options),
    restoresOrder: options.ignoreOrder === false,
  }
  return [
    under,
    ...readIgnoreOrder(options.ignoreOrder).map(
      (list): PathRule => ({ option: 'ignoreOrder', segments: [...segments, ...list.segments], under }),
    ),
  ]
}

function placeLabel({ path, options }: Place): string {
  const labels = labelsOf(options)
  const switchedOff = LOCAL_OPTIONS.filter((option) => options[option] === false).map(
    (option) => `no ${option}`,
  )
  return `${[...labels, ...switchedOff].join(' and ')} at ${path.label}`
}

function labelsOf(options: ComparisonOptions): string[] {
  return optionsInForce(options).flatMap((option) => {
    const label = declarationOf(option).label?.(options[option]) ?? ''
    return label === false ? [] : `${option} ${label}`.trim()
  })
}

function checkApplicable(options: ComparisonOptions, pair: Pair): void {
  for (const option of optionsInForce(options)) {
    const [isMetBy, remedy] = declarationOf(option).needs?.(options[option]) ?? []
    if (isMetBy && !pair.some(isMetBy))
      throw misuse(`${option} cannot apply to ${pair.map(describe).join(' and ')}. ${remedy}.`)
  }
}

function checkPair(pair: Pair, options: ComparisonOptions, paths: readonly ParsedPath[]): Pair {
  for (const path of paths) requireWellFormed(path, pair)
  checkApplicable(options, pair)
  if (options.only === 'expectedKeys' && isPlain(pair[1]) && ownKeys(pair[1]).length === 0) {
    throw misuse("`only: 'expectedKeys'` compares nothing when the expected value is empty. Give it a key.")
  }
  return pair
}

export const PLAIN_MATCH: Comparison = {
  labels: [],
  prepare: (pair) => pair,
  searches: [],
  optional: [],
  scope: PATTERN,
  plus: (options) => readComparison(options, false, PATTERN.rules),
}

/** `isSearch` is for a part that is sought in a whole. */
export function readComparison(options: ComparisonOptions, isSearch = false, overrides?: Rules): Comparison {
  const rules: Rules = {
    partial: options.only === 'expectedKeys',
    optionalPaths: !readFlag('strict', options.strict, true),
    ...readRules(options),
    ...overrides,
  }
  const paths = {
    only: readOnly(options.only),
    except: readExcept(options.except),
    ignoreOrder: readIgnoreOrder(options.ignoreOrder),
  }
  const places = readPlaces(options.at)
  const pathRules = (['only', 'except', 'ignoreOrder'] as const).flatMap((option) =>
    paths[option].map(({ segments }) => ({ option, segments })),
  )
  const transform = readTransforms(options, isSearch)
  const faulty = [...Object.values(paths).flat(), ...places.map(({ path }) => path)].filter(
    ({ fault }) => fault,
  )
  return {
    scope: scopeFor(rules, [...pathRules, ...places.flatMap(pathRulesOf)]),
    labels: [...labelsOf(options), ...places.map(placeLabel)],
    prepare: (pair) => checkPair(transform(pair), options, faulty),
    transforms: options.apply !== undefined || options.map !== undefined,
    searches: rules.optionalPaths ? [] : paths.only.filter(({ segments }) => segments.includes(ANY_DEPTH)),
    optional: [
      ...paths.except.map((path) => ['except', path] as const),
      ...places.map(({ path }) => ['at', path] as const),
    ],
    plus: (more) => readComparison({ ...options, ...more }, isSearch, overrides),
  }
}

/** Equality in which a function is a predicate. */
export const PLAIN_GOOD_ENOUGH: Comparison = /* @__PURE__ */ Object.assign({}, PLAIN_EQUALITY, {
  scope: GOOD_ENOUGH,
})
