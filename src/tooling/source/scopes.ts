import type { CallExpression, Node, Program } from '@babel/types'
import { keyName, unwrapped } from './syntax.js'
import { walk } from './walk.js'

/** Where a name got its value: `keys` into a module, or into an expression. Neither, if we cannot tell. */
export interface Binding {
  readonly keys: readonly string[]
  readonly module?: string
  readonly init?: readonly [Node, Scope]
}

export interface Scope {
  readonly parent: Scope | undefined
  readonly holdsVars: boolean
  names?: Map<string, Binding>
}

export interface Survey {
  readonly calls: (readonly [CallExpression, Scope])[]
  /** Names that are assigned to anywhere in the file. */
  readonly reassigned: Set<string>
}

const UNKNOWN: Binding = { keys: [] }

export function bindingOf(name: string, scope: Scope | undefined): Binding | undefined {
  return scope && (scope.names?.get(name) ?? bindingOf(name, scope.parent))
}

function declare(scope: Scope, name: string, binding: Binding): void {
  scope.names ??= new Map()
  scope.names.set(name, scope.names.has(name) ? UNKNOWN : binding)
}

function eachName(
  pattern: Node | null,
  from: Binding,
  found: (name: string, binding: Binding) => void,
): void {
  if (!pattern) return
  const node = unwrapped(pattern)
  if (node.type === 'Identifier') found(node.name, from)
  else if (node.type === 'AssignmentPattern') eachName(node.left, UNKNOWN, found)
  else if (node.type === 'RestElement') eachName(node.argument, UNKNOWN, found)
  else if (node.type === 'TSParameterProperty') eachName(node.parameter, UNKNOWN, found)
  else if (node.type === 'ArrayPattern') for (const item of node.elements) eachName(item, UNKNOWN, found)
  else if (node.type === 'ObjectPattern') {
    for (const property of node.properties) {
      const key = property.type === 'ObjectProperty' ? keyName(property.key, property.computed) : undefined
      const target = property.type === 'ObjectProperty' ? property.value : property
      eachName(target, key === undefined ? UNKNOWN : { ...from, keys: [...from.keys, key] }, found)
    }
  }
}

function declareAll(scope: Scope, pattern: Node | null | undefined, from = UNKNOWN): void {
  if (pattern?.type === 'Identifier') declare(scope, pattern.name, from)
  else eachName(pattern ?? null, from, (name, binding) => declare(scope, name, binding))
}

function varScope(scope: Scope): Scope {
  return scope.holdsVars || !scope.parent ? scope : varScope(scope.parent)
}

function inner(parent: Scope, holdsVars = false): Scope {
  return { parent, holdsVars, names: undefined }
}

/** Notes what `node` declares or assigns, and gives the scope of its children. */
function enter(node: Node, scope: Scope, { reassigned }: Survey): Scope {
  switch (node.type) {
    case 'ImportDeclaration':
      for (const specifier of node.specifiers) {
        const key = specifier.type === 'ImportSpecifier' ? keyName(specifier.imported, false) : undefined
        declare(scope, specifier.local.name, { module: node.source.value, keys: key ? [key] : [] })
      }
      return scope
    case 'TSImportEqualsDeclaration': {
      const source = node.moduleReference
      const isRequire = source.type === 'TSExternalModuleReference'
      declareAll(scope, node.id, isRequire ? { module: source.expression.value, keys: [] } : UNKNOWN)
      return scope
    }
    case 'VariableDeclaration':
      for (const { id, init } of node.declarations)
        declareAll(
          node.kind === 'var' ? varScope(scope) : scope,
          id,
          init ? { init: [init, scope], keys: [] } : UNKNOWN,
        )
      return scope
    case 'AssignmentExpression':
      eachName(node.left, UNKNOWN, (name) => reassigned.add(name))
      return scope
    case 'UpdateExpression':
      eachName(node.argument, UNKNOWN, (name) => reassigned.add(name))
      return scope
    case 'ForInStatement':
    case 'ForOfStatement':
      eachName(node.left, UNKNOWN, (name) => reassigned.add(name))
      return inner(scope)
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
    case 'ObjectMethod':
    case 'ClassMethod':
    case 'ClassPrivateMethod': {
      const own = inner(scope, true)
      if ('id' in node)
        declareAll(node.type === 'FunctionDeclaration' ? scope : own, node.id, {
          init: [node, scope],
          keys: [],
        })
      for (const parameter of node.params) declareAll(own, parameter)
      return own
    }
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
    case 'TSModuleDeclaration':
      declareAll(scope, node.id)
      return scope
    case 'ClassExpression':
    case 'CatchClause': {
      const own = inner(scope)
      declareAll(own, node.type === 'CatchClause' ? node.param : node.id)
      return own
    }
    case 'StaticBlock':
    case 'TSModuleBlock':
      return inner(scope, true)
    case 'BlockStatement':
    case 'ForStatement':
    case 'SwitchStatement':
      return inner(scope)
    default:
      return scope
  }
}

/** Finds every call, outermost first, with the names that it can see. */
export function surveyOf(program: Program): Survey {
  const survey: Survey = { calls: [], reassigned: new Set() }
  walk<Scope>(program, { parent: undefined, holdsVars: true, names: undefined }, (node, scope) => {
    const { type } = node
    // The commonest kinds, which hold no call and declare nothing.
    if (type === 'Identifier' || type === 'StringLiteral' || type === 'NumericLiteral') return false
    if (type === 'CallExpression') survey.calls.push([node, scope])
    return enter(node, scope, survey)
  })
  return survey
}
