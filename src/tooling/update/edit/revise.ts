// Changes the literals of a node, and nothing else, until it matches a part of the subject.

import type { CallExpression, NewExpression, Node, ObjectExpression } from '@babel/types'
import { addUnder } from '../../../language/lists.js'
import { PLAIN_STYLE, printKey } from '../../../recording/print.js'
import type { Items, SubjectPart } from '../../../recording/protocol.js'
import { argumentsOf, refusal, typesForMap } from '../../../recording/protocol.js'
import { endOf, isLiteral, keyOf, startOf, unwrapped } from '../../source/syntax.js'
import type { SourceFile } from '../source-file.js'
import { revisedBlock } from './blocks.js'
import type { Member } from './members.js'
import { commentsIn, marginInside, withMembers } from './members.js'
import type { Revision } from './pieces.js'
import { byHand, codeAt, textOf, within } from './pieces.js'
import { pairRows, rowWriter } from './rows.js'
import type { WrittenList } from './written.js'
import { calledName, couldGive, decisiveProperties, isReplaceable, isToolsWork, listIn } from './written.js'

type Values = Readonly<Record<string, unknown>>

function replaced(source: SourceFile, node: Node, value: unknown, part: SubjectPart): Revision {
  if (!isReplaceable(node, part.isRegExp)) throw byHand(source, node, `${part.where()} differs from`)
  const literal = part.literal(value)
  const isUntagged = node.type === 'TemplateLiteral' && /\n./s.test(String(value))
  const code =
    isUntagged && typeof literal.code === 'object' && 'text' in literal.code
      ? { ...literal.code, isUntagged }
      : literal.code
  const written = codeAt(source, startOf(node), code)
  return {
    pieces: [commentsIn(source, node, source.style.eol + written.margin), written],
    value: literal.value,
  }
}

function revisedObject(
  source: SourceFile,
  node: ObjectExpression,
  value: Values,
  part: SubjectPart,
  keys: readonly string[],
): Revision {
  const decisive = decisiveProperties(node)
  const entries = new Map<PropertyKey, unknown>(
    Reflect.ownKeys(value).map((key) => [key, value[key as string]]),
  )
  const kept = node.properties.flatMap((property): Member[] => {
    const key = keyOf(property) as string
    const inner = decisive.get(key) === property ? part.at(key) : undefined
    if (!inner || inner.matches(value[key])) return [{ pieces: [textOf(source, property)], from: property }]
    if (property.type !== 'ObjectProperty') throw byHand(source, property, `${inner.where()} differs from`)
    if (!inner.isAbsent) {
      const revision = revise(source, property.value, value[key], inner)
      entries.set(key, revision.value)
      return [{ pieces: within(source, property, property.value, revision.pieces), from: property }]
    }
    if (!isReplaceable(property.value, false) || decisive.size < node.properties.length)
      throw byHand(
        source,
        property,
        `${inner.where()} is missing, and the test has`,
        'If it is meant to go, remove',
      )
    entries.delete(key)
    return []
  })
  if (part.isPattern && entries.size === 0)
    throw refusal(
      `${part.where()} has none of the pattern's keys, and an empty pattern would match anything. Name the new keys by hand`,
    )
  // Each new key goes after the one that it follows in the subject.
  const margin = marginInside(source, node, node.properties)
  const keptByKey = new Map(kept.map((member) => [keyOf(member.from as Node), member]))
  const added = new Map<Member | undefined, Member[]>()
  let previous: Member | undefined
  for (const key of keys) {
    if (entries.has(key)) {
      previous = keptByKey.get(key) ?? kept.at(-1)
      continue
    }
    const { code, value: own } = part.at(key).literal()
    const head = `${printKey(key, { ...PLAIN_STYLE, ...source.style })}: `
    const member = { pieces: [head, { code, margin, column: margin.length + head.length }] }
    entries.set(key, own)
    addUnder(added, previous, member)
  }
  const members = [undefined, ...kept].flatMap((member) => [
    ...(member ? [member] : []),
    ...(added.get(member) ?? []),
  ])
  return { pieces: withMembers(source, node, node.properties, members), value: Object.fromEntries(entries) }
}

