import type { CallExpression, Node } from '@babel/types'
import type { Style } from '../../recording/print.js'
import { refusal } from '../../recording/protocol.js'
import { lineStarts } from '../source/edits.js'
import { hashOf, readUtf8 } from '../source/files.js'
import { loadOf } from '../source/imports.js'
import { originOf } from '../source/origins.js'
import { outlineOf } from '../source/outline.js'
import { isInModulePackage } from '../source/project.js'
import type { Scope } from '../source/scopes.js'
import { bindingOf } from '../source/scopes.js'
import type { FileStyle } from '../source/style.js'
import { styleOf } from '../source/style.js'
import { endOf, lastName, startOf, unwrapped } from '../source/syntax.js'
import type { Tree } from '../source/tree.js'
import { commentsBetween, treeOf } from '../source/tree.js'
import { calledName } from './edit/written.js'

/** A file that may have calls of `recorded`. */
export interface SourceFile extends Tree {
  readonly file: string
  readonly style: FileStyle
  readonly starts: readonly number[]
  readonly calls: readonly FoundCall[]
}

export interface FoundCall {
  readonly node: CallExpression
  readonly scope: Scope
  /** Its place among the file's calls of `recorded`. */
  readonly ordinal: number
}

/** Compilers write a call of an import as `(0, module.name)(…)`. */
function isRecorded({ callee }: CallExpression, scope: Scope, { survey }: Tree): boolean {
  const node = unwrapped(callee)
  const named = node.type === 'SequenceExpression' ? (node.expressions.at(-1) as Node) : node
  return lastName(named) === 'recorded' || originOf(named, scope, survey) === 'flow-assert recorded'
}

/** Throws if the text cannot be parsed. */
export function sourceFileOf(text: string, file: string): SourceFile {
  const tree = treeOf(text, file)
  const calls = tree.survey.calls
    .filter(([node, scope]) => isRecorded(node, scope, tree))
    .map(([node, scope], ordinal) => ({ node, scope, ordinal }))
  return {
    ...tree,
    file,
    calls,
    starts: lineStarts(text, /\n/g),
    style: styleOf(tree, file, () => isInModulePackage(file)),
  }
}

/** Reads a file that may be written to, or throws a refusal. */
export function readSourceFile(file: string): SourceFile {
  const text = readUtf8(file)
  if (text === undefined) throw refusal('the file is not UTF-8. Save it as that')
  try {
    return sourceFileOf(text, file)
  } catch {
    throw refusal(
      'the file has changed since it was loaded, or has syntax that our parser does not know. Write the value by hand',
    )
  }
}

/**
 * What a file says apart from what an update or a runner may change: the recorded values, the imports of our
 * functions, and inline snapshots. While that stays, a call is known by its ordinal, wherever its line has gone.
 */
export function identityOf(source: SourceFile): string {
  const holders = new Set<Node>(source.calls.map(({ node }) => node))
  const outline = outlineOf(source.program, (node, parent, key) =>
    key === 'arguments'
      ? holders.has(parent) ||
        (node.type === 'TemplateLiteral' && calledName(parent).endsWith('InlineSnapshot'))
      : parent.type === 'Program' && loadOf(node as never)?.module === 'flow-assert',
  )
  const inside = new Set([...holders].flatMap((node) => commentsBetween(source, startOf(node), endOf(node))))
  const comments = source.comments
    .filter((one) => !inside.has(one))
    .map(({ value }) => value.replace(/\s+/g, ''))
  return hashOf(outline + comments.join())
}

/** What a call holds. A formatter does not change it. */
export const contentOf = ({ node }: FoundCall): string => hashOf(outlineOf(node))

/** How to print new code in a call. */
export function styleAt({ style }: SourceFile, { scope }: FoundCall, nameOf: Style['nameOf']): Style {
  return { ...style, nameOf, hides: (name) => bindingOf(name, scope) !== undefined }
}
