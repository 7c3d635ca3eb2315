import { fileURLToPath } from 'node:url'
import { transformIfNeeded } from '../../instrument/lazy.js'
import type { SourceMap } from '../../instrument/source-map.js'
import { isUsersScript } from '../../source/file-names.js'
import { addSetup, type Project, SETUP_FILE } from './projects.js'
import { writeAtEndOfRun } from './reporter.js'

interface VitePlugin {
  readonly name: string
  readonly enforce: 'pre'
  readonly apply: (config: unknown, env: { readonly mode: string }) => boolean
  readonly config: (config: object) => object
  readonly configureVitest: (context: { readonly project: unknown; readonly vitest: unknown }) => void
  readonly transform: (code: string, id: string) => { code: string; map: SourceMap } | undefined
}

/** For a project that is written in place, and may not inherit the root's plugins. Having it twice does no harm. */
function addPlugin(project: { plugins?: unknown[] }): void {
  const isListed = project.plugins?.some(
    (plugin) => (plugin as VitePlugin | undefined)?.name === 'flow-assert',
  )
  if (!isListed) project.plugins = [...(project.plugins ?? []), flowAssert()]
}

/**
 * The setup for Vitest: a forgotten `await` fails its test, and `assert`, `refute`, `ensure` and `prove` show the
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
    config(config) {
      const { projects, workspace } =
        (config as { test?: { projects?: unknown; workspace?: unknown } }).test ?? {}
      const listed = projects ?? workspace
      for (const project of Array.isArray(listed) ? listed : []) {
        if (typeof project === 'object' && project && project.extends === undefined && !('then' in project))
          addPlugin(project)
      }
      const globalSetup = [fileURLToPath(new URL('./vitest-projects.js', import.meta.url))]
      return { test: { setupFiles: [SETUP_FILE], ...(listed !== undefined && { globalSetup }) } }
    },
    configureVitest({ project, vitest }) {
      addSetup(project as Project)
      writeAtEndOfRun(vitest as never)
    },
    transform(code, id) {
      const [file = '', query = ''] = id.split('?')
      const result =
        isUsersScript(file) && !/\b(raw|url)\b/.test(query) ? transformIfNeeded(code, file) : undefined
      return result && { code: result.code, map: result.map(file) }
    },
  }
}
