// Reads the text that pretty-format prints for a value. That format escapes nothing, so a string is taken to end at
// the first place after which all the rest can be read.
import type { Code, TextCode } from '../../../recording/protocol.js'
import { ours } from '../../../recording/protocol.js'

/** Each way to read something: what it says, and the offset after it. */
type Readings<What = Code> = Generator<[What, number]>

const MAX_STEPS = 200_000
const WORD = /undefined|null|true|false|NaN|-?Infinity|-?\d+n|-?\d+(\.\d+)?(e[+-]\d+)?(?![\d-])/y
const TIME = /\d{4}-\d\d-\d\dT[\d:.]+Z/y
const REGEX = /\/(.+)\/([a-z]*)(?=,\n|$)/y
const OPENING = /(?:([\w$]+) )?([[{])(?=\n|[\]}])/y
const ERROR = /\[([\w$]+(?=: )|[\w$]*(?:Error|Exception)(?=\]))(?:: )?/y

/** The text without the indent that a runner has added. */
function withoutIndent(snapshot: string): string {
  const lines = snapshot.split('\n')
  const [, indent = ''] = /^([^\S\n]*)\S/m.exec(snapshot) ?? []
  const inner = lines.slice(1, -1)
  const isBlock =
    inner.length > 0 &&
    `${lines[0]}${lines.at(-1)}`.trim() === '' &&
    inner.every((line) => line === '' || line.startsWith(indent))
  return (isBlock ? inner.map((line) => line.slice(indent.length)).join('\n') : snapshot).trim()
}

const errorCode = (name: string, message: string): Code =>
  ours('matching', {
    fields: [
      ['name', { text: name }],
      ['message', { text: message }],
    ],
  })

function containerCode(
  name: string | undefined,
  members: readonly Code[][],
  isList: boolean,
): Code | undefined {
  const items = members.map(([first]) => first as Code)
  if (isList && (!name || name === 'Array')) return { items }
  if (isList)
    return /^(Big)?(Int|Uint|Float)\d+\w*Array$/.test(name ?? '')
      ? { callee: name as string, isNew: true, args: [{ items }] }
      : undefined
  if (name === 'Set') return { callee: name, isNew: true, args: [{ items }] }
  if (name === 'Map')
    return {
      callee: name,
      isNew: true,
      types: '<unknown, unknown>',
      args: [{ items: members.map((pair) => ({ items: pair })) }],
    }
  const fields = members.map(([key, value]) => [(key as TextCode).text, value as Code] as const)
  // A buffer is printed as its JSON is, and an instance with no keys may hold anything.
  if (fields.some(([key, value]) => key === 'type' && (value as TextCode).text === 'Buffer')) return undefined
  if (!name || name === 'Object') return { fields }
  // A snapshot says nothing of getters, which the fields of `instanceOf` would have to list.
  return fields.length > 0 ? ours('allOf', ours('instanceOf', { text: name }), { fields }) : undefined
}

/** The code of the value that an inline snapshot says. Nothing where it says too little, as of a DOM node or a cycle. */
export function readSnapshot(snapshot: string): Code | undefined {
  const text = withoutIndent(snapshot)
  let steps = 0
  const matchAt = (pattern: RegExp, at: number): RegExpExecArray | null => {
    pattern.lastIndex = at
    return pattern.exec(text)
  }

  /** The texts from `at` up to each `closer` that `follows` comes after. At the top, that is the last one. */
  function* upTo(closer: string, at: number, follows: string): Readings<string> {
    if (follows === '' && text.endsWith(closer) && at < text.length) yield [text.slice(at, -1), text.length]
    for (
      let end = follows ? text.indexOf(closer + follows, at) : -1;
      end >= 0 && steps++ < MAX_STEPS;
      end = text.indexOf(closer + follows, end + 1)
    )
      yield [text.slice(at, end), end + 1]
  }

  function* member(at: number, indent: string, separator: string): Readings<Code[]> {
    if (separator === ': ' && text[at] !== '"') return
    for (const [first, end] of value(at, indent, separator || ',\n')) {
      if (!separator) yield [[first], end]
      else if (text.startsWith(separator, end) && (separator !== ': ' || !text.slice(at, end).includes('\n')))
        for (const [second, last] of value(end + separator.length, indent, ',\n'))
          yield [[first, second], last]
      if (separator === ': ') return
    }
  }

  function* members(at: number, outer: string, closer: string, separator: string): Readings<Code[][]> {
    const indent = `${outer}  `
    if (text.startsWith(outer + closer, at)) yield [[], at + outer.length + 1]
    else if (text.startsWith(indent, at))
      for (const [first, end] of member(at + indent.length, indent, separator))
        if (text.startsWith(',\n', end))
          for (const [rest, last] of members(end + 2, outer, closer, separator))
            yield [[first, ...rest], last]
  }

  function* value(at: number, indent: string, follows: string): Readings {
    const [word, time, regex, opening, error] = [WORD, TIME, REGEX, OPENING, ERROR].map((pattern) =>
      matchAt(pattern, at),
    )
    if (text[at] === '"')
      for (const [inside, end] of upTo('"', at + 1, follows)) yield [{ text: inside }, end]
    else if (time) yield [{ callee: 'Date', isNew: true, args: [{ text: time[0] }] }, at + time[0].length]
    else if (word) yield [word[0] === '-0' ? ours('sameAs', '-0') : word[0], at + word[0].length]
    else if (text.startsWith('[Function]', at))
      yield [ours('instanceOf', 'Function'), at + '[Function]'.length]
    else if (error)
      for (const [message, end] of upTo(']', at + error[0].length, follows))
        yield [errorCode(error[1] as string, message), end]
    else if (regex) {
      const fields = [
        ['source', { text: (regex[1] as string).replace(/\\(.)/g, '$1') }],
        ['flags', { text: regex[2] as string }],
      ] as const
      yield [ours('instanceOf', { text: 'RegExp' }, { fields }), at + regex[0].length]
    } else if (opening) {
      const [{ length }, name, bracket] = opening
      const closer = bracket === '[' ? ']' : '}'
      const separator = closer === ']' || name === 'Set' ? '' : name === 'Map' ? ' => ' : ': '
      const all: Iterable<[Code[][], number]> =
        text[at + length] === closer
          ? [[[], at + length + 1]]
          : members(at + length + 1, indent, closer, separator)
      for (const [found, end] of all) {
        const code = containerCode(name, found, closer === ']')
        if (code !== undefined) yield [code, end]
      }
    }
  }

  for (const [code, end] of value(0, '', ''))
    if (end === text.length && (/^("|\[[\w$])/.test(text) || !swallowsMembers(code))) return code
  return undefined
}

/** Whether a text in a reading has what looks like the end of a string and another member, which could not be read. */
function swallowsMembers(code: Code): boolean {
  if (typeof code === 'string' || 'texts' in code) return false
  if ('text' in code) return /["\]],\n {2}/.test(code.text) && !isJson(code.text)
  const inside =
    'items' in code ? code.items : 'fields' in code ? code.fields.map(([, field]) => field) : code.args
  return inside.some(swallowsMembers)
}

function isJson(text: string): boolean {
  try {
    return JSON.parse(text) !== undefined
  } catch {
    return false
  }
}
