import { diffArrays } from 'diff'
import { count, escapeInvisible, oneLine, quote } from '../language/text.js'

const SHORT_TEXT = 60
const LINE_WIDTH = 100
const CONTEXT_LINES = 2
const MAX_DIFF_LINES = 24
/** The diff takes time in proportion to this times the number of lines. */
const MAX_EDITS = 100

function firstDifference(one: string, other: string): number {
  let index = 0
  while (index < one.length && one.charCodeAt(index) === other.charCodeAt(index)) index++
  // Back to the start of a surrogate pair.
  return /[\ud800-\udbff]/.test(one[index - 1] ?? '') ? index - 1 : index
}

/** The text from a little before `index`. The lead is short, as escapes can make it six times as wide. */
function from(text: string, index: number): string {
  return index > 12 ? `…${text.slice(index - 12, index + LINE_WIDTH + 1)}` : text
}

function codePointAt(text: string, index: number): string {
  const point = text.codePointAt(index)
  return point === undefined ? 'the end' : `U+${point.toString(16).toUpperCase().padStart(4, '0')}`
}

/** Two different strings on one line, with enough said that they cannot look the same. */
export function contrastText(actual: string, expected: string): string {
  const index = firstDifference(actual, expected)
  const isShort = [actual, expected].every(
    (text) => text.length <= SHORT_TEXT && quote(text, 999).length <= LINE_WIDTH,
  )
  const [got, wanted] = [actual, expected].map((text) =>
    quote(isShort ? text : from(text, index), LINE_WIDTH),
  )
  const both = `expected ${wanted}, got ${got}`
  if (isShort && /^[!-~]{0,24}$/.test(actual) && /^[!-~]{0,24}$/.test(expected)) return both
  const characters = [actual, expected].map((text) => [...text.slice(index, index + 2)][0] ?? '').join('')
  if (index === 0 && /^[!-~]*$/.test(characters)) return both
  const mayLookAlike = /[^ -~]/.test(characters) && escapeInvisible(characters) === characters
  const points = mayLookAlike
    ? `: expected ${codePointAt(expected, index)}, got ${codePointAt(actual, index)}`
    : ''
  return `${both} (first differs at index ${index}${points})`
}

export function needsLineDiff(actual: string, expected: string): boolean {
  const texts = [actual, expected]
  return (
    texts.every((text) => text.includes('\n')) &&
    texts.some((text) => text.length > SHORT_TEXT || /\n.*\n./.test(text))
  )
}

interface Row {
  readonly mark: ' ' | '-' | '+'
  readonly text: string
  /** For a replaced line, where it first differs from its counterpart. */
  readonly column?: number
}

function changesBetween(
  expected: string[],
  actual: string[],
): { added?: boolean; removed?: boolean; value: string[] }[] {
  const changes = diffArrays(expected, actual, { maxEditLength: MAX_EDITS })
  if (changes) return changes
  const shared = expected.findIndex((line, index) => line !== actual[index])
  const start = shared < 0 ? expected.length : shared
  // Too different to align: the lines are set side by side from the first that differs.
  const rest = Array.from({ length: MAX_DIFF_LINES }, (_, offset) => {
    const [wanted, got] = [expected, actual].map((lines) =>
      lines.slice(start + offset, start + offset + 1),
    ) as [string[], string[]]
    return wanted[0] === got[0]
      ? [{ value: got }]
      : [
          { removed: true, value: wanted },
          { added: true, value: got },
        ]
  })
  return [{ value: actual.slice(0, start) }, ...rest.flat()]
}

/** A diff with context, each line numbered as in the text that it comes from. */
export function lineDiff(actual: string, expected: string): string[] {
  const changes = changesBetween(expected.split('\n'), actual.split('\n'))
  const lines: string[] = []
  const numbers = { '-': 1, '+': 1 }
  const print = ({ mark, text, column = 0 }: Row, offset: number): void => {
    const number = String(numbers[mark === '-' ? '-' : '+'] + offset).padStart(4)
    const escaped = oneLine(
      from(text, text.length > SHORT_TEXT ? column : 0).replaceAll('\\', '\\\\'),
      LINE_WIDTH,
    )
    lines.push(`${mark}${number} | ${mark === ' ' ? escaped : escaped.replace(/ $/, '\\u0020')}`.trimEnd())
  }
  for (const [at, { added, removed, value }] of changes.entries()) {
    const mark = added ? '+' : removed ? '-' : ' '
    const neighbour = changes[removed ? at + 1 : at - 1]
    const counterparts = mark !== ' ' && (neighbour?.added || neighbour?.removed) ? neighbour.value : []
    for (const [offset, text] of value.entries()) {
      const isContext =
        (at > 0 && offset < CONTEXT_LINES) ||
        (at < changes.length - 1 && offset >= value.length - CONTEXT_LINES)
      if (mark === ' ' ? isContext : offset < MAX_DIFF_LINES / 3) {
        print({ mark, text, column: firstDifference(text, counterparts[offset] ?? '') }, offset)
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
  return lines.length > MAX_DIFF_LINES ? [...lines.slice(0, MAX_DIFF_LINES), '      … and more'] : lines
}

export function describeLineDiff(actual: string, expected: string): string {
  const line = actual.slice(0, firstDifference(actual, expected)).split('\n').length
  return `text first differs on line ${line} (- expected, + actual)`
}
