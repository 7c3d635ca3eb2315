import type { Node } from '@babel/types'
import { keyOf } from './syntax.js'
import { walk } from './walk.js'

/** What sets a node apart from another of its type, beside its children. */
function detailOf(node: Node): unknown {
  if (node.type === 'TemplateElement') return node.value.cooked ?? node.value.raw
  if (node.type === 'JSXText') return node.value.trim().replace(/\s+/g, ' ')
  const { name, value, operator, pattern, kind, computed, async } = node as unknown as Record<string, unknown>
  return [name, value, operator, pattern, kind, computed, async].filter(
    (part) => part !== undefined && typeof part !== 'object',
  )
}

/**
 * What code says, whatever its layout and quotes: two texts have one outline if a formatter could turn one into the
 * other. The nodes that `isLeftOut` picks do not count.
 */
export function outlineOf(
  root: Node,
  isLeftOut: (node: Node, parent: Node, key: string) => boolean = () => false,
): string {
  const parts: unknown[] = []
  walk(root, 0, (node, depth, parent, key) => {
    if (node.type === 'ParenthesizedExpression' || node.type === 'EmptyStatement') return depth
    if (isLeftOut(node, parent, key)) return false
    const name = key === 'key' ? keyOf(parent) : undefined
    parts.push(depth, name ?? [node.type, detailOf(node)])
    return depth + 1
  })
  return JSON.stringify(parts)
}
