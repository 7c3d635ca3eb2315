import type { Node } from '@babel/types'
import { applyEdits, type TextEdit } from '../../source/edits.js'
import { Imports } from '../../source/imports.js'
import { originOf } from '../../source/origins.js'
import { parseFile } from '../../source/parse.js'
import { styleOf } from '../../source/style.js'
import { keyName } from '../../source/syntax.js'
import { ancestorsOf, type Tree, treeOf } from '../../source/tree.js'
import { Left, leave } from './code.js'
import { type ExpectCall, expectCallsIn, settingsIn } from './expect-calls.js'
import { editsFor } from './layout.js'
import { isHoisted } from './position.js'
import { rewriteOf } from './rewrite-call.js'

/** What the configuration around a file says. */
export interface Surroundings {
  isInModulePackage(): boolean
  hasSetup(): boolean
  requiresAssertions(): boolean
}

export interface Migrated {
  readonly text: string
  readonly rewritten: number
  readonly left: readonly { readonly line: number; readonly reason: string }[]
}

export const IS_SNAPSHOT = 'it is a snapshot'
export const NEEDS_SETUP = 'its assertions are counted, and ours count only with the setup'

/** Gives a function that throws a `Left` for a call that has to stay for what is around it. */
function guardFor(
  calls: readonly ExpectCall[],
  tree: Tree,
  surroundings: Surroundings,
): (call: ExpectCall) => void {
  const counts =
    settingsIn(tree, /^(assertions|hasAssertions)$/).length > 0 || surroundings.requiresAssertions()
  const hasTesters = settingsIn(tree, /^addEqualityTesters$/).length > 0
  const redefined = settingsIn(tree, /^extend$/)
    .flatMap(({ arguments: [matchers] }) =>
      matchers?.type === 'ObjectExpression' ? matchers.properties : [],
    )
    .map((one) => ('key' in one ? keyName(one.key, one.computed) : undefined))
  const awaitingError = new Set<Node>(
    calls.filter(({ words }) => /^(rejects|toThrow)/.test(words[0] ?? '')).map(({ head }) => head),
  )
  return ({ head, words, isOfRunner }) => {
    if (!isOfRunner) leave('its `expect` may not be that of Vitest or Jest')
    if (words.at(-1)?.endsWith('Snapshot')) leave(IS_SNAPSHOT)
    if (counts && !surroundings.hasSetup()) leave(NEEDS_SETUP)
    if (hasTesters) leave('the file adds equality testers')
    if (redefined.includes(words.at(-1) ?? '')) leave(`\`${words.at(-1)}\` is a custom matcher`)
    if (isHoisted(head, tree)) leave('it is in a function that the runner moves above the imports')
    if (ancestorsOf(head, tree).some((above) => awaitingError.has(above)))
      leave('its failure may be the error that is expected')
  }
}

/** Rewrites the `expect` calls in the text of a file. Throws if that cannot be parsed. */
export function migrateText(text: string, file: string, surroundings: Surroundings): Migrated {
  const tree = treeOf(text, file)
  const calls = expectCallsIn(tree)
  const style = styleOf(tree, file, surroundings.isInModulePackage)
  const imports = new Imports(tree, style)
  const guard = guardFor(calls, tree, surroundings)
  const edits: TextEdit[] = []
  const gone = new Set<Node>()
  const left: Migrated['left'][number][] = []
  for (const call of calls) {
    try {
      guard(call)
      const { node, code, around } = rewriteOf(call, tree, style)
      const nameOf = (ours: string): string =>
        imports.nameOf(ours, (local) => originOf(local, call.scope, tree.survey) === `flow-assert ${ours}`)
      edits.push(...around, ...editsFor(node, code, tree, nameOf))
      gone.add(call.head.callee)
    } catch (error) {
      if (!(error instanceof Left)) throw error
      left.push({ line: call.head.loc?.start.line as number, reason: error.reason })
    }
  }
  const result = applyEdits(text, [...imports.edits(gone), ...edits])
  if (gone.size > 0 && !parseFile(result, file))
    throw new Error('its rewrite would not parse, which is a bug in flow-assert')
  return { text: result, rewritten: gone.size, left: left.sort((one, other) => one.line - other.line) }
}
