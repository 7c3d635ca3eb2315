// Builds `dist`, unless it is up to date.
import { execFile } from 'node:child_process'
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { promisify } from 'node:util'
import { PLUGINS } from './plugins.js'
import { unlessFresh } from './unless-fresh.js'

const library = {
  index: 'src/index.ts',
  pipe: 'src/flow/generated/steps.ts',
  vitest: 'src/prove/vitest.ts',
  node: 'src/prove/node.ts',
  globals: 'src/prove/globals.ts',
}

const dom = { dom: 'src/dom/index.ts' }

const tooling = {
  register: 'src/tooling/runners/register.ts',
  setup: 'src/tooling/runners/jest/setup.ts',
}

/** Files that the tooling loads by their path. */
const loadedByPath = {
  'vitest-setup': 'src/tooling/runners/vitest/setup.ts',
  'vitest-projects': 'src/tooling/runners/vitest/projects.ts',
  'run-prettier': 'src/tooling/source/run-prettier.ts',
  'import-hooks': 'src/tooling/instrument/loaders/import-hooks.ts',
}

/**
 * Makes the main entry the one chunk that the others share, so they may use only its public exports.
 * With separate chunks, importing the package took half as long again. The parser, too, is shipped once.
 */
const shareChunks = {
  name: 'share-chunks',
  setup(build) {
    const main = {
      path: build.initialOptions.format === 'cjs' ? './index.cjs' : './index.js',
      external: true,
    }
    const others = Object.values(library).filter((file) => file !== library.index)
    build.onResolve({ filter: /^\./ }, ({ importer, path }) => {
      const from = importer.replaceAll('\\', '/')
      if (others.some((file) => from.endsWith(file))) return main
      if (!/\/src\/(tooling|dom)\//.test(from)) return undefined
      if (path === './peer.js' && build.initialOptions.format === 'cjs')
        return { path: resolve('src/dom/peer-required.ts') }
      if (path.endsWith('../index.js')) return main
      return path.endsWith('/parse.js') ? { path: './parser.cjs', external: true } : undefined
    })
  },
}

const common = {
  format: ['esm', 'cjs'],
  target: 'es2022',
  splitting: false,
  config: false,
  external: ['@jest/globals'],
  silent: true,
  esbuildPlugins: [shareChunks],
  // `node:test` has no name without its prefix.
  removeNodeProtocol: false,
}

const BUILDS = [
  { entry: { ...library, ...dom } },
  { entry: tooling, shims: true },
  // `require` gives the plugin itself, as configuration files expect.
  {
    entry: PLUGINS,
    shims: true,
    footer: ({ format }) => ({ js: format === 'cjs' ? 'module.exports = module.exports.default;' : '' }),
  },
  { entry: loadedByPath, format: 'esm' },
  {
    entry: {
      parser: 'src/tooling/source/parse.ts',
      transform: 'src/tooling/instrument/transform.ts',
      writer: 'src/tooling/update/writer.ts',
      cli: 'src/tooling/commands/cli.ts',
    },
    shims: true,
    format: 'cjs',
  },
]

/** Types are the slow part. The compiler writes them once, unchecked, and the bundler only joins them. */
async function buildTypes(build) {
  const folder = 'dist/declarations'
  const flags = [
    '--noEmit',
    'false',
    '--noCheck',
    '--declaration',
    '--emitDeclarationOnly',
    '--rootDir',
    'src',
  ]
  await promisify(execFile)(process.execPath, [
    'node_modules/typescript/bin/tsc',
    ...flags,
    '--outDir',
    folder,
  ])
  const entries = Object.entries({ ...library, ...dom, ...tooling, ...PLUGINS }).map(([name, file]) => [
    name,
    file.replace(/^src(.*)ts$/, `${folder}$1d.ts`),
  ])
  await build({ ...common, entry: Object.fromEntries(entries), format: 'esm', dts: { only: true } })
  rmSync(folder, { recursive: true })
}

/** Only the type of a typed emitter needs Node's types, and a user's project may not have them. */
function makeNodeTypesOptional() {
  for (const name of readdirSync('dist').filter((file) => file.endsWith('.d.ts'))) {
    const types = readFileSync(`dist/${name}`, 'utf8')
    writeFileSync(`dist/${name}`, types.replace(/^import .* from 'node:events';$/m, '// @ts-ignore\n$&'))
  }
}

function copyTypesForRequire() {
  for (const name of readdirSync('dist').filter((file) => file.endsWith('.d.ts'))) {
    const types = readFileSync(`dist/${name}`, 'utf8')
      .replace(/^((?:import|export) .*'\.\/[^']+)\.js';$/gm, "$1.cjs';")
      .replace(/^export \{ (\w+) as default \};$/m, 'export = $1;')
    writeFileSync(`dist/${name.replace(/ts$/, 'cts')}`, types)
  }
}

const TOUCHED = [
  'src',
  'dist',
  'scripts/build.js',
  'scripts/plugins.js',
  'tsconfig.json',
  'package.json',
  'package-lock.json',
]

await unlessFresh('node_modules/.cache/built', TOUCHED, async () => {
  const { build } = await import('tsup')
  rmSync('dist', { recursive: true, force: true })
  await Promise.all([buildTypes(build), ...BUILDS.map((options) => build({ ...common, ...options }))])
  makeNodeTypesOptional()
  copyTypesForRequire()
})
