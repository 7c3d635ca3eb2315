import { type ParserPlugin, parse } from '@babel/parser'
import type { File } from '@babel/types'
import { isTypeScript } from './file-names.js'

/** The dialects that a file may be in, likeliest first. */
function dialectsOf(file: string): ParserPlugin[][] {
  const isTyped = isTypeScript(file)
  // In a .ts file, `<T>value` is a cast.
  const base: ParserPlugin[] = !isTyped
    ? ['jsx']
    : file.endsWith('x')
      ? ['typescript', 'jsx']
      : ['typescript']
  return [
    [...base, 'decorators', 'decoratorAutoAccessors', 'deprecatedImportAssert'],
    [
      ...base,
      'decorators-legacy',
      'decoratorAutoAccessors',
      'deprecatedImportAssert',
      'deferredImportEvaluation',
      ...(isTyped ? [] : (['flow'] as const)),
    ],
  ]
}

/** Gives nothing for a file with a syntax error, which its runner reports better than we could. */

export function parseFile(code: string, file: string, onError?: (error: unknown) => void): File | undefined {
  const dialects = dialectsOf(file)
  // TypeScript runs much that only its checker objects to, such as a name that is declared twice.
  const lenient = isTypeScript(file) ? dialects : []
  for (const [index, plugins] of [...dialects, ...lenient].entries()) {
    try {
      return parse(code, {
        plugins,
        errorRecovery: index >= dialects.length,
        sourceType: 'unambiguous',
        allowReturnOutsideFunction: true,
        allowUndeclaredExports: true,
        attachComment: false,
        // So that the range of an argument takes in its brackets.
        createParenthesizedExpressions: true,
      })
    } catch (error) {
      onError?.(error)
    }
  }
  return undefined
}
