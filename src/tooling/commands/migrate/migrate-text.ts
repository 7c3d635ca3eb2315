import type { Node, SourceLocation } from '@babel/types'
import { applyEdits, type TextEdit } from '../../source/edits.js'
import { Imports } from '../../source/imports.js'
import { parseFile } from '../../source/parse.js'
import { styleOf } from '../../source/style.js'
import { keyName } from '../../source/syntax.js'
import { ancestorsOf, type Tree, treeOf } from '../../source/tree.js'
import type { Ours } from './code.js'
import { Left, leave } from './code.js'
import { type ExpectCall, expectCallsIn, settingsIn } from './expect-calls.js'
import { editsFor } from './layout.js'
import { isHoisted } from './position.js'
import { rewriteOf } from './rewrite-call.js'
import { FROM_MATCHERS } from './rules.js'
import { RECORD_ANEW } from './snapshot-rules.js'
import type { Surroundings } from './surroundings.js'

export interface Migrated {
  readonly text: string
  readonly rewritten: number
  readonly left: readonly { readonly line: number; readonly reason: string; readonly remedy: string }[]
}

const ADD_SETUP = 'To rewrite these, add the setup from docs/runners.md, and run this command again'
const ASSUME = 'If it is one of theirs, say which with --assume vitest or --assume jest'

/** Gives a function that throws a `Left` for a call that has to stay for what is around it. */
function guardFor(
  calls: readonly ExpectCall[],
  tree: Tree,
  surroundings: Surroundings,
): (call: ExpectCall) => void {
  const { settings } = surroundings
  const all = `${settings}\n${tree.text}`
  const hasSetup = /['"]flow-assert\/(vite|setup)['"]/.test(settings)
  const counts =
    settingsIn(tree, /^(assertions|hasAssertions)$/).length > 0 ||
    /requireAssertions['"]?\s*:\s*true|\.(hasAssertions|assertions)\s*\(/.test(settings)
  const automocks = /\bautomock['"]?\s*:\s*true|--automock|\.(enableAutomock|autoMockOn)\s*\(/.test(all)
  const hasTesters = /\.addEqualityTesters\s*\(/.test(all)
  const hasSerializers = /\.addSnapshotSerializer\s*\(|snapshot(Serializers|Format)['"]?\s*:/.test(all)
  const extended = settings.includes('.extend(')
    ? (settings.match(/(?<![.\w])to[A-Z]\w*(?=\s*[(:,}])/g) ?? [])
    : []
  const redefined = settingsIn(tree, /^extend$/)
    .flatMap(({ arguments: [matchers] }) =>
      matchers?.type === 'ObjectExpression' ? matchers.properties : [],
    )
    .map((one) => ('key' in one ? keyName(one.key, one.computed) : undefined))
  const awaitingError = new Set<Node>(
    calls.filter(({ words }) => /^(rejects|toThrow)/.test(words[0] ?? '')).map(({ head }) => head),
  )
  return ({ head, words, owner }) => {
    const matcher = words.at(-1) ?? ''
    if (owner === 'other')
      leave('its `expect` is not that of Vitest or Jest', 'Keep it, as both kinds of call work in one file')
    if (owner === 'unknown') leave('its `expect` may not be that of Vitest or Jest', ASSUME)
    if (/(?<!Inline)Snapshot$/.test(matcher))
      leave(
        'it is a snapshot',
        'Keep it, or for a small value write assertEq(value, recorded()), and run `flow-assert record`',
      )
    if (hasSerializers && matcher.endsWith('Snapshot'))
      leave('the project prints snapshots in its own way', RECORD_ANEW)
    if (counts && !hasSetup)
      leave('its assertions are counted, and ours count only with the setup', ADD_SETUP)
    if (automocks && !hasSetup) leave("Jest's automock would make our assertions do nothing", ADD_SETUP)
    if (hasTesters)
      leave(
        'the project adds equality testers',
        'Say the same with defineEquality, take the testers out, and run this command again',
      )
    if ([...redefined, ...extended].includes(matcher))
      leave(`\`${matcher}\` is a custom matcher`, FROM_MATCHERS)
    if (isHoisted(head, tree)) leave('it is in a function that the runner moves above the imports')
    if (ancestorsOf(head, tree).some((above) => awaitingError.has(above)))
      leave('its failure may be the error that is expected')
  }
}

/** Rewrites the `expect` calls in the text of a file, apart from those on `excusedLines`. Throws if it cannot be parsed. */
export function migrateText(
  text: string,
  file: string,
  surroundings: Surroundings,
  excusedLines: readonly number[] = [],
): Migrated {
  const tree = treeOf(text, file)
  const calls = expectCallsIn(tree, surroundings)
  const style = styleOf(tree, file, () => surroundings.isInModulePackage)
  const [imports, domImports] = [new Imports(tree, style), new Imports(tree, style, 'flow-assert/dom')]
  const { dependencies } = surroundings
  // React Native's matchers have the same names.
  const hasDom =
    dependencies.includes('@testing-library/jest-dom') &&
    !/['"]@testing-library\/(react|jest)-native/.test(text)
  const guard = guardFor(calls, tree, surroundings)
  const edits: TextEdit[] = []
  const gone = new Set<Node>()
  const left: Migrated['left'][number][] = []
  for (const call of calls) {
    try {
      guard(call)
      const { start, end } = call.head.loc as SourceLocation
      if (excusedLines.some((line) => line >= start.line && line <= end.line))
        leave(
          'the formatter would move it away from a comment that holds for one line',
          'Rewrite it by hand, and move that comment',
        )
      const { node, code, around } = rewriteOf(call, tree, style, hasDom)
      const nameOf = ({ ours, isOfDom }: Ours): string =>
        (isOfDom ? domImports : imports).nameOf(ours, call.scope)
      edits.push(...around, ...editsFor(node, code, tree, nameOf))
      gone.add(call.head.callee)
    } catch (error) {
      if (!(error instanceof Left)) throw error
      left.push({ line: call.head.loc?.start.line as number, ...error })
    }
  }
  const result = applyEdits(text, [...imports.edits(gone), ...domImports.edits(), ...edits])
  if (gone.size > 0 && !parseFile(result, file))
    throw new Error('its rewrite would not parse, which is a bug in flow-assert')
  return { text: result, rewritten: gone.size, left: left.sort((one, other) => one.line - other.line) }
}
