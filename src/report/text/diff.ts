import { diffArrays } from 'diff'
import { cap, isFull, SEE_ALL } from '../../errors/caps.js'
import { count, escapeInvisible, oneLine, quote } from '../../language/text.js'
import { marksUnder, widthOf } from './marks.js'

const SHORT_TEXT = 60
const LINE_WIDTH = 100
const CONTEXT_LINES = 2
const MAX_DIFF_LINES = 24
/** The diff takes time in proportion to this times the number of lines. */
const MAX_EDITS = 100

export function firstDifference(one: string, other: string): number {
  let index = 0
  while (index < one.length && one.charCodeAt(index) === other.charCodeAt(index)) index++
  // Back to the start of a surrogate pair.
  return /[\ud800-\udbff]/.test(one[index - 1] ?? '') ? index - 1 : index
}

/** The text from a little before `index`. The lead is shorter where escapes could make it six times as wide. */
function from(text: string, index: number): string {
  const lead = /^[ -[\]-~]*$/.test(text.slice(Math.max(0, index - 30), index)) ? 30 : 12
  return index > lead ? `…${text.slice(index - lead, index + LINE_WIDTH + 1)}` : text
}

/** Two texts between the same marks, chosen so that no quote in them has to be escaped. */
function quoteBoth(texts: readonly string[], width: number): string[] {
  const shown = texts.map((text) => text.slice(0, width + 1))
  const mark = ['"', "'"].find((one) => !shown.some((text) => text.includes(one))) ?? '`'
  return shown.map((text) => mark + oneLine(text.replaceAll('\\', '\\\\'), width) + mark)
}

function codePointAt(text: string, index: number): string {
  const point = text.codePointAt(index)
  return point === undefined ? 'the end' : `U+${point.toString(16).toUpperCase().padStart(4, '0')}`
}

/** Two different strings as they are printed, and what else has to be said so that they cannot look the same. */
function contrastOf(actual: string, expected: string): { got: string; wanted: string; remark: string } {
  const index = firstDifference(actual, expected)
  const isShort = [actual, expected].every(
    (text) => text.length <= SHORT_TEXT && quote(text, 999).length <= LINE_WIDTH,
  )
  const around = [actual, expected].map((text) => (isShort || isFull() ? text : from(text, index)))
  const [got, wanted] = quoteBoth(around, cap(LINE_WIDTH)) as [string, string]
  const characters = [actual, expected].map((text) => [...text.slice(index, index + 2)][0] ?? '').join('')
  const areWords = isShort && /^[!-~]{0,24}$/.test(actual) && /^[!-~]{0,24}$/.test(expected)
  if (areWords || (index === 0 && /^[!-~]*$/.test(characters))) return { got, wanted, remark: '' }
  const mayLookAlike = /[^ -~]/.test(characters) && escapeInvisible(characters) === characters
  const points = mayLookAlike
    ? `: expected ${codePointAt(expected, index)}, got ${codePointAt(actual, index)}`
    : ''
  return { got, wanted, remark: `first differs at index ${index}${points}` }
}

/** Two different strings on one line. */
export function contrastText(actual: string, expected: string): string {
  const { got, wanted, remark } = contrastOf(actual, expected)
  return `expected ${wanted}, got ${got}${remark && ` (${remark})`}`
}

/** A terminal would wrap a longer line, and the marks would then stand under the wrong characters. */
const MARKED_WIDTH = 76

/** Two printed values after `lead`, with marks under what differs. Long ones stand one above the other. `frame` is what any two would share. */
export function markedPair(
  lead: string,
  got: string,
  wanted: string,
  frame: number,
  remark = '',
  width = MARKED_WIDTH,
): string[] {
  const marks = got.length + wanted.length > 5000 ? undefined : marksUnder(wanted, got, frame)
  const line = `${lead}expected ${wanted}, got ${got}${remark && ` (${remark})`}`
  if (!marks) return [line]
  const under =
    `${' '.repeat(widthOf(`${lead}expected `))}${marks[0]}${' '.repeat(', got '.length)}${marks[1]}`.trimEnd()
  if (under.length <= width && line.length <= 2 * width) return [line, under]
  const rows = [`expected ${wanted}`, `         ${marks[0]}`, `got      ${got}`, `         ${marks[1]}`]
  return [`${lead}text ${remark || 'differs'}`, ...rows.map((row) => `  ${row}`.trimEnd()).filter(Boolean)]
}

