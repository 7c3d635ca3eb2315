// A comment such as @ts-expect-error holds for the next line alone, so a formatter that wraps that line undoes it.

import { parseFile } from '../../source/parse.js'

const IS_DIRECTIVE = /@ts-(expect-error|ignore)|disable-next-line/

/** The line after each such comment: its number, and its code without what a formatter may change in place. */
function excusedLines(text: string, file: string): { readonly line: number; readonly code: string }[] {
  const lines = text.split(/\r\n?|[\n\u2028\u2029]/)
  return (parseFile(text, file)?.comments ?? [])
    .filter(({ value }) => IS_DIRECTIVE.test(value))
    .map(({ loc }) => loc?.end.line as number)
    .map((line) => ({ line: line + 1, code: (lines[line] ?? '').replace(/[\s,;'"()]/g, '') }))
}

/** The lines of `before` that such a comment excuses, and that the formatter has wrapped since the rewrite. */
export function wrappedExcusedLines(
  file: string,
  before: string,
  rewritten: string,
  formatted: string,
): number[] {
  if (rewritten === formatted || !IS_DIRECTIVE.test(before)) return []
  const [unwrapped, now] = [excusedLines(rewritten, file), excusedLines(formatted, file)]
  return excusedLines(before, file)
    .filter((_, index) => !now[index]?.code.startsWith(unwrapped[index]?.code ?? ''))
    .map(({ line }) => line)
}
