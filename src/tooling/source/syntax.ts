import type { Comment, Node } from '@babel/types'

export const startOf = (node: Node | Comment): number => node.start as number
export const endOf = (node: Node | Comment): number => node.end as number

/** The expression inside brackets and TypeScript's casts. */
export function unwrapped(node: Node): Node {
  switch (node.type) {
    case 'ParenthesizedExpression':
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'TSInstantiationExpression':
    case 'TypeCastExpression':
      return unwrapped(node.expression)
    default:
      return node
  }
}

/** The name in `a.name`, `a['name']` or `{ name: a }`. */
export function keyName(key: Node, isComputed: boolean): string | undefined {
  if (key.type === 'StringLiteral') return key.value
  return key.type === 'Identifier' && !isComputed ? key.name : undefined
}

/** The last name of `name` or `a.b.name`. */
export function lastName(given: Node): string {
  const node = unwrapped(given)
  return (
    (node.type === 'MemberExpression' ? keyName(node.property, node.computed) : keyName(node, false)) ?? ''
  )
}

/** The names of `a.b.c`. One that the syntax does not show, such as that of a call's result, is empty. */
export function namesIn(given: Node): string[] {
  const node = unwrapped(given)
  return [...(node.type === 'MemberExpression' ? namesIn(node.object) : []), lastName(node)]
}

export const dottedName = (node: Node): string => namesIn(node).join('.')

/** The key of a property whose name is plain to see. */
export function keyOf(property: Node): string | undefined {
  if (property.type !== 'ObjectProperty' && property.type !== 'ObjectMethod') return undefined
  return property.key.type === 'NumericLiteral'
    ? String(property.key.value)
    : keyName(property.key, property.computed)
}

/** Whether an expression is made of literals alone. `isAlsoLiteral` decides for the nodes that are none. */
export function isLiteral(given: Node | null, isAlsoLiteral: (node: Node) => boolean): boolean {
  if (!given) return true
  const node = unwrapped(given)
  switch (node.type) {
    case 'Identifier':
      return /^(undefined|NaN|Infinity)$/.test(node.name)
    case 'UnaryExpression':
      return isLiteral(node.argument, isAlsoLiteral)
    case 'TemplateLiteral':
      return node.expressions.length === 0
    case 'ArrayExpression':
      return node.elements.every((element) => isLiteral(element, isAlsoLiteral))
    case 'ObjectExpression':
      return node.properties.every(
        (field) =>
          field.type === 'ObjectProperty' &&
          keyOf(field) !== undefined &&
          isLiteral(field.value, isAlsoLiteral),
      )
    default:
      return /^(String|Numeric|BigInt|Boolean|Null)Literal$/.test(node.type) || isAlsoLiteral(node)
  }
}
