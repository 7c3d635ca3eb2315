export interface TextEdit {
  readonly start: number
  readonly end: number
  readonly text: string
}

/** The edits must not overlap. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let [result, copied] = ['', 0]
  for (const edit of [...edits].sort((one, other) => one.start - other.start || one.end - other.end)) {
    result += text.slice(copied, edit.start) + edit.text
    copied = edit.end
  }
  return result + text.slice(copied)
}

export function eolOf(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? '\n'
}

/** The white space that starts the line with this offset. */
export function marginAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(offset > 0 ? text.lastIndexOf('\n', offset - 1) + 1 : 0))?.[0] ?? ''
}

/** Engines end a line at any of these. Some tools that make source maps do so only at `\n`. */
export function lineStarts(text: string, lineBreak = /\r\n?|[\n\u2028\u2029]/g): number[] {
  return [0, ...Array.from(text.matchAll(lineBreak), ({ 0: end, index }) => index + end.length)]
}
