import { eolOf } from '../files/edits.js'
import { isTypeScript } from '../loaders/scripts.js'
import type { Tree } from './tree.js'
import { endOf, startOf } from './tree.js'

export interface FileStyle {
  readonly quote: string
  readonly semicolon: string
  readonly eol: string
  readonly isTyped: boolean
  readonly usesRequire: boolean
}

function usesRequire({ program, uses }: Tree, file: string, isInModulePackage: () => boolean): boolean {
  if (program.body.some(({ type }) => /^(Import|Export)/.test(type))) return false
  if (/\.(c[jt]s)$/.test(file)) return true
  if (/\.(mjs|m?tsx?)$/.test(file) || program.sourceType === 'module') return false
  return uses.has('require') || program.directives.length > 0 || !isInModulePackage()
}

export function styleOf(tree: Tree, file: string, isInModulePackage: () => boolean): FileStyle {
  const { text, parents } = tree
  let [double, single, closed, open] = [0, 0, 0, 0]
  for (const [node, parent] of parents) {
    if (node.type === 'StringLiteral' && parent.type !== 'JSXAttribute')
      text[startOf(node)] === '"' ? double++ : single++
    if (/^(ExpressionStatement|ImportDeclaration)$/.test(node.type))
      text[endOf(node) - 1] === ';' ? closed++ : open++
  }
  return {
    quote: double > single ? '"' : "'",
    semicolon: closed > open ? ';' : '',
    eol: eolOf(text),
    isTyped: isTypeScript(file),
    usesRequire: usesRequire(tree, file, isInModulePackage),
  }
}
