import { checkFunction, readFlag } from '../errors/arguments.js'
import { misuse } from '../errors/claim.js'
import { isPlain } from '../values/classes.js'
import { ownKeys } from '../values/keys.js'
import { checkApplicable, type Requirement, requirementsOf } from './applicability.js'
import { ANY_DEPTH, type ParsedPath, readPaths, type Segment } from './paths.js'
import { type Rules, readTolerance, textNormalizer } from './rules.js'
import { coversEverything, EQUAL, type Scope, scopeFor } from './scope.js'
import { type Pair, readTransforms } from './transforms.js'

export const COMPARISON_OPTIONS = [
  'only',
  'except',
  'strict',
  'ignoreOrder',
  'within',
  'whitespace',
  'ignoreCase',
  'apply',
  'map',
  'compare',
] as const

type Options = { readonly [Option in (typeof COMPARISON_OPTIONS)[number]]?: unknown }

/** A call's options, read once and ready for any pair of values. */
export interface Comparison {
  readonly scope: Scope
  /** The rules in force, in words. */
  readonly labels: readonly string[]
  /** Transforms the two values, and refuses options that cannot apply to them. */
  readonly prepare: (pair: Pair) => Pair
  /** Paths of `only` with `**`, which have to lead somewhere. */
  readonly searches: readonly ParsedPath[]
}

export const PLAIN_EQUALITY: Comparison = { scope: EQUAL, labels: [], prepare: (pair) => pair, searches: [] }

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

function readRules(options: Options): Rules {
  const { compare, within } = options
  if (compare !== undefined) checkFunction('compare', compare)
  return {
    partial: options.only === 'expectedKeys',
    optionalPaths: !readFlag('strict', options.strict, true),
    tolerance: within === undefined ? undefined : readTolerance(within),
    normalizeText: textNormalizer(options.whitespace, readFlag('ignoreCase', options.ignoreCase, false)),
    compare: compare as Rules['compare'],
  }
}

function labelsOf(options: Options, rules: Rules, paths: Readonly<Record<string, ParsedPath[]>>): string[] {
  const listed = Object.entries(paths).filter(([, list]) => list.length > 0)
  const labels = [
    rules.partial && 'only expectedKeys',
    ...listed.map(([option, list]) => `${option} ${list.map(({ label }) => label).join(' and ')}`.trim()),
    rules.tolerance && `within ${rules.tolerance.label}`,
    options.whitespace && `whitespace ${options.whitespace}`,
    ...(['ignoreCase', 'apply', 'map', 'compare'] as const).filter((option) => options[option]),
  ]
  return labels.filter((label) => typeof label === 'string')
}

function checkPair(pair: Pair, rules: Rules, requirements: readonly Requirement[]): Pair {
  checkApplicable(requirements, pair)
  if (rules.partial && isPlain(pair[1]) && ownKeys(pair[1]).length === 0) {
    throw misuse("`only: 'expectedKeys'` compares nothing when the expected value is empty. Give it a key.")
  }
  return pair
}

/** `isSearch` is for a part that is sought in a whole. */
export function readComparison(options: Options, isSearch = false, overrides?: Rules): Comparison {
  const rules = { ...readRules(options), ...overrides }
  const paths = {
    only: readOnly(options.only),
    except: readExcept(options.except),
    ignoreOrder: readIgnoreOrder(options.ignoreOrder),
  }
  const segmentsOf = (list: ParsedPath[]): (readonly Segment[])[] => list.map(({ segments }) => segments)
  const transform = readTransforms(options, isSearch)
  const requirements = requirementsOf(options, rules)
  return {
    scope: scopeFor(rules, {
      only: segmentsOf(paths.only),
      except: segmentsOf(paths.except),
      ignoreOrder: segmentsOf(paths.ignoreOrder),
    }),
    labels: labelsOf(options, rules, paths),
    prepare: (pair) => checkPair(transform(pair), rules, requirements),
    searches: rules.optionalPaths ? [] : paths.only.filter(({ segments }) => segments.includes(ANY_DEPTH)),
  }
}
