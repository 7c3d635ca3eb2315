// The little that the rules need of ESLint and ESTree, so that the package's types need neither.

export interface SyntaxNode {
  readonly type: string
  readonly parent?: SyntaxNode | null
  readonly name?: string
  readonly value?: unknown
  readonly async?: boolean
  readonly computed?: boolean
  readonly operator?: string
  readonly arguments?: readonly SyntaxNode[]
  readonly properties?: readonly SyntaxNode[]
  readonly params?: readonly SyntaxNode[]
  readonly expressions?: readonly SyntaxNode[]
  readonly argument?: SyntaxNode | null
  readonly alternate?: SyntaxNode | null
  readonly body?: SyntaxNode
  readonly callee?: SyntaxNode
  readonly consequent?: SyntaxNode
  readonly expression?: SyntaxNode
  readonly id?: SyntaxNode | null
  readonly imported?: SyntaxNode
  readonly init?: SyntaxNode | null
  readonly key?: SyntaxNode
  readonly moduleReference?: SyntaxNode
  readonly object?: SyntaxNode
  readonly property?: SyntaxNode
  readonly right?: SyntaxNode
  readonly source?: SyntaxNode
}

export interface Variable {
  readonly defs: readonly { readonly type: string; readonly name: SyntaxNode; readonly node: SyntaxNode }[]
  readonly references: readonly { readonly init?: boolean; isWrite(): boolean }[]
}

export interface LintScope {
  readonly upper: LintScope | null
  readonly set: ReadonlyMap<string, Variable>
}

export interface Fixer {
  insertTextBefore(node: SyntaxNode, text: string): unknown
}

export interface RuleContext {
  readonly sourceCode: { getScope(node: SyntaxNode): LintScope; getText(node?: SyntaxNode): string }
  report(problem: {
    node: SyntaxNode
    messageId: string
    data: Record<string, string>
    fix?: (fixer: Fixer) => unknown
  }): void
}

export interface LintRule {
  readonly meta: {
    readonly type: 'problem'
    readonly docs: { readonly description: string }
    readonly messages: Record<string, string>
    readonly schema: []
    readonly fixable?: 'code'
  }
  create(context: unknown): Record<string, (node: unknown) => void>
}
