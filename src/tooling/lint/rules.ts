import type { LintRule, RuleContext, SyntaxNode } from './eslint-types.js'
import { bare, calledBy, originOf } from './origins.js'
import { awaitFix, isDropped, isIdle, isUnused } from './usage.js'
import { isFunction, makesMatcher, traitsOf, waitingName } from './waiting.js'

const QUESTIONS = /^(isEqual|goodEnough|differences|listsEqual|mapValuesEqual|structsEqual)$/

/** Whether a chain has no method but `.map` with a function that calls nothing, and so could not check. */
function checksNothing(node: SyntaxNode, context: RuleContext): boolean {
  const called = calledBy(node, context)
  const [given] = node.arguments ?? []
  if (called?.kind === 'main') return called.name === 'flow'
  const isPure =
    given !== undefined && isFunction(given) && !/\(|\bthrow\b/.test(context.sourceCode.getText(given.body))
  return (
    called?.kind === 'method' &&
    called.name === 'map' &&
    isPure &&
    checksNothing(bare(node.callee as SyntaxNode).object as SyntaxNode, context)
  )
}

/** The arrow of a hook whose result Vitest runs later, if `node` is all of its body. */
function isHookResult({ parent }: SyntaxNode): boolean {
  const callee = parent?.type === 'ArrowFunctionExpression' ? parent.parent?.callee : undefined
  return /^before(Each|All)$/.test(callee?.name ?? callee?.property?.name ?? '')
}

type Finder = (call: SyntaxNode, context: RuleContext) => string | undefined | false

/** A rule that reports the nodes of one type for which `find` gives a name. */
function rule(
  description: string,
  message: string,
  find: Finder,
  fixFor?: typeof awaitFix,
  type = 'CallExpression',
): LintRule {
  return {
    meta: {
      type: 'problem',
      docs: { description },
      messages: { found: message },
      schema: [],
      ...(fixFor && { fixable: 'code' }),
    },
    create: (given) => ({
      [type](found: unknown) {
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
      return called?.kind === 'main' && /^(assert|refute|ensure)$/.test(called.name) && called.name
    },
  ),
  'no-unused-matcher': rule(
    'Disallow a matcher that is made and dropped',
    '{{name}} makes a matcher, and checks nothing by itself. Give it to an assertion, as in assertEq(value, {{name}}(…)).',
    (call, context) => {
      const called = isIdle(call) ? calledBy(call, context) : undefined
      return called?.kind === 'main' && makesMatcher(called.name) && called.name
    },
  ),
  'no-empty-chain': rule(
    'Disallow a chain that checks nothing',
    'This chain checks nothing. End it with an assertion, as in flow(value).assertEq(…).',
    (call, context) => isIdle(call) && checksNothing(call, context) && !waitingName(call, context) && 'flow',
  ),
  'no-uncalled-method': rule(
    'Disallow a method of a chain that is not called',
    '{{name}} is a method, and checks nothing until it is called. Write .{{name}}().',
    (member, context) => {
      const origin = isIdle(member) ? originOf(member, context) : undefined
      return origin?.kind === 'method' && origin.name
    },
    undefined,
    'MemberExpression',
  ),
  'no-hook-subject': rule(
    'Disallow a hook that returns the subject of an assertion',
    '{{name}} returns its subject, and Vitest runs a function that a hook returns as a clean-up. Put the call in braces.',
    (call, context) => {
      const called = isHookResult(call) ? calledBy(call, context) : undefined
      const returnsSubject =
        called?.kind === 'main' && called.name !== 'ensure' && traitsOf(called.name) !== undefined
      // In braces, an assertion that may wait would not be awaited.
      return returnsSubject && !traitsOf(called.name)?.waits && called.name
    },
  ),
}
