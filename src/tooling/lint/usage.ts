import type { Fixer, SyntaxNode } from './eslint-types.js'
import { isWrapper } from './origins.js'
import { isFunction } from './waiting.js'

// What the code around a call does with its value.

function isForEachCallback(fn: SyntaxNode): boolean {
  return fn.parent?.callee?.property?.name === 'forEach'
}

/** Nothing takes the value of `node`. `void` says that this is meant. */
export function isDropped(node: SyntaxNode): boolean {
  const parent = node.parent as SyntaxNode
  if (parent.type === 'ExpressionStatement') return true
  if (parent.type === 'ArrowFunctionExpression') return isForEachCallback(parent)
  if (parent.type === 'SequenceExpression' && parent.expressions?.at(-1) !== node) return true
  const passesOn =
    isWrapper(parent) ||
    parent.type === 'SequenceExpression' ||
    (parent.type === 'LogicalExpression' && parent.right === node) ||
    (parent.type === 'ConditionalExpression' && (parent.consequent === node || parent.alternate === node))
  return passesOn && isDropped(parent)
}

/** `await` changes nothing about a value that is no promise. */
export function isUnused(node: SyntaxNode): boolean {
  return isDropped(node.parent?.type === 'AwaitExpression' ? node.parent : node)
}

function enclosingFunction({ parent }: SyntaxNode): SyntaxNode | undefined {
  if (!parent) return undefined
  return isFunction(parent) || /^(StaticBlock|PropertyDefinition)$/.test(parent.type)
    ? parent
    : enclosingFunction(parent)
}

function isTestCallback(fn: SyntaxNode): boolean {
  let callee = fn.parent?.callee
  while (callee?.object ?? callee?.callee) callee = callee.object ?? callee.callee
  return /^(test|it)$/.test(callee?.name ?? '')
}

/** Only a test's own body is made async: any other function has callers that would then have to await it. */
function isTestBody(fn: SyntaxNode): boolean {
  // A parameter may be a callback, and a body that takes one must not also return a promise.
  return (
    isTestCallback(fn) && !fn.params?.some(({ type }) => type !== 'ObjectPattern' && type !== 'ArrayPattern')
  )
}

export function awaitFix(call: SyntaxNode): ((fixer: Fixer) => unknown) | undefined {
  const fn = enclosingFunction(call)
  if (!fn || isForEachCallback(fn) || !(fn.async || isTestBody(fn))) return undefined
  return (fixer) => [
    ...(fn.async ? [] : [fixer.insertTextBefore(fn, 'async ')]),
    fixer.insertTextBefore(call, 'await '),
  ]
}

/** The value of `node` is thrown away, or is all that a test's arrow gives. */
export function isIdle(node: SyntaxNode): boolean {
  const parent = node.parent as SyntaxNode
  return isUnused(node) || (parent.type === 'ArrowFunctionExpression' && isTestCallback(parent))
}
