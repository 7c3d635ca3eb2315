// What the syntax alone shows of a value.

import type { Node } from '@babel/types'
import { bindingOf, type Scope, type Survey } from '../../source/scopes.js'
import { dottedName, lastName, unwrapped } from '../../source/syntax.js'

export type Shape =
  | 'text'
  | 'zero'
  | 'primitive'
  | 'regex'
  | 'list'
  | 'object'
  | 'function'
  | 'class'
  | 'instance'
  | 'matcher'
  | 'unknown'

/** An expression, with the names that it can see. */
export interface Value {
  readonly node: Node
  readonly scope: Scope
  readonly survey: Survey
}

const MAX_STEPS = 20
const GIVES_TEXT =
  /^(String|stringify|toString|toISOString|toLowerCase|toUpperCase|trim|encodeURI(Component)?)$/
const GIVES_LIST = /^(split|flatMap|Object\.(keys|values|entries)|Array\.from)$/

/** The expression that gave a variable its one value, or else the expression itself. */
export function resolved(value: Value, steps = 0): Value {
  const node = unwrapped(value.node)
  const isFixed = node.type === 'Identifier' && !value.survey.reassigned.has(node.name)
  const binding = isFixed ? bindingOf(node.name, value.scope) : undefined
  if (!binding?.init || binding.keys.length > 0 || steps > MAX_STEPS) return { ...value, node }
  return resolved({ ...value, node: binding.init[0], scope: binding.init[1] }, steps + 1)
}

function shapeOfCall(callee: Node): Shape {
  const [name, whole] = [lastName(callee), dottedName(callee)]
  if (whole === 'RegExp') return 'regex'
  if (whole.startsWith('expect.')) return 'matcher'
  if (GIVES_TEXT.test(name)) return 'text'
  return GIVES_LIST.test(name) || GIVES_LIST.test(whole) ? 'list' : 'unknown'
}

export function shapeOf(given: Value, steps = 0): Shape {
  const value = resolved(given)
  const { node } = value
  const inner = (part: Node): Shape =>
    steps > MAX_STEPS ? 'unknown' : shapeOf({ ...value, node: part }, steps + 1)
  switch (node.type) {
    case 'StringLiteral':
    case 'TemplateLiteral':
      return 'text'
    case 'NumericLiteral':
      return node.value === 0 ? 'zero' : 'primitive'
    case 'BooleanLiteral':
    case 'NullLiteral':
    case 'BigIntLiteral':
      return 'primitive'
    case 'UnaryExpression':
      if (node.operator === 'typeof') return 'text'
      if (node.operator !== '-' && node.operator !== '+') return 'primitive'
      return /zero|primitive/.test(inner(node.argument)) ? inner(node.argument) : 'unknown'
    case 'BinaryExpression':
      return node.operator === '+' && (inner(node.right) === 'text' || inner(node.left) === 'text')
        ? 'text'
        : 'unknown'
    case 'RegExpLiteral':
      return 'regex'
    case 'ArrayExpression':
      return 'list'
    case 'ObjectExpression':
      return 'object'
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
    case 'ObjectMethod':
      return 'function'
    case 'FunctionDeclaration':
      return /^[A-Z]/.test(node.id?.name ?? '') ? 'class' : 'function'
    case 'ClassExpression':
      return 'class'
    case 'NewExpression':
      return lastName(node.callee) === 'RegExp' ? 'regex' : 'instance'
    case 'CallExpression':
      return shapeOfCall(node.callee)
    case 'Identifier':
    case 'MemberExpression':
      if (/^(undefined|Infinity)$/.test(dottedName(node))) return 'primitive'
      // `Messages.NotFound` may well be a text, so the name of a member has to say more than a variable's.
      return (node.type === 'Identifier' ? /^[A-Z].*[a-z]/ : /^[A-Z$].*(Error|Exception)$/).test(
        lastName(node),
      )
        ? 'class'
        : 'unknown'
    default:
      return 'unknown'
  }
}

/** The class of a `new` expression, or the last name of what is called or read. */
export function makerOf(value: Value | undefined): string {
  const node = value && resolved(value).node
  return !node ? '' : lastName('callee' in node ? node.callee : node)
}

