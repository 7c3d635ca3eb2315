import type { MemberExpression, Node, OptionalMemberExpression } from '@babel/types'
import { isLiteral, keyName, unwrapped } from '../source/syntax.js'

const COMPARISONS = new Set(['==', '!=', '===', '!==', '<', '<=', '>', '>='])

const RUNS_CODE = new Set(['CallExpression', 'NewExpression', 'AwaitExpression', 'YieldExpression'])
// Bundlers and compilers replace names such as `process.env.CI` and `Color.Red` whole.
const NAMESPACE = /^([A-Z](?![A-Z\d_]+$)|(process|globalThis|window|require|module)$)/

export interface Part {
  readonly node: Node
  /** It gets a row in the failure. */
  readonly isShown: boolean
}

export interface Parts {
  /** Outermost first. The first is the whole. */
  readonly parts: readonly Part[]
  readonly comparison?: readonly [operator: string, left: number, right: number]
}

/** Its text says all that its value would. */
function isSelfEvident(node: Node): boolean {
  return isLiteral(node, ({ type }) =>
    /^(RegExpLiteral|(ArrowFunction|Function|Class)Expression)$/.test(type),
  )
}

function isMember(node: Node): node is MemberExpression | OptionalMemberExpression {
  return node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression'
}

function isNamespace(given: Node): boolean {
  const node = unwrapped(given)
  if (isMember(node)) return isNamespace(node.object)
  return (
    node.type === 'Super' ||
    node.type === 'MetaProperty' ||
    (node.type === 'Identifier' && NAMESPACE.test(node.name))
  )
}

/** In `a?.b.c`, a call around `a?.b` would end the short circuit early. */
function isInsideOptionalChain({
  type,
  optional,
  object,
}: MemberExpression | OptionalMemberExpression): boolean {
  return type === 'OptionalMemberExpression' && !optional && unwrapped(object).type.startsWith('Optional')
}

/**
 * Chooses the parts of an expression whose values explain it. Only a part that is read as a plain value
 * is chosen, never a callee or a target, so that passing it through a function changes nothing.
 */
export function partsOf(whole: Node): Parts {
  const parts: Part[] = []

  function keep(node: Node, isTested = false): void {
    if (isSelfEvident(node)) return
    const isMereLogic = isTested && isLogic(unwrapped(node))
    if (!isMereLogic) parts.push({ node, isShown: true })
    descend(node, isTested)
  }

  function keepSide(node: Node): number {
    const index = parts.push({ node, isShown: !isSelfEvident(node) }) - 1
    descend(node, false)
    return index
  }

  /** What may run other code is kept though it gets no row, as keeping is what restores the recording afterwards. */
  function passThrough(node: Node, isTested: boolean): void {
    if (RUNS_CODE.has(unwrapped(node).type)) parts.push({ node, isShown: false })
    descend(node, isTested)
  }

  /** A receiver explains `list.includes(x)` and `list.length`, but is noise in `cart.total() > 3`. */
  function descendMember(node: MemberExpression | OptionalMemberExpression, isTested: boolean): void {
    const isSize = /^(length|size)$/.test(keyName(node.property, node.computed) ?? '')
    if ((isTested || isSize) && !isNamespace(node.object) && !isInsideOptionalChain(node)) keep(node.object)
    else passThrough(node.object, false)
    if (node.computed) keep(node.property)
  }

  function descend(given: Node, isTested: boolean): void {
    const node = unwrapped(given)
    switch (node.type) {
      case 'LogicalExpression':
      case 'BinaryExpression':
        for (const side of [node.left, node.right])
          if (side.type !== 'PrivateName') keep(side, isTested && node.type === 'LogicalExpression')
        break
      case 'ConditionalExpression':
        keep(node.test, true)
        keep(node.consequent, isTested)
        keep(node.alternate, isTested)
        break
      case 'UnaryExpression':
        // `typeof` may name what is not declared, and `delete` needs a place.
        if (
          node.operator === 'delete' ||
          (node.operator === 'typeof' && unwrapped(node.argument).type === 'Identifier')
        )
          break
        keep(node.argument, isTested && node.operator === '!')
        break
      case 'AwaitExpression':
        descend(node.argument, isTested)
        break
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        descendMember(node, isTested)
        break
      case 'CallExpression':
      case 'OptionalCallExpression':
      case 'NewExpression':
        if (node.callee.type === 'Import') break
        // `new f(a).B()` would construct `f`.
        if (node.type !== 'NewExpression') passThrough(node.callee, isTested)
        for (const argument of node.arguments)
          keep(argument.type === 'SpreadElement' ? argument.argument : argument)
        break
      case 'TemplateLiteral':
        for (const expression of node.expressions) keep(expression)
        break
    }
  }

  parts.push({ node: whole, isShown: false })
  const top = unwrapped(whole)
  if (top.type !== 'BinaryExpression' || !COMPARISONS.has(top.operator)) {
    descend(top, true)
    return { parts }
  }
  return { parts, comparison: [top.operator, keepSide(top.left), keepSide(top.right)] }
}

/** Its value follows at a glance from the rows of its operands. */
function isLogic(node: Node): boolean {
  return node.type === 'LogicalExpression' || (node.type === 'UnaryExpression' && node.operator === '!')
}
