// The places in a test where the value that a check meets is not the one to write.

import { extname, join, relative, resolve, sep } from 'node:path'
import type { CallExpression, Node } from '@babel/types'
import { refusal } from '../../recording/protocol.js'
import { textOnDisk } from '../source/files.js'
import { ignoredAmong } from '../source/git.js'
import { foldersAbove, manifestIn } from '../source/project.js'
import { bindingOf } from '../source/scopes.js'
import { keyOf, lastName, unwrapped } from '../source/syntax.js'
import type { Tree } from '../source/tree.js'
import { ancestorsOf } from '../source/tree.js'
import type { Host } from './session.js'
import type { SourceFile } from './source-file.js'

/** A callback of which a call's arguments or its name say how it is run. */
export interface Region {
  readonly node: Node
  readonly kind: 'retried' | 'failing' | 'rows'
  /** For a test that is declared once for each row, the titles that its rows may have. */
  readonly title?: RegExp
}

const RETRIES = /^(waitFor|waitUntil|waitForElementToBeRemoved|poll|toPass|retry)$/
const RETRY_IN_STACK =
  /\bat .*(wait-?for|waitUntil|checkCallback|pollAgainstDeadline|toPass).*node_modules|node_modules.*[\\/]wait-?for\.\w+:/i
const WANTS_ERROR =
  /^(fails|failing|fail|todo|expectFailure|toThrow\w*|throws|rejects|assertThrows|assertRejects)$/
const DECLARES = /^(test|it|describe|suite|specify)$/

/** All the names in `a.b(…).c`, and in the members that are taken from the call, as in `expect(fn).toPass()`. */
function namesAround(call: CallExpression, tree: Tree): string[] {
  const before = (node: Node): string[] => {
    const inner =
      node.type === 'MemberExpression'
        ? node.object
        : node.type === 'CallExpression'
          ? node.callee
          : node.type === 'TaggedTemplateExpression' && node.tag
    return [...(inner ? before(inner) : []), lastName(node)]
  }
  const after = (node: Node): string[] => {
    const parent = tree.parents.get(node)
    return parent?.type === 'MemberExpression' && parent.object === node
      ? [lastName(parent), ...after(parent)]
      : []
  }
  const names = before(call.callee)
  return DECLARES.test(names[0] as string)
    ? names
    : [lastName(call.callee), ...(lastName(call.callee) === 'expect' ? after(call) : [])]
}

function isRepeated(call: CallExpression, tree: Tree): boolean {
  return [call, ...ancestorsOf(call, tree)].some(
    (node) =>
      /^(For\w*|While)Statement$/.test(node.type) ||
      (node.type === 'CallExpression' &&
        namesAround(node, tree).some((name) => /^(each|for|forEach|map)$/.test(name))),
  )
}

function titlesFrom(title: Node | undefined): RegExp {
  const texts =
    title?.type === 'StringLiteral'
      ? [title.value]
      : title?.type === 'TemplateLiteral'
        ? title.quasis.map(({ value }) => value.cooked ?? '')
        : ['', '']
  const fixed = texts.flatMap((text) => text.split(/%.|\$[\w.#$]+/))
  return new RegExp(`^${fixed.map((text) => text.replace(/\W/g, '\\$&')).join('.*')}`, 's')
}

export function regionsIn(tree: Tree): Region[] {
  return tree.survey.calls.flatMap(([call, scope]): Region[] => {
    const callbacks = call.arguments
      .map((one) => (one.type === 'Identifier' && bindingOf(one.name, scope)?.init?.[0]) || one)
      .map(unwrapped)
      .filter((node) => 'params' in node)
    if (callbacks.length === 0) return []
    const names = namesAround(call, tree)
    const isTest = DECLARES.test(names[0] as string)
    const options = isTest
      ? call.arguments.flatMap((one) => (one.type === 'ObjectExpression' ? one.properties : []))
      : []
    const flags = options
      .filter(
        (one) => one.type === 'ObjectProperty' && !(one.value.type === 'BooleanLiteral' && !one.value.value),
      )
      .map((one) => keyOf(one) ?? '')
    return callbacks.flatMap((node): Region[] => {
      if (names.some((name) => RETRIES.test(name))) return [{ node, kind: 'retried' }]
      if ([...names, ...flags].some((name) => WANTS_ERROR.test(name))) return [{ node, kind: 'failing' }]
      return /^(test|it|specify)$/.test(names[0] as string) && isRepeated(call, tree)
        ? [{ node, kind: 'rows', title: titlesFrom(call.arguments[0]) }]
        : []
    })
  })
}

/** Throws a refusal if a check is in such a place. `around` has the regions that a stack goes through. */
export function refuseDoubtfulPlace(
  stack: string,
  around: (stack: string) => Region[],
  madeAt: string,
  host: Host,
): void {
  const regions = around(stack)
  if (regions.some(({ kind }) => kind === 'retried') || RETRY_IN_STACK.test(stack))
    throw refusal(
      'the check is inside a retry, such as waitFor, where an early value is not the one that is meant. Wait first, and then check the value on a line of its own',
    )
  if (host.isMeantToFail?.() || regions.some(({ kind }) => kind === 'failing'))
    throw refusal(
      'the check is meant to fail, so the value that it meets is not the right one. Write the value by hand',
    )
  const skipped = host.skippedTitles?.() ?? []
  if (
    around(madeAt).some(
      ({ title }) => title && (skipped === 'unknown' || skipped.some((one) => title.test(one))),
    )
  )
    throw refusal(
      'the rows of a table share this call, and a filter may have left some out. Update without the filter',
    )
}

/** Whether a file is what a compiler has made of another. */
export function isBuildOutput({ file, comments }: SourceFile): boolean {
  if (comments.some(({ value }) => /^[#@] sourceMappingURL=/.test(value))) return true
  if (!/^\.[cm]?js$/.test(extname(file))) return false
  const isOutputOf = (folder: string): boolean => {
    const [, outDir] =
      /^\s*(?!\s*\/[/*]).*?"outDir"\s*:\s*"([^"]+)"/m.exec(textOnDisk(join(folder, 'tsconfig.json'))) ?? []
    const output = resolve(folder, outDir ?? 'dist')
    return (
      output !== folder &&
      (outDir !== undefined || manifestIn(folder) !== undefined) &&
      relative(output, file).split(sep)[0] !== '..'
    )
  }
  return foldersAbove(file).some(isOutputOf) || ignoredAmong([file]).has(file)
}
