import { transformIfNeeded } from '../lazy.js'
import { restorePositions } from '../positions.js'

interface ParserOptions {
  readonly sourceFileName?: string
  readonly sourceFilename?: string
}

interface BabelPlugin {
  readonly name: string
  parserOverride(
    code: string,
    options: ParserOptions,
    parse: (code: string, options: ParserOptions) => object,
  ): object | undefined
}

/**
 * The Babel plugin, for Jest: `assert`, `refute`, `ensure` and `prove` show the values in their expression.
 *
 * @example
 * const babelConfig = { plugins: ['flow-assert/babel'] }
 */
export default function flowAssert(): BabelPlugin {
  return {
    name: 'flow-assert',
    parserOverride(code, options, parse) {
      const result = transformIfNeeded(code, options.sourceFileName ?? options.sourceFilename ?? '')
      if (!result) return undefined
      let tree: object
      try {
        tree = parse(result.code, options)
      } catch {
        // Babel parses the file itself then, and reports the error in the user's own text.
        return undefined
      }
      restorePositions(tree, result)
      return tree
    },
  }
}
