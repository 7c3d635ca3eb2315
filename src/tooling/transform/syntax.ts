import type { Node } from '@babel/types'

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
