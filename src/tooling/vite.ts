import { fileURLToPath } from 'node:url'
import { isUsersScript } from './loaders/scripts.js'
import type { SourceMap } from './transform/source-map.js'
import { transform } from './transform/transform.js'

interface VitePlugin {
  readonly name: string
  readonly enforce: 'pre'
  readonly apply: (config: unknown, env: { readonly mode: string }) => boolean
  readonly config: () => object
  readonly transform: (code: string, id: string) => { code: string; map: SourceMap } | undefined
}

/**
 * The setup for Vitest: a forgotten `await` fails its test, and `assert`, `refute` and `prove` show the
 * values in their expression.
 *
 * @example
 * import flowAssert from 'flow-assert/vite'
 *
 * const config = { plugins: [flowAssert()] }
 */
export default function flowAssert(): VitePlugin {
  return {
    name: 'flow-assert',
    // Before TypeScript and JSX are compiled away, so that a failure quotes the code as it was written.
    enforce: 'pre',
    // An app's build may share the configuration file.
    apply: (_config, { mode }) => mode === 'test' || Boolean(process.env.VITEST),
    config: () => ({ test: { setupFiles: [fileURLToPath(new URL('./vitest-setup.js', import.meta.url))] } }),
    transform(code, id) {
      const [file = '', query = ''] = id.split('?')
      const result = isUsersScript(file) && !/\b(raw|url)\b/.test(query) ? transform(code, file) : undefined
      return result && { code: result.code, map: result.map(file) }
    },
  }
}
