import type { Findings } from '../compare/findings.js'
import { disagreement } from '../compare/judge.js'
import { tagOf } from '../language/reflection.js'
import { count, oneLine } from '../language/text.js'
import { EQUAL } from '../rules/scope.js'
import { isObject } from '../values/keys.js'
import type { Report } from './failure.js'
import { show } from './show.js'

const MAX_ROWS = 12
const LABEL_WIDTH = 50
const LONG_TEXT = 40

export const EQUAL_BUT_NOT_SAME = 'They are equal, but not the same object'

/** What the source transform knows of an expression. `tooling/transform/rewrite.ts` writes it. */
interface Source {
  readonly code: string
  /** Where each part stands in `code`, or `null` for one that is not worth a row. The first is the whole. */
  readonly parts: readonly (readonly [start: number, end: number] | null)[]
  /** If the whole is a comparison: its operator, and the parts on each side. */
  readonly comparison?: readonly [operator: string, left: number, right: number]
}

/** One evaluation of an expression. A part that a short circuit skipped is a hole in `values`. */
export interface Evaluation {
  readonly site: number
  readonly values: unknown[]
  readonly sources: () => readonly Source[]
}

function sourceIn({ site, sources }: Evaluation): Source {
  return sources()[site] as Source
}

function asLine(code: string, width: number): string {
  const joined = code.replace(/\s*\n\s*(?=\??\.[^.])/g, '').replace(/\s*\n\s*/g, ' ')
  return oneLine(joined, width)
}

export function codeOf(evaluation: Evaluation): string {
  return asLine(sourceIn(evaluation).code, 300)
}

/** Nothing for a value that is not worth a row. */
function textOf(value: unknown): string | undefined {
  try {
    return typeof value === 'function' || (isObject(value) && tagOf(value) === 'Module')
      ? undefined
      : show(value)
  } catch {
    // A revoked proxy, say. Without the setup this would be a plain failure, so it has to stay one.
    return '<unreadable>'
  }
}

/** A table of the parts that were evaluated, and their values. */
export function partLines(evaluation: Evaluation): string[] {
  const { code, parts } = sourceIn(evaluation)
  const rows = new Map<string, readonly [string, string]>()
  for (const [index, range] of parts.entries()) {
    const value = evaluation.values[index]
    const text = range && index in evaluation.values && textOf(value)
    if (!range || !text) continue
    const row = [asLine(code.slice(...range), LABEL_WIDTH), text] as const
    rows.set(row.join('\n'), row)
  }
  const shown = [...rows.values()].slice(0, MAX_ROWS)
  const width = Math.max(...shown.map(([label]) => label.length))
  const lines = shown.map(([label, text]) => `  ${label.padEnd(width)}  ${text}`)
  return rows.size > MAX_ROWS ? [...lines, `  and ${count(rows.size - MAX_ROWS, 'more part')}`] : lines
}

function whyNotIdentical(left: unknown, right: unknown): Partial<Report> {
  const areLongTexts =
    typeof left === 'string' && typeof right === 'string' && Math.max(left.length, right.length) > LONG_TEXT
  if (left === right || !(areLongTexts || (isObject(left) && isObject(right)))) return {}
  let findings: Findings | undefined
  try {
    findings = disagreement(left, right, EQUAL)
  } catch {
    // The check has failed already, and never asked for these values to be read.
    return {}
  }
  return findings ? { findings, isPlainComparison: true } : { notes: [EQUAL_BUT_NOT_SAME] }
}

/** What an evaluation adds to the failure of a check whose subject was `value`. */
export function expressionReport(evaluation: Evaluation, value: unknown): Partial<Report> {
  const expr = codeOf(evaluation)
  const rows = partLines(evaluation)
  const saysItself = typeof value === 'boolean' && rows.length > 0
  const details = [`code: ${expr}`, ...rows, ...(saysItself ? [] : [`got ${show(value)}`])]
  const { comparison } = sourceIn(evaluation)
  if (!comparison) return { expr, details }
  const [operator, left, right] = [
    comparison[0],
    evaluation.values[comparison[1]],
    evaluation.values[comparison[2]],
  ]
  const why = /^[=!]=/.test(operator) ? whyNotIdentical(left, right) : {}
  return { expr, details, left, right, wanted: `${value ? 'not ' : ''}${operator} ${show(right)}`, ...why }
}
