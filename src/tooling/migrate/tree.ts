import type { Comment, File, Node, Program } from '@babel/types'
import type { Survey } from '../transform/scopes.js'
import { surveyOf } from '../transform/scopes.js'

/** A parsed file, with what a rewrite has to know of it. */
export interface Tree {
  readonly text: string
  readonly program: Program
  readonly comments: readonly Comment[]
  readonly survey: Survey
  readonly parents: ReadonlyMap<Node, Node>
  /** Each place where a name is declared or used as a variable. */
  readonly uses: ReadonlyMap<string, readonly Node[]>
}

export const startOf = (node: Node | Comment): number => node.start as number
export const endOf = (node: Node | Comment): number => node.end as number

function namesProperty(parent: Node, key: string): boolean {
  return (
    key === 'imported' ||
    ((key === 'property' || key === 'key') && !('computed' in parent && parent.computed))
  )
}

export function treeOf(text: string, { program, comments }: File): Tree {
  const parents = new Map<Node, Node>()
  const uses = new Map<string, Node[]>()
  const queue: Node[] = [program]
  // The list grows as it is read.
  for (const parent of queue) {
    for (const [key, value] of Object.entries(parent)) {
      if (typeof value !== 'object' || key === 'loc') continue
      for (const child of (Array.isArray(value) ? value : [value]) as (Node | null)[]) {
        if (!child?.type || namesProperty(parent, key)) continue
        parents.set(child, parent)
        if (child.type !== 'Identifier') {
          queue.push(child)
          continue
        }
        if (!uses.has(child.name)) uses.set(child.name, [])
        uses.get(child.name)?.push(child)
      }
    }
  }
  return { text, program, comments: comments ?? [], survey: surveyOf(program), parents, uses }
}

export function ancestorsOf(node: Node, { parents }: Tree): Node[] {
  const ancestors: Node[] = []
  for (let above = parents.get(node); above; above = parents.get(above)) ancestors.push(above)
  return ancestors
}
