import type { CallExpression, Comment } from '@babel/types'
import type { Style } from '../../recording/print.js'
import { refusal } from '../../recording/protocol.js'
import { eolOf } from '../files/edits.js'
import { fs, isReadOnly, readUtf8 } from '../files/replace.js'
import { lineStarts, offsetMapper } from '../loaders/positions.js'
import { isTypeScript } from '../loaders/scripts.js'
import { originOf } from '../transform/our-calls.js'
import { parseFile } from '../transform/parse.js'

import { bindingOf, surveyOf } from '../transform/scopes.js'
import { keyName, unwrapped } from '../transform/syntax.js'
import { transform } from '../transform/transform.js'
import { hashOf } from './journal.js'

/** A file that has calls of `recorded`. */
export interface SourceFile {
  readonly text: string
  readonly hash: string
  readonly comments: readonly Comment[]
  /** The call at the line and column that a stack gives. */
  callAt(position: string): FoundCall | undefined
}

export interface FoundCall {
  readonly node: CallExpression
  readonly ordinal: number
  readonly style: Style
}

function indentOf(text: string): string {
  const [, outer = '', inner] = /^([ \t]*)\S.*[{[(]\r?\n\1([ \t]+)\S/m.exec(text) ?? []
  return inner ?? (outer || '  ')
}

/** That of the module's name, as a formatter may choose the other for a text that has quotes in it. */
function quoteOf(text: string): string {
  return /(?:from|require\(|import\(?)\s*(['"])/.exec(text)?.[1] ?? "'"
}

export function readSourceFile(file: string, since: number): SourceFile {
  const text = readUtf8(file)
  if (fs().statSync(file).mtimeMs > since)
    throw refusal('the file has changed since it was loaded. Run the update again')
  if (text === undefined) throw refusal('the file is not UTF-8. Save it as that')
  if (isReadOnly(file)) throw refusal('the file is read-only. Make it writable')
  const parsed = parseFile(text, file)
  if (!parsed) throw refusal('the file has syntax that our parser does not know. Write the value by hand')
  const survey = surveyOf(parsed.program)
  const shared = {
    quote: quoteOf(text),
    indent: indentOf(text),
    eol: eolOf(text),
    isTyped: isTypeScript(file),
  }
  const byLine = new Map<number, FoundCall[]>()
  let ordinal = 0
  for (const [node, scope] of survey.calls) {
    const callee = unwrapped(node.callee)
    const name = callee.type === 'MemberExpression' ? callee.property : callee
    if (keyName(name, false) !== 'recorded' && originOf(callee, scope, survey) !== 'flow-assert recorded')
      continue
    const style = { ...shared, hides: (global: string) => bindingOf(global, scope) !== undefined }
    const line = name.loc?.start.line as number
    byLine.set(line, [...(byLine.get(line) ?? []), { node, ordinal: ordinal++, style }])
  }
  const starts = lineStarts(text)
  const hasMark = text.startsWith('\ufeff')
  const { insertions = [] } = transform(text, file) ?? {}

  function callAt(position: string): FoundCall | undefined {
    const [line, column] = position.split(':').map(Number) as [number, number]
    const lineStart = starts[line - 1] ?? 0
    const offset = lineStart + column - 1
    // Where no source map corrects it, a column also counts what the setup has added to the line.
    const own = insertions.filter(({ at }) => at >= lineStart && at < (starts[line] ?? Infinity))
    // Some loaders take a byte order mark away before they count.
    const offsets = [offset, offsetMapper(own)(offset), offset + Number(line === 1 && hasMark)]
    const found = byLine
      .get(line)
      ?.filter(({ node }) =>
        offsets.some(
          (at) =>
            at >= (node.start as number) && at <= (node.arguments[0]?.start ?? (node.end as number) - 1),
        ),
      )
    return found?.length === 1 ? found[0] : undefined
  }
  return { text, hash: hashOf(text), comments: parsed.comments ?? [], callAt }
}
