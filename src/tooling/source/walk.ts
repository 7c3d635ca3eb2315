import type { Node } from '@babel/types'

type Visit<Context> = (node: Node, context: Context, parent: Node, key: string) => Context | false

function descend<Context>(
  held: unknown,
  context: Context,
  visit: Visit<Context>,
  parent: Node,
  key: string,
): void {
  if (typeof held !== 'object' || held === null) return
  if (Array.isArray(held)) {
    for (const child of held) descend(child, context, visit, parent, key)
    return
  }
  const inner = (held as Node).type ? visit(held as Node, context, parent, key) : false
  if (inner !== false) walk(held as Node, inner, visit)
}

/**
 * Visits each node below `node`, parents first and in the parser's order. What `visit` returns is the context of
 * that node's children. `false` leaves them out. Comments are only sure to be visited in the file's own list.
 */
export function walk<Context>(node: Node, context: Context, visit: Visit<Context>): void {
  // Naming the children of the commonest kinds is several times as fast as looking for them.
  if (node.type === 'MemberExpression') {
    descend(node.object, context, visit, node, 'object')
    descend(node.property, context, visit, node, 'property')
  } else if (node.type === 'CallExpression' && !node.typeParameters && !node.typeArguments) {
    descend(node.callee, context, visit, node, 'callee')
    descend(node.arguments, context, visit, node, 'arguments')
  } else if (node.type === 'ObjectProperty' && !node.decorators) {
    descend(node.key, context, visit, node, 'key')
    descend(node.value, context, visit, node, 'value')
  } else {
    // `for…in` is slow here, as the parser's nodes inherit an enumerable method.
    for (const key of Object.keys(node))
      if (key !== 'type' && key !== 'start' && key !== 'end' && key !== 'loc' && key !== 'range')
        descend(node[key as keyof Node], context, visit, node, key)
  }
}
