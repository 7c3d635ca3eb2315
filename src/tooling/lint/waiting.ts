import * as library from '../../index.js'
import type { RuleContext, SyntaxNode } from './eslint-types.js'
import { bare, calledBy } from './origins.js'

/** What the definition of one of our assertions says of it. Nothing for any other name. */
export function traitsOf(
  name: string,
): { readonly waits?: 'always' | 'maybe'; readonly onlyReads?: boolean } | undefined {
  const exported: unknown = Reflect.get(library, name)
  return typeof exported === 'function'
    ? Reflect.get(exported, Symbol.for('flow-assert.definition'))
    : undefined
}

export function makesMatcher(name: string): boolean {
  return Symbol.for('flow-assert.makesMatcher') in Object(Reflect.get(library, name))
}

/** These run what they are given, and have no definition that says so. */
const RUNS_ARGUMENTS = /^(flow|pipe|map|at|each|assertThrows)$/

export function isFunction({ type }: SyntaxNode): boolean {
  return /^(Arrow)?FunctionExpression$|^FunctionDeclaration$/.test(type)
}

function isAsyncArgument(given: SyntaxNode, context: RuleContext): boolean {
  const node = bare(given)
  if (isFunction(node))
    return node.async === true || waitingName(node.body as SyntaxNode, context) !== undefined
  return waitingName(node, context) !== undefined
}

/** The functions that an assertion calls: its arguments, and the `changes` of `assertThat`. */
function callbacksOf(name: string, { arguments: args = [] }: SyntaxNode): readonly SyntaxNode[] {
  // A function that starts a chain or a pipe is its subject, and is not called.
  if (name === 'flow' || name === 'pipe') return args.filter((arg, index) => index > 0 || !isFunction(arg))
  if (!name.endsWith('That')) return args
  return args.flatMap(
    (arg) =>
      arg.properties?.flatMap(({ key, value }) => (key?.name === 'changes' ? [value as SyntaxNode] : [])) ?? [
        arg,
      ],
  )
}

/** The name of the assertion that makes this call, or the chain that it ends, async. */
export function waitingName(given: SyntaxNode, context: RuleContext): string | undefined {
  const node = bare(given)
  const called = calledBy(node, context)
  if (!called) return undefined
  const { kind, name } = called
  const before = kind === 'method' ? bare(node.callee as SyntaxNode).object : undefined
  const earlier = before && waitingName(before, context)
  if (earlier) return earlier
  const waits = traitsOf(name)?.waits
  if (waits === 'always') return name
  const callbacks = waits || RUNS_ARGUMENTS.test(name) ? callbacksOf(name, node) : []
  return callbacks.some((callback) => isAsyncArgument(callback, context)) ? name : undefined
}
