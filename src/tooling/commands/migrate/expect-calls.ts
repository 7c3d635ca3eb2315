import type { CallExpression, Node } from '@babel/types'
import { originOf } from '../../source/origins.js'
import { bindingOf, type Scope } from '../../source/scopes.js'
import { dottedName, lastName } from '../../source/syntax.js'
import type { Tree } from '../../source/tree.js'
import type { Runner, Surroundings } from './surroundings.js'

/** `expect(subject).not.toBe(other)`. */
export interface ExpectCall {
  /** `expect(subject)`. */
  readonly head: CallExpression
  readonly scope: Scope
  /** `either` is one of the two runners, `unknown` may be any library, and `other` is neither of them. */
  readonly owner: Runner | 'either' | 'unknown' | 'other'
  /** The names after the head: `not` and `toBe`. With `expect.soft(…)`, `soft` is the first. */
  readonly words: readonly string[]
  /** The matcher's call, if it is called. */
  readonly whole: CallExpression | undefined
}

const OWNERS: Readonly<Record<string, Runner>> = {
  'vitest expect': 'vitest',
  '@jest/globals expect': 'jest',
  'expect expect': 'jest',
  expect: 'jest',
}

/** The runner that the file or its project has, if it has just one. */
function runnerOf({ uses, text }: Tree, { dependencies }: Surroundings): Runner | 'either' {
  const signs = [
    [uses.has('vi') || /['"]vitest['"]/.test(text), uses.has('jest')],
    [dependencies.includes('vitest'), dependencies.includes('jest')],
  ]
  const [isVitest] = signs.find(([one, other]) => one !== other) ?? []
  return isVitest === undefined ? 'either' : isVitest ? 'vitest' : 'jest'
}

function ownerFinder(
  tree: Tree,
  surroundings: Surroundings,
): (name: Node, scope: Scope) => ExpectCall['owner'] {
  // These have a global `expect` of their own, with the same names and other meanings.
  const hasRival =
    tree.uses.has('jasmine') ||
    tree.uses.has('cy') ||
    surroundings.dependencies.some((name) => /^(jasmine|karma)(-|$)/.test(name))
  const global = surroundings.assume ?? (hasRival ? 'unknown' : runnerOf(tree, surroundings))
  return (name, scope) => {
    const origin = originOf(name, scope, tree.survey) ?? ''
    if (Object.hasOwn(OWNERS, origin)) return OWNERS[origin] as Runner
    if (
      name.type !== 'Identifier' ||
      name.name !== 'expect' ||
      /^(chai|@playwright|playwright|bun:|earl|@std|expect\.js)/.test(origin)
    )
      return 'other'
    return bindingOf('expect', scope) ? (surroundings.assume ?? 'unknown') : global
  }
}

export function expectCallsIn(tree: Tree, surroundings: Surroundings): ExpectCall[] {
  const ownerOf = ownerFinder(tree, surroundings)
  const found: ExpectCall[] = []
  for (const [head, scope] of tree.survey.calls) {
    const { callee } = head
    const isVariant = callee.type === 'MemberExpression' && /^(soft|poll|element)$/.test(lastName(callee))
    const name = isVariant ? callee.object : callee
    const owner = ownerOf(name, scope)
    if (owner === 'other' && dottedName(name) !== 'expect') continue
    const words = isVariant ? [lastName(callee)] : []
    let node: Node = head
    let parent = tree.parents.get(node)
    for (; parent?.type === 'MemberExpression' && parent.object === node; parent = tree.parents.get(node)) {
      words.push(lastName(parent))
      node = parent
    }
    const whole = parent?.type === 'CallExpression' && parent.callee === node ? parent : undefined
    found.push({ head, scope, owner, words, whole })
  }
  return found
}

/** The calls such as `expect.extend(…)` whose method has one of these names. */
export function settingsIn(tree: Tree, names: RegExp): CallExpression[] {
  return tree.survey.calls
    .filter(
      ([{ callee }, scope]) =>
        callee.type === 'MemberExpression' &&
        names.test(lastName(callee)) &&
        (lastName(callee.object) === 'expect' ||
          Object.hasOwn(OWNERS, originOf(callee.object, scope, tree.survey) ?? '')),
    )
    .map(([node]) => node)
}
