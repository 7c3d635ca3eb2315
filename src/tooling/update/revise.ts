import type { Node, ObjectExpression } from '@babel/types'
import { printCode, printField, type Style } from '../../recording/print.js'
import { isRefusal, refusal, type SubjectPart, typesForMap } from '../../recording/protocol.js'
import { marginAt } from '../source/edits.js'
import { endOf, keyOf, startOf, unwrapped } from '../source/syntax.js'
import { pairItems } from './pairing.js'
import { commentsIn, type Member, marginInside, withMembers } from './separated.js'
import type { SourceFile } from './source-file.js'
import { decisiveProperties, isWhollyLiteral, listIn, type WrittenList } from './written.js'

/** A piece of source after an update, and the value that it then gives. */
export interface Revision {
  readonly text: string
  readonly value: unknown
}

type Values = Readonly<Record<string, unknown>>

/** More than any count of shared fields, so that a person's work finds its row before anything else does. */
const FOR_OWN_WORK = 10_000

/** The text of `outer`, with `written` in the place of `inner`. */
export function within({ text }: SourceFile, outer: Node, inner: Node, written: string): string {
  return text.slice(startOf(outer), startOf(inner)) + written + text.slice(endOf(inner), endOf(outer))
}

/** Gives the function that changes the literals of a node, and nothing else, until it matches a part of the subject. */
export function reviser(
  source: SourceFile,
  style: Style,
): (node: Node, value: unknown, part: SubjectPart) => Revision {
  const { text } = source
  const textOf = ({ start, end }: Node): string => text.slice(start as number, end as number)

  const byHand = (node: Node, where: string, problem: string): Error =>
    refusal(
      `${where} ${problem} ${textOf(node).replace(/\s+/g, ' ').slice(0, 80)}, which an update leaves alone. Change that by hand`,
    )

  function replaced(given: Node, value: unknown, part: SubjectPart): Revision {
    if (!isWhollyLiteral(given, part.isRegExp)) throw byHand(given, part.where(), 'differs from')
    const start = given.start as number
    const margin = marginAt(text, start)
    const literal = part.literal(value)
    const written = printCode(literal.code, style, margin, start - text.lastIndexOf('\n', start) - 1)
    return { text: commentsIn(source, given, style.eol + margin) + written, value: literal.value }
  }

  function revisedObject(
    node: ObjectExpression,
    value: Values,
    part: SubjectPart,
    keys: readonly string[],
  ): Revision {
    const decisive = decisiveProperties(node)
    const entries = new Map<PropertyKey, unknown>(
      Reflect.ownKeys(value).map((key) => [key, value[key as string]]),
    )
    const members = node.properties.flatMap((property): Member[] => {
      const key = keyOf(property) as string
      const inner = decisive.get(key) === property ? part.at(key) : undefined
      if (!inner || inner.matches(value[key])) return [{ text: textOf(property), from: property }]
      if (property.type !== 'ObjectProperty') throw byHand(property, inner.where(), 'differs from')
      if (!inner.isAbsent) {
        const revision = revise(property.value, value[key], inner)
        entries.set(key, revision.value)
        return [{ text: within(source, property, property.value, revision.text), from: property }]
      }
      if (!isWhollyLiteral(property.value, false) || decisive.size < node.properties.length)
        throw byHand(property, inner.where(), 'is missing, and the test has')
      entries.delete(key)
      return []
    })
    if (part.isPattern && entries.size === 0)
      throw refusal(
        `${part.where()} has none of the pattern's keys, and an empty pattern would match anything. Name the new keys by hand`,
      )
    const margin = marginInside(source, node, node.properties)
    for (const [index, key] of keys.entries()) {
      if (entries.has(key)) continue
      const literal = part.at(key).literal()
      entries.set(key, literal.value)
      const previous = members.findIndex(
        (member) => (member.key ?? (member.from && keyOf(member.from as never))) === keys[index - 1],
      )
      members.splice(index === 0 ? 0 : previous < 0 ? members.length : previous + 1, 0, {
        text: printField(key, literal.code, style, margin),
        key,
      })
    }
    return {
      text: withMembers(source, node, node.properties, members, style.eol),
      value: Object.fromEntries(entries),
    }
  }

  /** How well an element suits a part. It is zero where a person's work would have to change. */
  function fitOf(given: Node, value: unknown, part: SubjectPart): number {
    const node = unwrapped(given)
    const isLiteral = isWhollyLiteral(node, part.isRegExp)
    if (!isLiteral && !canRevise(node, value, part)) return 0
    const items = node.type === 'ArrayExpression' ? (part.items('array')?.parts ?? []) : []
    const keys = node.type === 'ObjectExpression' && part.keys() ? Object.keys(value as Values) : []
    const shared = [
      ...keys.filter((key) => part.at(key).matches((value as Values)[key])),
      ...items.filter((item, at) => item.matches((value as unknown[])[at])),
    ]
    return 1 + shared.length + (isLiteral ? 0 : FOR_OWN_WORK)
  }

  function canRevise(node: Node, value: unknown, part: SubjectPart): boolean {
    try {
      revise(node, value, part)
      return true
    } catch (error) {
      if (isRefusal(error)) return false
      throw error
    }
  }

  function revisedList(
    { kind, node, elements, values }: WrittenList,
    part: SubjectPart,
    { parts, inAnyOrder }: NonNullable<ReturnType<SubjectPart['items']>>,
  ): Revision {
    const origins = pairItems(
      { old: elements.length, now: parts.length },
      (old, now) => (parts[now] as SubjectPart).matches(values[old]),
      (old, now) => fitOf(elements[old] as Node, values[old], parts[now] as SubjectPart),
      inAnyOrder,
    )
    const used = new Set(origins)
    const lost = elements.find((element, old) => !used.has(old) && !isWhollyLiteral(element, false))
    if (lost) throw byHand(lost, part.where(), 'has nothing that fits')
    const margin = marginInside(source, node, elements)
    const revised = parts.map((item, now) => {
      const old = origins[now]
      if (old !== undefined)
        return { ...revise(elements[old] as Node, values[old], item), from: elements[old], old }
      const literal = item.literal(values[0])
      return { text: printCode(literal.code, style, margin), value: literal.value, old: elements.length }
    })
    if (inAnyOrder) revised.sort((one, other) => one.old - other.old)
    const all = revised.map(({ value }) => value)
    return {
      text: withMembers(source, node, elements, revised, style.eol),
      value: kind === 'map' ? new Map(all as [unknown, unknown][]) : kind === 'set' ? new Set(all) : all,
    }
  }

  function revise(given: Node, value: unknown, part: SubjectPart): Revision {
    if (part.matches(value)) return { text: textOf(given), value }
    const node = unwrapped(given)
    const keys = node.type === 'ObjectExpression' && node.properties.length > 0 ? part.keys() : undefined
    const list = listIn(node, value)
    const items = list?.elements.length ? part.items(list.kind) : undefined
    if (keys) {
      const revision = revisedObject(node as ObjectExpression, value as Values, part, keys)
      return { ...revision, text: within(source, given, node, revision.text) }
    }
    if (!list || !items) return replaced(given, value, part)
    const revision = revisedList(list, part, items)
    const text = within(source, given, list.node, revision.text)
    const types =
      style.isTyped && list.kind === 'map' ? typesForMap(revision.value as Map<unknown, unknown>) : ''
    return { ...revision, text: text.replace(/^([^[<]*\bMap)\(/, `$1${types}(`) }
  }

  return revise
}