function revisedList(
  source: SourceFile,
  node: Node,
  list: WrittenList,
  part: SubjectPart,
  items: Items,
): Revision {
  const { kind, elements, values } = list
  const origins = pairRows(list, items)
  const used = new Set(origins)
  const lost = elements.find((element, old) => !used.has(old) && !isToolsWork(element))
  if (lost) throw byHand(source, lost, `${part.where()} has nothing that fits`, 'Change or remove')
  const margin = marginInside(source, list.node, elements)
  const newRow = rowWriter(source, list, items.parts, origins)
  const revised = items.parts.map((item, now) => {
    const old = origins[now]
    if (old !== undefined)
      return { ...revise(source, elements[old] as Node, values[old], item), from: elements[old], old }
    const { code, value } = newRow(item)
    return { pieces: [{ code, margin, column: margin.length }], value, old: elements.length }
  })
  if (items.inAnyOrder) revised.sort((one, other) => one.old - other.old)
  const all = revised.map(({ value }) => value)
  const value = kind === 'map' ? new Map(all as [unknown, unknown][]) : kind === 'set' ? new Set(all) : all
  const [head, ...rest] = within(source, node, list.node, withMembers(source, list.node, elements, revised))
  const types = source.style.isTyped && kind === 'map' ? typesForMap(value as Map<unknown, unknown>) : ''
  return { pieces: [(head as string).replace(/^([^<]*\bMap)\(/, `$1${types}(`), ...rest], value }
}

/** A matcher such as `instanceOf(Class, fields)` stays, and its last argument is revised. */
function revisedInside(
  source: SourceFile,
  node: CallExpression,
  value: unknown,
  part: SubjectPart,
): Revision | undefined {
  const [first, last] = [node.arguments[0], node.arguments.at(-1)]
  const args = argumentsOf(value)
  if (
    !first ||
    !last ||
    args?.length !== node.arguments.length ||
    !/^(instanceOf|matching|allOf)$/.test(calledName(node))
  )
    return undefined
  const inside = isLiteralObject(last)
    ? part.inside(value, calledName(node) === 'instanceOf' && first.type === 'StringLiteral')
    : undefined
  if (!inside?.part.keys()) return undefined
  const revision = revise(source, last, args.at(-1), inside.part)
  const [head, ...rest] = within(source, node, last, revision.pieces)
  const [start, end] = [startOf(first) - startOf(node), endOf(first) - startOf(node)]
  const renamed =
    inside.newName && inside.newName !== args[0]
      ? [
          (head as string).slice(0, start),
          codeAt(source, startOf(first), { text: inside.newName, isFixed: true }),
          (head as string).slice(end),
        ]
      : [head as string]
  return { pieces: [...renamed, ...rest], value: inside.remake(revision.value) }
}

const isLiteralObject = (node: Node): boolean => unwrapped(node).type === 'ObjectExpression'

/** An error of a person's own class keeps that class, and gets the new message. */
function revisedMessage(
  source: SourceFile,
  node: NewExpression,
  value: unknown,
  part: SubjectPart,
): Revision | undefined {
  const error = part.reworded(value)
  const message =
    error &&
    node.arguments.find(
      (one) =>
        isLiteral(one, () => false) &&
        /^(String|Template)Literal$/.test(one.type) &&
        couldGive(one, (value as Error).message),
    )
  if (!error || !message || !part.matches(error)) return undefined
  const code = codeAt(source, startOf(message), { text: error.message, isFixed: true })
  return { pieces: within(source, node, message, [code]), value: error }
}

function revisedByForm(
  source: SourceFile,
  node: Node,
  value: unknown,
  part: SubjectPart,
): Revision | undefined {
  if (node.type === 'CallExpression') return revisedInside(source, node, value, part)
  if (node.type === 'TaggedTemplateExpression') return revisedBlock(source, node, value, part)
  if (node.type === 'ObjectExpression') {
    const keys = node.properties.length > 0 ? part.keys() : undefined
    return keys && revisedObject(source, node, value as Values, part, keys)
  }
  const list = listIn(node, value)
  const items = list?.elements.length ? part.items(list.kind) : undefined
  if (list && items) return revisedList(source, node, list, part, items)
  return node.type === 'NewExpression' && !isToolsWork(node)
    ? revisedMessage(source, node, value, part)
    : undefined
}

/** Brackets and casts around the node stay. Throws a refusal where a person's own work would have to change. */
export function revise(source: SourceFile, given: Node, value: unknown, part: SubjectPart): Revision {
  if (part.matches(value)) return { pieces: [textOf(source, given)], value }
  const node = unwrapped(given)
  const revision = revisedByForm(source, node, value, part) ?? replaced(source, node, value, part)
  return node === given ? revision : { ...revision, pieces: within(source, given, node, revision.pieces) }
}
