import type { CallExpression } from '@babel/types'
import type { Style } from '../../recording/print.js'
import { refusal } from '../../recording/protocol.js'
import { offsetMapper } from '../instrument/positions.js'
import { transform } from '../instrument/transform.js'
import { lineStarts } from '../source/edits.js'
import { fs, isReadOnly, readUtf8 } from '../source/files.js'
import { originOf } from '../source/origins.js'
import { parseFile } from '../source/parse.js'
import { bindingOf } from '../source/scopes.js'
import { styleOf } from '../source/style.js'
import { endOf, lastName, startOf } from '../source/syntax.js'
import { type Tree, treeOf } from '../source/tree.js'
import { hashOf } from './journal.js'

/** A file that has calls of `recorded`. */
export interface SourceFile extends Tree {
  readonly hash: string
  /** The call at the line and column that a stack gives. */
  callAt(position: string): FoundCall | undefined
}

export interface FoundCall {
  readonly node: CallExpression
  readonly ordinal: number
  readonly style: Style
}

export function readSourceFile(file: string, since: number): SourceFile {
  const text = readUtf8(file)
  if (fs().statSync(file).mtimeMs > since)
    throw refusal('the file has changed since it was loaded. Run the update again')
  if (text === undefined) throw refusal('the file is not UTF-8. Save it as that')
  if (isReadOnly(file)) throw refusal('the file is read-only. Make it writable')
  if (!parseFile(text, file))
    throw refusal('the file has syntax that our parser does not know. Write the value by hand')
  const tree = treeOf(text, file)
  const { survey } = tree
  const shared = styleOf(tree, file, () => true)
  const calls = survey.calls
    .filter(
      ([{ callee }, scope]) =>
        lastName(callee) === 'recorded' || originOf(callee, scope, survey) === 'flow-assert recorded',
    )
    .map(([node, scope], ordinal) => ({
      node,
      ordinal,
      style: { ...shared, hides: (name: string) => bindingOf(name, scope) !== undefined },
    }))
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
    const found = calls.filter(({ node }) =>
      offsets.some((at) => at >= startOf(node) && at <= (node.arguments[0]?.start ?? endOf(node) - 1)),
    )
    return found.length === 1 ? found[0] : undefined
  }
  return { ...tree, hash: hashOf(text), callAt }
}
