import type { Comment, Node, Program } from '@babel/types'
import { addUnder, firstIndexWhere } from '../../language/lists.js'
import { parseFile } from './parse.js'
import { type Survey, surveyOf } from './scopes.js'
import { endOf, startOf } from './syntax.js'
import { walk } from './walk.js'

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

function namesProperty(parent: Node, key: string): boolean {
  return (
    key === 'imported' ||
    ((key === 'property' || key === 'key') && !('computed' in parent && parent.computed))
  )
}

/** Throws if the text cannot be parsed. */
export function treeOf(text: string, file: string): Tree {
  const errors: unknown[] = []
  const { program, comments } = parseFile(text, file, (error) => errors.push(error)) ?? {}
  if (!program) throw new Error(`it cannot be parsed: ${(errors[0] as Error).message}`)
  const parents = new Map<Node, Node>()
  const uses = new Map<string, Node[]>()
  walk(program, true, (node, _, parent, key) => {
    parents.set(node, parent)
    if (node.type === 'Identifier' && !namesProperty(parent, key)) addUnder(uses, node.name, node)
    return true
  })
  return { text, program, comments: comments ?? [], survey: surveyOf(program), parents, uses }
}

export function ancestorsOf(node: Node, { parents }: Tree): Node[] {
  const ancestors: Node[] = []
  for (let above = parents.get(node); above; above = parents.get(above)) ancestors.push(above)
  return ancestors
}

export function commentsBetween({ comments }: Tree, start: number, end: number): Comment[] {
  const first = firstIndexWhere(comments, (comment) => startOf(comment) >= start)
  return comments.slice(
    first,
    firstIndexWhere(comments, (comment) => endOf(comment) > end),
  )
}
