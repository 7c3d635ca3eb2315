import type { Fixer, LintRule, RuleContext, SyntaxNode } from './eslint-types.js'
import { bare, calledBy, isWrapper } from './origins.js'
import { isFunction, waitingName } from './waiting.js'

const QUESTIONS = /^(isEqual|goodEnough|differences|listsEqual|mapValuesEqual|structsEqual)$/

function isForEachCallback(fn: SyntaxNode): boolean {
  return fn.parent?.callee?.property?.name === 'forEach'
}

/** Nothing takes the value of `node`. `void` says that this is meant. */
function isDropped(node: SyntaxNode): boolean {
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
function isUnused(node: SyntaxNode): boolean {
  return isDropped(node.parent?.type === 'AwaitExpression' ? node.parent : node)
}

function enclosingFunction({ parent }: SyntaxNode): SyntaxNode | undefined {
  if (!parent) return undefined
  return isFunction(parent) || /^(StaticBlock|PropertyDefinition)$/.test(parent.type)
    ? parent
    : enclosingFunction(parent)
}

/** Only a test's own body is made async: any other function has callers that would then have to await it. */
function isTestBody(fn: SyntaxNode): boolean {
  let callee = fn.parent?.callee
  while (callee?.object ?? callee?.callee) callee = callee.object ?? callee.callee
  // A body that takes `done` must not also return a promise.
  return /^(test|it)$/.test(callee?.name ?? '') && !fn.params?.some(({ name }) => name === 'done')
}

function awaitFix(call: SyntaxNode): ((fixer: Fixer) => unknown) | undefined {
  const fn = enclosingFunction(call)
  if (!fn || isForEachCallback(fn) || !(fn.async || isTestBody(fn))) return undefined
  return (fixer) => [
    ...(fn.async ? [] : [fixer.insertTextBefore(fn, 'async ')]),
    fixer.insertTextBefore(call, 'await '),
  ]
}

type Finder = (call: SyntaxNode, context: RuleContext) => string | undefined | false

/** A rule that reports the calls for which `find` gives a name. */
function rule(description: string, message: string, find: Finder, fixFor?: typeof awaitFix): LintRule {
  return {
    meta: {
      type: 'problem',
      docs: { description },
      messages: { found: message },
      schema: [],
      ...(fixFor && { fixable: 'code' }),
    },
    create: (given) => ({
      CallExpression(found) {
        const [context, node] = [given as RuleContext, found as SyntaxNode]
        const name = find(node, context)
        if (name) context.report({ node, messageId: 'found', data: { name }, fix: fixFor?.(node) })
      },
    }),
  }
}

export const RULES: Readonly<Record<string, LintRule>> = {
  'await-async': rule(
    'Require async assertions and chains to be awaited',
    'This {{name}} is async, so the test ends before it can fail. Await it.',
    (call, context) =>
      isDropped(call) && calledBy(call, context)?.kind !== 'pipe' && waitingName(call, context),
    awaitFix,
  ),
  'no-unrun-step': rule(
    'Disallow a step that is made and never run',
    "This makes the step {{name}} and never runs it. Give it to pipe(…), or import {{name}} from 'flow-assert'.",
    (call, context) => {
      const called = isUnused(call) ? calledBy(call, context) : undefined
      return called?.kind === 'pipe' && called.name
    },
  ),
  'no-unused-answer': rule(
    'Disallow throwing away the answer of isEqual and its kin',
    '{{name}} answers a question and never fails. Use its answer, or use assertEq.',
    (call, context) => {
      const called = isUnused(call) ? calledBy(call, context) : undefined
      return called?.kind === 'main' && QUESTIONS.test(called.name) && called.name
    },
  ),
  'no-function-subject': rule(
    'Disallow a function literal as the subject of assert or refute',
    '{{name}} does not call a function, and a function is always truthy. Pass the expression itself.',
    (call, context) => {
      const [subject] = call.arguments ?? []
      const called = subject && isFunction(bare(subject)) ? calledBy(call, context) : undefined
      return called?.kind === 'main' && /^(assert|refute)$/.test(called.name) && called.name
    },
  ),
}
