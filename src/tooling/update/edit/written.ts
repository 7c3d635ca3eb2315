import type { ArrayExpression, Node, ObjectExpression, TaggedTemplateExpression } from '@babel/types'
import { textsOfBlock } from '../../../language/text-blocks.js'
import { argumentsOf } from '../../../recording/protocol.js'
import { dottedName, isLiteral, keyOf, lastName, unwrapped } from '../../source/syntax.js'

// What a piece of source is to an update: a literal, which it may replace, or a person's own work.

const WRITTEN_CALLS =
  /^(Date|URL|URLSearchParams|Map|Set|(Eval|Range|Reference|Syntax|Type|URI)?Error|(Big)?(Int|Uint|Float)\d+(Clamped)?Array|Buffer\.from|Symbol\.for)$/

const globalName = (node: Node): string => dottedName(node).replace(/^globalThis\./, '')

/** The name of what a call or a tagged template runs, without the alias that an added import may have needed. */
export function calledName(given: Node): string {
  const node = unwrapped(given)
  const callee =
    node.type === 'CallExpression' ? node.callee : node.type === 'TaggedTemplateExpression' && node.tag
  return callee
    ? lastName(callee).replace(/^flow(\w)(\D+)\d*$/, (_, first, rest) => first.toLowerCase() + rest)
    : ''
}

/** Whether an update could have written a node that is no literal of the language. */
function isWritten(node: Node): boolean {
  if (node.type === 'MemberExpression') return lastName(node) === 'buffer' && isWritten(node.object)
  if (node.type === 'TaggedTemplateExpression')
    return calledName(node) === 'textBlock' && node.quasi.expressions.every(isToolsWork)
  if ((node.type !== 'NewExpression' && node.type !== 'CallExpression') || !node.arguments.every(isToolsWork))
    return false
  const name = globalName(node.callee)
  // `new Date()` is whenever the test runs.
  if (name === 'Date' && node.arguments.length === 0) return false
  if (calledName(node) === 'varying' || (calledName(node) === 'instanceOf' && node.arguments.length === 2))
    return true
  return WRITTEN_CALLS.test(name) && (node.type === 'NewExpression') !== name.includes('.')
}

const verdicts = new WeakMap<Node, boolean>()

/** Whether an update could have written all of it, so that it may go when its row does. */
export function isToolsWork(node: Node): boolean {
  if (!verdicts.has(node)) verdicts.set(node, isLiteral(node, isWritten))
  return verdicts.get(node) as boolean
}

/** Whether an update may put something else in its place. A regex is a matcher, unless it `mayBeRegExp` itself. */
export function isReplaceable(given: Node, mayBeRegExp: boolean): boolean {
  const node = unwrapped(given)
  if (node.type === 'RegExpLiteral') return mayBeRegExp
  if (node.type === 'NewExpression' && globalName(node.callee) === 'RegExp')
    return mayBeRegExp && node.arguments.every(isToolsWork)
  const hasHoles = node.type === 'TaggedTemplateExpression' && node.quasi.expressions.length > 0
  return isToolsWork(node) && !hasHoles && calledName(node) !== 'varying'
}

export function blockTextsIn({ quasi }: TaggedTemplateExpression): string[] {
  return textsOfBlock(quasi.quasis.map(({ value }) => value.raw))
}

export interface WrittenList {
  readonly kind: 'array' | 'set' | 'map'
  readonly node: ArrayExpression
  readonly elements: readonly Node[]
  readonly values: readonly unknown[]
}

/** The list in `[…]`, `new Set([…])` or `new Map([…])`, if each of its elements gave one of the values. */
export function listIn(node: Node, value: unknown): WrittenList | undefined {
  const name = node.type === 'NewExpression' ? globalName(node.callee) : ''
  const list =
    node.type === 'NewExpression' && /^(Map|Set)$/.test(name) && node.arguments[0]
      ? unwrapped(node.arguments[0])
      : node
  if (list.type !== 'ArrayExpression' || !(Symbol.iterator in Object(value))) return undefined
  const values = [...(value as Iterable<unknown>)]
  if (
    values.length !== list.elements.length ||
    list.elements.some((one) => !one || one.type === 'SpreadElement')
  )
    return undefined
  return {
    kind: name === 'Map' ? 'map' : name === 'Set' ? 'set' : 'array',
    node: list,
    elements: list.elements as Node[],
    values,
  }
}

/** The properties that decide a key: those that nothing after them may override. */
export function decisiveProperties({ properties }: ObjectExpression): Map<string, Node> {
  const from = properties.findLastIndex((property) => keyOf(property) === undefined) + 1
  return new Map(properties.slice(from).map((property) => [keyOf(property) as string, property]))
}

/** Whether the source could have given the value. If it could not, it is not the source that was run. */
export function couldGive(given: Node, value: unknown): boolean {
  const node = unwrapped(given)
  if (node.type === 'NullLiteral') return value === null
  if (/^(String|Numeric|Boolean)Literal$/.test(node.type))
    return (node as { value?: unknown }).value === value
  if (node.type === 'UnaryExpression' && node.operator === '-' && typeof value === 'number')
    return couldGive(node.argument, -value)
  if (node.type === 'TemplateLiteral' && node.expressions.length === 0)
    return node.quasis[0]?.value.cooked === value
  if (
    node.type === 'TaggedTemplateExpression' &&
    calledName(node) === 'textBlock' &&
    node.quasi.expressions.length === 0
  )
    return blockTextsIn(node)[0] === value
  const args = node.type === 'CallExpression' && calledName(node) === 'instanceOf' ? node.arguments : []
  if (argumentsOf(value)?.length === args.length)
    return args.every((one, at) => couldGive(one, argumentsOf(value)?.[at]))
  const list = node.type === 'ArrayExpression' && !Array.isArray(value) ? undefined : listIn(node, value)
  if (list) return list.elements.every((element, at) => couldGive(element, list.values[at]))
  if (node.type === 'ArrayExpression')
    return Array.isArray(value) && node.elements.some((one) => !one || one.type === 'SpreadElement')
  if (node.type !== 'ObjectExpression') return true
  return (
    Object(value) === value &&
    [...decisiveProperties(node)].every(
      ([key, field]) =>
        field.type !== 'ObjectProperty' || couldGive(field.value, Reflect.get(value as object, key)),
    )
  )
}
