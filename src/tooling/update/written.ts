import type { ArrayExpression, Node, ObjectExpression } from '@babel/types'
import { dottedName, isLiteral, keyOf, lastName, unwrapped } from '../source/syntax.js'

// What a piece of source is to an update: a literal, which it may replace, or a person's own work.

const WRITTEN_CALLS =
  /^(Date|URL|URLSearchParams|RegExp|Map|Set|\w*Error|\w+\d+(Clamped)?Array|Buffer\.from|Symbol\.for)$/

const globalName = (node: Node): string => dottedName(node).replace(/^globalThis\./, '')

function isWrittenCall(node: Node): boolean {
  if (node.type === 'MemberExpression') return lastName(node) === 'buffer' && isWrittenCall(node.object)
  if (node.type !== 'NewExpression' && node.type !== 'CallExpression') return false
  const name = globalName(node.callee)
  // `new Date()` is whenever the test runs.
  if (name === 'RegExp' || (name === 'Date' && node.arguments.length === 0)) return false
  return (
    WRITTEN_CALLS.test(name) &&
    (node.type === 'NewExpression') !== name.includes('.') &&
    node.arguments.every((one) => isLiteral(one, isWrittenCall))
  )
}

/** Whether an update could have written all of it. A regex is a matcher, unless it `mayBeRegExp` itself. */
export function isWhollyLiteral(given: Node, mayBeRegExp: boolean): boolean {
  const node = unwrapped(given)
  const isRegExp =
    node.type === 'RegExpLiteral' ||
    (node.type === 'NewExpression' &&
      globalName(node.callee) === 'RegExp' &&
      node.arguments.every((one) => isWhollyLiteral(one, false)))
  return isRegExp ? mayBeRegExp : isLiteral(node, isWrittenCall)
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
  if (/^(String|Numeric|Boolean)Literal$/.test(node.type))
    return (node as { value?: unknown }).value === value
  if (node.type === 'ArrayExpression')
    return (
      Array.isArray(value) &&
      (listIn(node, value)?.elements.every((element, at) => couldGive(element, value[at])) ??
        node.elements.some((one) => !one || one.type === 'SpreadElement'))
    )
  if (node.type !== 'ObjectExpression') return true
  return (
    Object(value) === value &&
    [...decisiveProperties(node)].every(
      ([key, field]) =>
        field.type !== 'ObjectProperty' || couldGive(field.value, Reflect.get(value as object, key)),
    )
  )
}
