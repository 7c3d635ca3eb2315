import type { Style } from '../../recording/print.js'
import { eolOf } from './edits.js'
import { isTypeScript } from './file-names.js'
import { endOf, startOf } from './syntax.js'
import type { Tree } from './tree.js'

export interface FileStyle extends Omit<Style, 'hides' | 'nameOf'> {
  readonly semicolon: string
  readonly usesRequire: boolean
}

function usesRequire({ program, uses }: Tree, file: string, isInModulePackage: () => boolean): boolean {
  if (program.body.some(({ type }) => /^(Import|Export)/.test(type))) return false
  if (/\.(c[jt]s)$/.test(file)) return true
  if (/\.(mjs|m?tsx?)$/.test(file) || program.sourceType === 'module') return false
  return uses.has('require') || program.directives.length > 0 || !isInModulePackage()
}

function indentOf(text: string): string {
  const [, outer = '', inner] = /^([ \t]*)\S.*[{[(]\r?\n\1([ \t]+)\S/m.exec(text) ?? []
  return inner ?? (outer || '  ')
}

export function styleOf(tree: Tree, file: string, isInModulePackage: () => boolean): FileStyle {
  const { text, parents } = tree
  let [double, single, closed, open] = [0, 0, 0, 0]
  for (const [node, parent] of parents) {
    // A formatter may choose the other mark for a text that has quotes in it.
    if (node.type === 'StringLiteral' && parent.type !== 'JSXAttribute' && !/['"]/.test(node.value))
      text[startOf(node)] === '"' ? double++ : single++
    if (/^(ExpressionStatement|ImportDeclaration)$/.test(node.type))
      text[endOf(node) - 1] === ';' ? closed++ : open++
  }
  return {
    quote: double > single ? '"' : "'",
    semicolon: closed > open ? ';' : '',
    indent: indentOf(text),
    eol: eolOf(text),
    isTyped: isTypeScript(file),
    usesRequire: usesRequire(tree, file, isInModulePackage),
  }
}
