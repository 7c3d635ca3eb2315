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
  for (const key in node) {
    const value: unknown = node[key as keyof Node]
    if (typeof value !== 'object' || value === null || key === 'loc') continue
    for (const child of (Array.isArray(value) ? value : [value]) as (Node | null)[]) {
      const inner = child?.type ? visit(child, context, node, key) : false
      if (inner !== false) walk(child as Node, inner, visit)
    }
  }
}
