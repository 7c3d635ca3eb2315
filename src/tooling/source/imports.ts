import type { Node, Statement } from '@babel/types'
import { marginAt, type TextEdit } from './edits.js'
import { originOf } from './origins.js'
import type { Scope } from './scopes.js'
import type { FileStyle } from './style.js'
import { endOf, keyName, startOf } from './syntax.js'
import type { Tree } from './tree.js'

/** A statement that loads a module, with the names in its braces. */
interface Load {
  readonly statement: Statement
  readonly module: string
  readonly names: readonly { readonly node: Node; readonly key: string | undefined; readonly local: Node }[]
  readonly hasOtherNames: boolean
}

/** A comment that is about the whole file, and has to stay at its top. */
const IS_PRAGMA =
  /@(vitest|jest|jsx|flow|ts-nocheck|ts-check|license)|^\/ *<reference|eslint(-disable|-env)?\s|copyright/i

export function loadOf(statement: Statement): Load | undefined {
  if (statement.type === 'ImportDeclaration') {
    const named =
      statement.importKind === 'type'
        ? []
        : statement.specifiers.filter((one) => one.type === 'ImportSpecifier')
    const names = named.map((node) => ({
      node,
      key: node.importKind === 'type' ? undefined : keyName(node.imported, false),
      local: node.local,
    }))
    return {
      statement,
      module: statement.source.value,
      names,
      hasOtherNames: statement.specifiers.length > names.length,
    }
  }
  const { id, init } =
    (statement.type === 'VariableDeclaration' &&
      statement.declarations.length === 1 &&
      statement.declarations[0]) ||
    {}
  const source =
    init?.type === 'CallExpression' && keyName(init.callee, false) === 'require'
      ? init.arguments[0]
      : undefined
  if (source?.type !== 'StringLiteral') return undefined
  const all = id?.type === 'ObjectPattern' ? id.properties : []
  const names = all
    .filter((one) => one.type === 'ObjectProperty')
    .map((node) => ({ node, key: keyName(node.key, node.computed), local: node.value }))
  return { statement, module: source.value, names, hasOtherNames: all.length > names.length }
}

/** Chooses the file's names for our functions, and gives the edits that import them. */
export class Imports {
  readonly #locals = new Map<string, string>()
  readonly #added: string[] = []
  readonly #loads: Load[]
  /** The loads that run before any other statement. */
  readonly #leading: Load[]

  constructor(
    readonly tree: Tree,
    readonly style: FileStyle,
    readonly module = 'flow-assert',
  ) {
    const all = tree.program.body.map(loadOf)
    this.#loads = all.filter((load) => load !== undefined)
    const firstOther = all.findIndex(
      (load) => !load || (load.statement.type === 'ImportDeclaration') === style.usesRequire,
    )
    this.#leading = this.#loads.slice(0, firstOther < 0 ? undefined : firstOther)
  }

  get #ours(): Load[] {
    return this.#loads.filter(
      (load) =>
        load.module === this.module &&
        (load.statement.type === 'ImportDeclaration' || this.#leading.includes(load)),
    )
  }

  /** The name by which code in `scope` can call `ours`. */
  nameOf(ours: string, scope: Scope): string {
    const imported = this.#ours
      .flatMap(({ names }) => names)
      .find(
        ({ key, local }) =>
          key === ours && originOf(local, scope, this.tree.survey) === `${this.module} ${ours}`,
      )
    const known = (imported && keyName(imported.local, false)) ?? this.#locals.get(ours)
    if (known) return known
    const alias = `flow${ours.replace(/^./, (letter) => letter.toUpperCase())}`
    let local = ours
    for (let tries = 1; this.tree.uses.has(local); tries++) local = tries > 1 ? alias + tries : alias
    this.#locals.set(ours, local)
    this.#added.push(local === ours ? ours : `${ours}${this.style.usesRequire ? ':' : ' as'} ${local}`)
    return local
  }

  /** `gone` has the uses of `expect` that were rewritten. */
  edits(gone: ReadonlySet<Node> = new Set()): TextEdit[] {
    const removals = this.#loads.flatMap((load) => this.#withoutUnused(load, gone))
    if (this.#added.length === 0) return removals
    const { text } = this.tree
    const { eol, quote, semicolon, usesRequire } = this.style
    const names = [...this.#added].sort()
    const last = this.#ours.find((load) => load.names.length > 0)?.names.at(-1)?.node
    if (last) {
      const margin = marginAt(text, startOf(last))
      const gap = text.endsWith(`\n${margin}`, startOf(last)) ? eol + margin : ' '
      return [
        ...removals,
        { start: endOf(last), end: endOf(last), text: names.map((name) => `,${gap}${name}`).join('') },
      ]
    }
    const padding = /\b(import|const) ?\{[\w$]/.test(text) && !/\b(import|const) \{ /.test(text) ? '' : ' '
    const [braces, source] = [`{${padding}${names.join(', ')}${padding}}`, quote + this.module + quote]
    const [start, before] = this.#placeForLine()
    const needsEnd = /^\s*[([`]/.test(text.slice(start))
    const line = `${usesRequire ? `const ${braces} = require(${source})` : `import ${braces} from ${source}`}${needsEnd ? ';' : semicolon}`
    return [...removals, { start, end: start, text: before + line + eol }]
  }

  /** Where the next line starts, unless more code follows on this one. */
  #afterLine(offset: number): number | undefined {
    const rest = /^[ \t]*(\/\/.*|\/\*.*?\*\/[ \t]*)?\r?\n/.exec(this.tree.text.slice(offset))?.[0]
    return rest === undefined ? undefined : offset + rest.length
  }

  #placeForLine(): [offset: number, before: string] {
    const { program, comments, text } = this.tree
    const next = program.body[this.#leading.length]
    const isAboutFile = (value: string, end: number): boolean =>
      (IS_PRAGMA.test(value) && !value.includes('next-line')) || /^[ \t]*\r?\n\s*\n/.test(text.slice(end))
    const heading = comments.filter(
      (one) => next && endOf(one) <= startOf(next) && isAboutFile(one.value, endOf(one)),
    )
    const above =
      this.#leading.at(-1)?.statement ?? program.directives.at(-1) ?? heading.at(-1) ?? program.interpreter
    if (!above) return [Number(text.startsWith('\ufeff')), '']
    const start = this.#afterLine(endOf(above))
    return start === undefined ? [endOf(above), this.style.eol] : [start, '']
  }

  #withoutUnused({ statement, names, hasOtherNames }: Load, gone: ReadonlySet<Node>): TextEdit[] {
    const { uses, text } = this.tree
    const index = names.findIndex(({ local }) => {
      const others = uses.get(keyName(local, false) ?? '')?.filter((use) => use !== local) ?? []
      return others.length > 0 && others.every((use) => gone.has(use))
    })
    const node = names[index]?.node
    if (!node) return []
    const cut = (start: number, end: number): TextEdit[] => [{ start, end, text: '' }]
    const after = (pattern: RegExp, offset: number): number =>
      offset + (pattern.exec(text.slice(offset))?.[0].length ?? 0)
    if (names.length === 1 && !hasOtherNames)
      return cut(startOf(statement), after(/^[ \t]*(\r?\n)?/, endOf(statement)))
    const previous = names[index - 1]?.node
    const isBare = previous && /^\s*,\s*$/.test(text.slice(endOf(previous), startOf(node)))
    return isBare ? cut(endOf(previous), endOf(node)) : cut(startOf(node), after(/^\s*,\s*/, endOf(node)))
  }
}
