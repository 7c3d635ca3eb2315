// Ours return their subject, so a call is rewritten only where nothing would come to use that.

import type { Node } from '@babel/types'
import type { TextEdit } from '../../source/edits.js'
import { dottedName, endOf, lastName, startOf } from '../../source/syntax.js'
import { ancestorsOf, type Tree } from '../../source/tree.js'
import { leave } from './code.js'

const IS_USED = 'its result is used'
const READS_RESULT = /^(every|some|filter|find(Last)?(Index)?|waitUntil)$/

function passesOn(parent: Node, child: Node): boolean {
  if (parent.type === 'LogicalExpression') return parent.right === child
  if (parent.type === 'ConditionalExpression') return parent.test !== child
  return parent.type === 'ParenthesizedExpression'
}

function holderOf(node: Node, tree: Tree): readonly [holder: Node, held: Node] {
  const parent = tree.parents.get(node) as Node
  return passesOn(parent, node) ? holderOf(parent, tree) : [parent, node]
}

export function isReturned(node: Node, tree: Tree): boolean {
  return /^(ReturnStatement|ArrowFunctionExpression)$/.test(holderOf(node, tree)[0].type)
}

function isAskedForResult(fn: Node | undefined, tree: Tree): boolean {
  const user = fn && tree.parents.get(fn)
  return user?.type === 'CallExpression' && READS_RESULT.test(lastName(user.callee))
}

/** The edits that keep the value of `node` from going anywhere. */
export function discarding(node: Node, tree: Tree, semicolon: string): TextEdit[] {
  const [holder, held] = holderOf(node, tree)
  if (
    holder.type === 'ExpressionStatement' ||
    (holder.type === 'UnaryExpression' && holder.operator === 'void')
  )
    return []
  const [start, end] = [startOf(held), endOf(held)]
  if (holder.type === 'ArrowFunctionExpression' && !holder.returnType && !isAskedForResult(holder, tree)) {
    if (held !== node && held.type !== 'ParenthesizedExpression') leave(IS_USED)
    return [
      { start, end: start, text: '{ ' },
      { start: end, end, text: `${semicolon} }` },
    ]
  }
  const [block, fn] = ancestorsOf(holder, tree)
  const endsFunction =
    block?.type === 'BlockStatement' && block.body.at(-1) === holder && fn && 'params' in fn
  if (holder.type !== 'ReturnStatement' || held !== node || !endsFunction || isAskedForResult(fn, tree))
    leave(IS_USED)
  return [
    {
      start: startOf(holder),
      end: startOf(holder) + (/^return */.exec(tree.text.slice(startOf(holder), start))?.[0].length ?? 0),
      text: '',
    },
  ]
}

/** A runner moves such a function above the imports. */
export function isHoisted(node: Node, tree: Tree): boolean {
  return ancestorsOf(node, tree).some(
    (above) => above.type === 'CallExpression' && /^(jest\.mock|vi\.hoisted)$/.test(dottedName(above.callee)),
  )
}
