// Which written row of a list is which row of the subject, and what a new row takes from the others.

import type { Node } from '@babel/types'
import { tagOf } from '../../../language/reflection.js'
import type { Code, Items, Literal, SubjectPart } from '../../../recording/protocol.js'
import { argumentsOf } from '../../../recording/protocol.js'
import { isLiteral, unwrapped } from '../../source/syntax.js'
import type { Tree } from '../../source/tree.js'
import { pairItems } from './pairing.js'
import { textOf } from './pieces.js'
import type { WrittenList } from './written.js'
import { calledName, decisiveProperties, isReplaceable, isToolsWork, listIn } from './written.js'

/** More than any count of shared fields, so that a person's work finds its row before anything else does. */
const FOR_OWN_WORK = 10_000
const MAX_TRAITS = 20
const MAX_LEVELS = 2

/** The plain values in a row. No getter is run for them. */
function traitsOf(value: unknown): string[] {
  const trait = (key: string, part: unknown): string[] =>
    Object(part) === part ? [] : [`${key} ${String(part)}`]
  if (Object(value) !== value) return trait('', value)
  const holder = Object(argumentsOf(value) ? argumentsOf(value)?.at(-1) : value)
  const keys = Array.isArray(holder)
    ? Object.keys(holder.slice(0, MAX_TRAITS))
    : Object.keys(holder).slice(0, MAX_TRAITS)
  return keys.flatMap((key) => trait(key, Object.getOwnPropertyDescriptor(holder, key)?.value))
}

/** A node, the value that it gave, and the part of the subject that it is held against. */
type Place = readonly [node: Node, value: unknown, part: SubjectPart]

/** The object literal of a row and its value, also where that is inside `instanceOf`. */
function fieldsIn(given: Node, value: unknown): [Map<string, Node>, Record<string, unknown>] | undefined {
  const node = unwrapped(given)
  if (node.type === 'CallExpression' && node.arguments.length > 0 && argumentsOf(value))
    return fieldsIn(node.arguments.at(-1) as Node, argumentsOf(value)?.at(-1))
  if (node.type !== 'ObjectExpression' || Object(value) !== value) return undefined
  const fields = [...decisiveProperties(node)].map(
    ([key, field]) => [key, field.type === 'ObjectProperty' ? field.value : field] as const,
  )
  return [new Map(fields), value as Record<string, unknown>]
}

function placesInside([node, value, part]: Place): Place[] | undefined {
  const [nodes, values] = fieldsIn(node, value) ?? []
  const holder = nodes && argumentsOf(value) ? part.inside(value, false)?.part : part
  if (nodes && values)
    return holder?.keys() && Array.from(nodes, ([key, field]) => [field, values[key], holder.at(key)])
  const list = listIn(unwrapped(node), value)
  // A long list is paired when its turn comes, and need only be of the right kind now.
  if (
    list &&
    list.elements.length > 2 &&
    Symbol.iterator in Object(part.value) &&
    typeof part.value === 'object'
  )
    return []
  const parts = list && part.items(list.kind)?.parts
  return (
    list &&
    parts
      ?.slice(0, list.elements.length)
      .map((item, at) => [list.elements[at] as Node, list.values[at], item])
  )
}

/** How many values two rows share. It is negative where a person's work would have to change. */
function sharedIn(place: Place, level = 0): number {
  const [node, value, part] = place
  if (level > 0 && part.matches(value)) return 1
  const inside = placesInside(place)
  if (!inside)
    return isReplaceable(node, part.isRegExp) ||
      (!part.isAbsent && (part.reworded(value) || (calledName(node) === 'textBlock' && part.text())))
      ? 0
      : -Infinity
  return level < MAX_LEVELS ? inside.reduce((sum, inner) => sum + sharedIn(inner, level + 1), 0) : 0
}

export function pairRows(
  { elements, values }: WrittenList,
  { parts, inAnyOrder }: Items,
): (number | undefined)[] {
  return pairItems({
    olds: values.map(traitsOf),
    nows: parts.map(({ value }) => traitsOf(value)),
    inAnyOrder,
    matches: (old, now) => (parts[now] as SubjectPart).matches(values[old]),
    fit(old, now) {
      const node = elements[old] as Node
      return Math.max(
        0,
        1 + sharedIn([node, values[old], parts[now] as SubjectPart]) + (isToolsWork(node) ? 0 : FOR_OWN_WORK),
      )
    },
  })
}

/** A written row, or a field of one, and what the subject has there if the row is still in it. */
type Neighbour = readonly [node: Node, value: unknown, actual: unknown]

function decidesItself(value: unknown): boolean {
  return typeof value === 'function' || 'asymmetricMatch' in Object(value) || tagOf(value) === 'RegExp'
}

/** The matcher that all neighbours have in this place, if the part matches it. */
function sharedMatcher(source: Tree, neighbours: readonly Neighbour[], part: SubjectPart): Code | undefined {
  const [node, value] = neighbours[0] as Neighbour
  if (!decidesItself(value) || !part.matches(value)) return undefined
  if (!neighbours.every(([other]) => calledName(other) === 'varying'))
    return !isToolsWork(node) && neighbours.every(([other]) => textOf(source, other) === textOf(source, node))
      ? textOf(source, node)
      : undefined
  // Equal samples tie two places together, so a sample is copied only with its value.
  const [twin] = neighbours.find(([, , actual]) => actual === part.value) ?? []
  return twin ? textOf(source, twin) : part.varying().code
}

function withSharedMatchers(
  source: Tree,
  code: Code,
  neighbours: readonly Neighbour[],
  part: SubjectPart,
): Code {
  if (typeof code === 'string') return code
  if ('callee' in code && code.callee === 'instanceOf' && code.args[1])
    return {
      ...code,
      args: [code.args[0] as Code, withSharedMatchers(source, code.args[1], neighbours, part)],
    }
  const all = neighbours.map(([node, value]) => fieldsIn(node, value))
  if (!('fields' in code) || all.includes(undefined)) return code
  const fields = code.fields.map(([key, own]) => {
    if (!all.every((one) => one?.[0].has(key))) return [key, own] as const
    const inner = all.map(
      (one, at): Neighbour => [one?.[0].get(key) as Node, one?.[1][key], Object(neighbours[at]?.[2])[key]],
    )
    return [
      key,
      sharedMatcher(source, inner, part.at(key)) ?? withSharedMatchers(source, own, inner, part.at(key)),
    ] as const
  })
  return { fields }
}

/** Gives the function that writes a new row like its neighbours: in their form, and with the matchers that all of them have. */
export function rowWriter(
  source: Tree,
  { elements, values }: WrittenList,
  parts: readonly SubjectPart[],
  origins: readonly (number | undefined)[],
): (part: SubjectPart) => Literal {
  const actuals = new Map(origins.map((old, now) => [old, parts[now]?.value]))
  const neighbours = elements.map((node, old): Neighbour => [node, values[old], actuals.get(old)])
  const hasMatchers = !elements.every((node) => isLiteral(node, () => false))
  return (part) => {
    const literal = part.literal(values[0])
    return hasMatchers
      ? { ...literal, code: withSharedMatchers(source, literal.code, neighbours, part) }
      : literal
  }
}
