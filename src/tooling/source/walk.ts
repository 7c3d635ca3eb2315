import type { Node } from '@babel/types'

/**
 * Visits each node below `node`, parents first and in the parser's order. What `visit` returns is the context of
 * that node's children. `false` leaves them out.
 */
export function walk<Context>(
  node: Node,
  context: Context,
  visit: (node: Node, context: Context, parent: Node, key: string) => Context | false,
): void {
  // `for…in` is slow here, as the parser's nodes inherit an enumerable method.
  for (const key of Object.keys(node)) {
    if (key === 'type' || key === 'start' || key === 'end' || key === 'loc' || key === 'range') continue
    const value: unknown = node[key as keyof Node]
    if (typeof value !== 'object' || value === null) continue
    const isList = Array.isArray(value)
    for (let index = 0; index < (isList ? value.length : 1); index++) {
      const child: Node | null = isList ? value[index] : value
      const inner = child?.type ? visit(child, context, node, key) : false
      if (inner !== false) walk(child as Node, inner, visit)
    }
  }
}
