import type { LintScope, RuleContext, SyntaxNode, Variable } from './eslint-types.js'

const MAX_ALIASES = 50
const WRAPPERS = /^(ChainExpression|TS(As|Satisfies|NonNull)Expression|TSTypeAssertion)$/

/** What an expression is to us. `chain` is a value that `flow` gave, and `starter` is `flow` itself or a user's own. */
export type Origin =
  | { readonly kind: 'module'; readonly entry: 'main' | 'pipe' }
  | { readonly kind: 'main' | 'pipe'; readonly name: string }
  | { readonly kind: 'starter' | 'chain' }
  | { readonly kind: 'method'; readonly name: string }

export function isWrapper(node: SyntaxNode): boolean {
  return WRAPPERS.test(node.type)
}

export function bare(node: SyntaxNode): SyntaxNode {
  return isWrapper(node) ? bare(node.expression as SyntaxNode) : node
}

function nameIn(key: SyntaxNode | undefined, isComputed = false): string | undefined {
  if (typeof key?.value === 'string') return key.value
  return isComputed ? undefined : key?.name
}

function moduleNamed(source: SyntaxNode | undefined): Origin | undefined {
  if (source?.value === 'flow-assert') return { kind: 'module', entry: 'main' }
  return source?.value === 'flow-assert/pipe' ? { kind: 'module', entry: 'pipe' } : undefined
}

function member(owner: Origin | undefined, name: string | undefined): Origin | undefined {
  if (!name) return undefined
  if (owner?.kind === 'chain')
    return /^(value|then|catch|finally)$/.test(name) ? undefined : { kind: 'method', name }
  if (owner?.kind !== 'module') return undefined
  return owner.entry === 'main' && name === 'flow' ? { kind: 'starter' } : { kind: owner.entry, name }
}

function variableNamed(name: string, scope: LintScope | null): Variable | undefined {
  return scope ? (scope.set.get(name) ?? variableNamed(name, scope.upper)) : undefined
}

function originOfName(node: SyntaxNode, context: RuleContext, steps: number): Origin | undefined {
  const variable = variableNamed(node.name as string, context.sourceCode.getScope(node))
  const [definition, another] = variable?.defs ?? []
  if (!definition || another || variable?.references.some((use) => use.isWrite() && !use.init))
    return undefined
  const { type, name, node: declaration } = definition
  if (type === 'ImportBinding') {
    const module = moduleNamed(declaration.moduleReference?.expression ?? declaration.parent?.source)
    return declaration.imported ? member(module, nameIn(declaration.imported)) : module
  }
  if (type === 'Parameter') {
    // The callback of `.at` or `.each` gets a chain.
    const call = declaration.parent
    const method =
      call?.callee && declaration.params?.[0] === name ? originOf(call.callee, context, steps + 1) : undefined
    return method?.kind === 'method' && /^(at|each)$/.test(method.name) ? { kind: 'chain' } : undefined
  }
  if (type !== 'Variable' || !declaration.init) return undefined
  const source = originOf(declaration.init, context, steps + 1)
  if (declaration.id === name) return source
  const property = name.parent
  const isField = property?.type === 'Property' && property.parent === declaration.id
  return isField ? member(source, nameIn(property.key, property.computed)) : undefined
}

export function originOf(given: SyntaxNode, context: RuleContext, steps = 0): Origin | undefined {
  if (steps > MAX_ALIASES) return undefined
  const node = bare(given)
  switch (node.type) {
    case 'Identifier':
      return originOfName(node, context, steps)
    case 'MemberExpression':
      return member(originOf(node.object as SyntaxNode, context, steps), nameIn(node.property, node.computed))
    case 'AwaitExpression':
      return node.argument?.type === 'ImportExpression' ? moduleNamed(node.argument.source) : undefined
    case 'CallExpression': {
      if (node.callee?.name === 'require') return moduleNamed(node.arguments?.[0])
      const callee = originOf(node.callee as SyntaxNode, context, steps)
      if (callee?.kind === 'main') return callee.name === 'createFlow' ? { kind: 'starter' } : undefined
      return callee?.kind === 'method' || callee?.kind === 'starter' ? { kind: 'chain' } : undefined
    }
    default:
      return undefined
  }
}

/** What a call calls, if that is one of our functions, steps or chain methods. */
export function calledBy(
  node: SyntaxNode,
  context: RuleContext,
): Extract<Origin, { name: string }> | undefined {
  const origin = node.type === 'CallExpression' ? originOf(node.callee as SyntaxNode, context) : undefined
  if (origin?.kind === 'starter') return { kind: 'main', name: 'flow' }
  return origin && 'name' in origin ? origin : undefined
}
