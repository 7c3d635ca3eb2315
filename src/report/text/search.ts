import { hasText } from '../../compare/containment.js'
import { count, quote } from '../../language/text.js'
import type { Rules } from '../../rules/rules.js'
import type { Scope } from '../../rules/scope.js'
import { isText } from '../../values/classes.js'
import { show } from '../show.js'

/** Shorter text is printed whole. */
const LONG_TEXT = 160
const LONGEST_SCANNED = 20_000_000
const LEAD = 30

function isLongText(value: unknown): value is string {
  return typeof value === 'string' && value.length > LONG_TEXT
}

/** The line that has `index`, with its number. Of a long line, just the part around that place. */
function lineAt(text: string, index: number): string {
  const start = index === 0 ? 0 : text.lastIndexOf('\n', index - 1) + 1
  const end = text.indexOf('\n', index)
  let number = 1
  for (let at = text.indexOf('\n'); at >= 0 && at < start; at = text.indexOf('\n', at + 1)) number++
  const line = text.slice(start, end < 0 ? undefined : end)
  const column = index - start
  if (line.length <= LONG_TEXT || column <= LEAD) return `line ${number}: ${quote(line, LONG_TEXT)}`
  return `line ${number}, from column ${column - LEAD + 1}: ${quote(line.slice(column - LEAD), LONG_TEXT)}`
}

/** Three characters as one number, with no regard to the case of ASCII letters. */
function trigramAt(text: string, index: number): number {
  const code = (offset: number): number => (text.charCodeAt(index + offset) | 32) & 1023
  return (code(0) << 20) | (code(1) << 10) | code(2)
}

/** Where the stretch of `text` starts that has most in common with `sought`, if that is at least a third. */
function nearestIndex(text: string, sought: string): number | undefined {
  const counts = new Map<number, number>()
  for (let index = 0; index + 3 <= sought.length; index++) counts.set(trigramAt(sought, index), 0)
  const width = sought.length + 2
  let [found, best, bestEnd] = [0, counts.size / 3, -1]
  const tally = (index: number, by: 1 | -1): void => {
    const trigram = trigramAt(text, index)
    const count = counts.get(trigram)
    if (count === undefined) return
    counts.set(trigram, count + by)
    if (count === 0 || count + by === 0) found += by
  }
  for (let index = 0; index + 3 <= Math.min(text.length, LONGEST_SCANNED); index++) {
    if (index >= width) tally(index - width, -1)
    tally(index, 1)
    if (found > best) [best, bestEnd] = [found, index]
  }
  if (bestEnd < 0) return undefined
  // The stretch may start with the end of the line before.
  const start = Math.max(0, bestEnd + 3 - sought.length)
  return sought.includes('\n') ? start : Math.max(start, text.lastIndexOf('\n', bestEnd) + 1)
}

function wordsOf(piece: string | RegExp): string {
  return typeof piece === 'string'
    ? piece
    : piece.source.replace(/\\[a-z]|\[.*?\]|\{.*?\}|[\\^$*+?()|]/gi, '')
}

/** For a long text that lacks `piece`: the line that comes nearest to having it. */
export function nearestLine(text: unknown, piece: string | RegExp): string[] {
  const index = isLongText(text) ? nearestIndex(text, wordsOf(piece)) : undefined
  return index === undefined ? [] : [`nearest is ${lineAt(text as string, index)}`]
}

/** For a long text that has `piece`: the line where it does. */
export function offendingLine(text: unknown, piece: unknown, rules: Rules): string[] {
  if (!isLongText(text) || !isText(piece)) return []
  const exact = typeof piece === 'string' ? text.indexOf(piece) : text.search(new RegExp(piece))
  if (exact >= 0) return [`on ${lineAt(text, exact)}`]
  let index = 0
  for (const line of text.split('\n')) {
    if (hasText(line, piece, rules))
      return [`on ${lineAt(text, index + (nearestIndex(line, wordsOf(piece)) ?? 0))}`]
    index += line.length + 1
  }
  return nearestLine(text, piece)
}

/** What was searched: a long text by its size. */
export function searchedLine(whole: unknown, scope: Scope): string {
  const lines = isLongText(whole) ? whole.split('\n').length : 0
  return lines > 3
    ? `Searched: ${count(lines, 'line')}, from ${show(whole, scope, 60)}`
    : `Searched: ${show(whole, scope)}`
}
