import type { CallExpression, Node } from '@babel/types'
import { originOf } from '../../source/origins.js'
import { bindingOf, type Scope } from '../../source/scopes.js'
import { dottedName, lastName } from '../../source/syntax.js'
import type { Tree } from '../../source/tree.js'

/** `expect(subject).not.toBe(other)`. */
export interface ExpectCall {
  /** `expect(subject)`. */
  readonly head: CallExpression
  readonly scope: Scope
  readonly isOfRunner: boolean
  /** The names after the head: `not` and `toBe`. With `expect.soft(…)`, `soft` is the first. */
  readonly words: readonly string[]
  /** The matcher's call, if it is called. */
  readonly whole: CallExpression | undefined
}

const OF_RUNNER = /^((vitest|@jest\/globals|expect) expect|expect)$/

function isOfRunner(name: Node, scope: Scope, tree: Tree): boolean {
  if (name.type !== 'Identifier' || bindingOf(name.name, scope))
    return OF_RUNNER.test(originOf(name, scope, tree.survey) ?? '')
  // These two have a global `expect` of their own.
  return name.name === 'expect' && !tree.uses.has('jasmine') && !tree.uses.has('cy')
}

export function expectCallsIn(tree: Tree): ExpectCall[] {
  const found: ExpectCall[] = []
  for (const [head, scope] of tree.survey.calls) {
    const { callee } = head
    const isVariant = callee.type === 'MemberExpression' && /^(soft|poll|element)$/.test(lastName(callee))
    const name = isVariant ? callee.object : callee
    const isKnown = isOfRunner(name, scope, tree)
    if (!isKnown && dottedName(name) !== 'expect') continue
    const words = isVariant ? [lastName(callee)] : []
    let node: Node = head
    let parent = tree.parents.get(node)
    for (; parent?.type === 'MemberExpression' && parent.object === node; parent = tree.parents.get(node)) {
      words.push(lastName(parent))
      node = parent
    }
    const whole = parent?.type === 'CallExpression' && parent.callee === node ? parent : undefined
    found.push({ head, scope, isOfRunner: isKnown, words, whole })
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
        (lastName(callee.object) === 'expect' || isOfRunner(callee.object, scope, tree)),
    )
    .map(([node]) => node)
}