export function markedContrast(lead: string, actual: string, expected: string): string[] {
  const { got, wanted, remark } = contrastOf(actual, expected)
  return markedPair(lead, got, wanted, '""'.length, remark)
}

export function needsLineDiff(actual: string, expected: string): boolean {
  const texts = [actual, expected]
  return (
    texts.every((text) => text.includes('\n')) &&
    texts.some((text) => text.length > SHORT_TEXT || /\n.*\n./.test(text))
  )
}

function changesBetween(
  expected: string[],
  actual: string[],
): { added?: boolean; removed?: boolean; value: string[] }[] {
  const changes = diffArrays(expected, actual, { maxEditLength: cap(MAX_EDITS, 2000) })
  if (changes) return changes
  const shared = expected.findIndex((line, index) => line !== actual[index])
  const start = shared < 0 ? expected.length : shared
  // Too different to align: the lines are set side by side from the first that differs.
  const rest = Array.from(
    { length: cap(MAX_DIFF_LINES, Math.max(expected.length, actual.length) - start) },
    (_, offset) => {
      const [wanted, got] = [expected, actual].map((lines) =>
        lines.slice(start + offset, start + offset + 1),
      ) as [string[], string[]]
      return wanted[0] === got[0]
        ? [{ value: got }]
        : [
            { removed: true, value: wanted },
            { added: true, value: got },
          ]
    },
  )
  return [{ value: actual.slice(0, start) }, ...rest.flat()]
}

/** A diff with context, each line numbered as in the text that it comes from. */
export function lineDiff(actual: string, expected: string): string[] {
  const changes = changesBetween(expected.split('\n'), actual.split('\n'))
  const lines: string[] = []
  const numbers = { '-': 1, '+': 1 }
  const printed = (text: string, column: number, isChanged: boolean): string => {
    const shown = text.length > SHORT_TEXT && !isFull() ? from(text, column) : text
    const escaped = oneLine(shown.replaceAll('\\', '\\\\'), cap(LINE_WIDTH))
    return isChanged ? escaped.replace(/ $/, '\\u0020') : escaped
  }
  const print = (
    mark: ' ' | '-' | '+',
    text: string,
    counterpart: string | undefined,
    offset: number,
  ): void => {
    const lead = `${mark}${String(numbers[mark === '-' ? '-' : '+'] + offset).padStart(4)} | `
    const column = firstDifference(text, counterpart ?? '')
    const own = printed(text, column, mark !== ' ')
    lines.push(`${lead}${own}`.trimEnd())
    const other =
      counterpart === undefined || own.length > 2000 ? undefined : printed(counterpart, column, true)
    const marks = other && (mark === '-' ? marksUnder(own, other)?.[0] : marksUnder(other, own)?.[1])
    if (marks?.trim()) lines.push(`${' '.repeat(lead.length)}${marks}`.trimEnd())
  }
  for (const [at, { added, removed, value }] of changes.entries()) {
    const mark = added ? '+' : removed ? '-' : ' '
    const neighbour = changes[removed ? at + 1 : at - 1]
    const counterparts = mark !== ' ' && (neighbour?.added || neighbour?.removed) ? neighbour.value : []
    for (const [offset, text] of value.entries()) {
      const isContext =
        (at > 0 && offset < CONTEXT_LINES) ||
        (at < changes.length - 1 && offset >= value.length - CONTEXT_LINES)
      if (mark === ' ' ? isContext : offset < cap(MAX_DIFF_LINES / 3)) {
        print(mark, text, counterparts[offset], offset)
      } else if (mark === ' ') {
        if (offset === CONTEXT_LINES && at > 0 && at < changes.length - 1) lines.push('      …')
      } else {
        lines.push(`${mark}     … ${count(value.length - offset, 'more line')}`)
        break
      }
    }
    if (!added) numbers['-'] += value.length
    if (!removed) numbers['+'] += value.length
  }
  const most = cap(MAX_DIFF_LINES)
  const isCut = lines.length > most || lines.some((line) => /^[-+] +\u2026 /.test(line))
  return [
    ...lines.slice(0, most),
    ...(lines.length > most ? ['      … and more'] : []),
    ...(isCut ? [SEE_ALL] : []),
  ]
}

export function describeLineDiff(actual: string, expected: string): string {
  const line = actual.slice(0, firstDifference(actual, expected)).split('\n').length
  return `text first differs on line ${line} (- expected, + actual)`
}