function isCallOf(value: Value, flag: 'async' | 'generator'): boolean {
  const { node } = resolved(value)
  return (
    node.type === 'CallExpression' &&
    Reflect.get(resolved({ ...resolved(value), node: node.callee }).node, flag) === true
  )
}

export function isPromise(value: Value): boolean {
  const { node } = resolved(value)
  return (
    isCallOf(value, 'async') ||
    ('callee' in node && /^(Promise(\.\w+)?|fetch|.*\.(then|catch|finally))$/.test(dottedName(node.callee)))
  )
}

export function isIterator(value: Value): boolean {
  const { node } = resolved(value)
  const name = node.type === 'CallExpression' ? dottedName(node.callee) : ''
  return (
    isCallOf(value, 'generator') ||
    (/\.(keys|values|entries|matchAll|iterator)$/.test(name) && !name.startsWith('Object.'))
  )
}

export function isPrimitive(value: Value): boolean {
  return /text|zero|primitive/.test(shapeOf(value))
}

export function textOf(value: Value): string | undefined {
  const { node } = resolved(value)
  if (node.type === 'StringLiteral') return node.value
  return node.type === 'TemplateLiteral' && node.expressions.length === 0
    ? node.quasis[0]?.value.cooked
    : undefined
}

export function numberOf(value: Value): number | undefined {
  const { node } = resolved(value)
  return node.type === 'NumericLiteral' ? node.value : undefined
}

/** The expressions that end up in a value as data. */
function partsOf(node: Node): (Node | null)[] {
  switch (node.type) {
    case 'ArrayExpression':
      return node.elements
    case 'ObjectExpression':
      return node.properties
    case 'ObjectProperty':
      return [node.value]
    case 'SpreadElement':
      return [node.argument]
    case 'ConditionalExpression':
      return [node.consequent, node.alternate]
    case 'LogicalExpression':
      return [node.left, node.right]
    case 'NewExpression':
      return /^(Map|Set)$/.test(lastName(node.callee)) ? node.arguments : []
    default:
      return []
  }
}

/** The shapes of the values at the bottom of a literal. With `distrustsVariables`, an object in one is unknown. */
export function leavesOf(given: Value, seen = new Set<Node>(), distrustsVariables = false): Shape[] {
  const value = resolved(given)
  if (distrustsVariables && value.node !== unwrapped(given.node) && /object|list/.test(shapeOf(value)))
    return ['unknown']
  if (seen.has(value.node)) return []
  seen.add(value.node)
  const parts = partsOf(value.node).filter((part) => part !== null)
  return parts.length === 0
    ? [shapeOf(value)]
    : parts.flatMap((node) => leavesOf({ ...value, node }, seen, distrustsVariables))
}

/** Whether an expression gives the same before an `await` and after it. */
export function isSteady(value: Value): boolean {
  const node = unwrapped(value.node)
  const all = (parts: readonly (Node | null)[]): boolean =>
    parts.every((part) => !part || isSteady({ ...value, node: part }))
  switch (node.type) {
    case 'Identifier':
      return !value.survey.reassigned.has(node.name)
    case 'TemplateLiteral':
      return node.expressions.every((part) => all([part]) && isPrimitive({ ...value, node: part }))
    case 'ArrayExpression':
    case 'ObjectExpression':
      return all(partsOf(node))
    case 'ObjectProperty':
      return all([node.computed ? node.key : null, node.value])
    case 'UnaryExpression':
      return all([node.argument])
    case 'NewExpression':
      return (
        (/Error$/.test(lastName(node.callee)) || isPrimitiveList(node.arguments, value)) &&
        all(node.arguments)
      )
    case 'CallExpression':
      return shapeOf(value) === 'matcher' && all(node.arguments)
    default:
      return node.type.endsWith('Literal') || /function|class/.test(shapeOf(value))
  }
}

/** With no argument, a constructor may read the clock. */
function isPrimitiveList(nodes: readonly Node[], value: Value): boolean {
  return nodes.length > 0 && nodes.every((node) => isPrimitive({ ...value, node }))
}
