import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { andThen, attempt, ignore } from '../../../language/promises.js'
import { type Compiled, leadToOriginal } from '../../instrument/compiled-maps.js'
import { transformIfNeeded } from '../../instrument/lazy.js'
import { isTypeScript, isUsersScript } from '../../source/file-names.js'
import { type Call, type Method, type Wrapped, wrap } from './wrapped-transformer.js'

interface JestTransformer {
  createTransformer(config: { readonly with: string; readonly options?: unknown }): object
}

interface Plan {
  readonly text: string
  /** Gives nothing if the text was not used. The first time, ts-jest compiles the file on disk, so it is asked twice. */
  finish(compiled: Compiled): Compiled | undefined
}

/** What we add to a file would upset a type checker, which gets the original as well. */
const UNCHECKED = '// @ts-nocheck\n'

/** Changes with this file and the transform, so that a new release does not get the old one's cached output. */
function ownVersion(): string {
  const files = [fileURLToPath(import.meta.url), fileURLToPath(new URL('./transform.cjs', import.meta.url))]
  return createHash('sha1')
    .update(files.map((file) => readFileSync(file, 'utf8')).join())
    .digest('hex')
}

/**
 * The text to compile in the place of a file, if the transform changes it. The original is then compiled too, and
 * last: errors are reported in the user's own text, and a type checker remembers that for the files that import it.
 */
function planFor(source: string, file: string): Plan | undefined {
  const transformed =
    isUsersScript(file) && !source.startsWith('#!') ? transformIfNeeded(source, file) : undefined
  if (!transformed) return undefined
  const head = isTypeScript(file) ? UNCHECKED : ''
  return {
    text: head + transformed.code,
    finish: (compiled) =>
      compiled.code.includes('flow-assert.record')
        ? leadToOriginal(compiled, source, transformed, head ? 1 : 0)
        : undefined,
  }
}

function createTransformer(config: Parameters<JestTransformer['createTransformer']>[0]): object {
  if (
    typeof config?.with !== 'string' ||
    Object.keys(config).some((key) => key !== 'with' && key !== 'options')
  )
    throw new TypeError(
      "flow-assert/jest: name the transformer to wrap, and put its own settings in `options`, as in ['flow-assert/jest', { with: 'ts-jest', options: {} }].",
    )
  const { with: name, options = {} } = config
  const version = ownVersion()
  const wrapping = wrap(name, options)
  let canInstrument = false
  const wrapped = ({ config }: Call): Wrapped => {
    const inner = wrapping.from(config.rootDir)
    canInstrument = inner.canInstrument === true
    return inner
  }
  const passedOn = (call: Call): Call => ({
    ...call,
    instrument: call.instrument && canInstrument,
    transformerConfig: options,
  })
  /** Stays sync if `method` is. */
  function compileWith(method: Method<unknown>, source: string, file: string, call: Call): unknown {
    const compile = (text: string): unknown => method.call(wrapped(call), text, file, passedOn(call))
    // A transformer that adds coverage itself would count our code. Where Jest adds it, it follows our source map.
    const plan = passedOn(call).instrument ? undefined : planFor(source, file)
    const tryPlan = (): unknown =>
      plan &&
      attempt(
        () => compile(plan.text),
        (result) => plan.finish(result as Compiled),
        ignore,
      )
    const planned = andThen(tryPlan(), (first) => first ?? tryPlan())
    return andThen(planned, (compiled) => andThen(compile(source), (plain) => compiled ?? plain))
  }

  const transformer = {
    get canInstrument(): boolean {
      return canInstrument
    },
    getCacheKey(source: string, file: string, call: Call): string {
      const key = wrapped(call).getCacheKey?.(source, file, passedOn(call)) ?? [
        source,
        file,
        call.configString,
      ]
      return createHash('sha1')
        .update(JSON.stringify([key, version, config, call.instrument]))
        .digest('hex')
    },
    process(source: string, file: string, call: Call): unknown {
      const method = wrapped(call).process
      if (method) return compileWith(method, source, file, call)
      throw new TypeError(`flow-assert/jest: ${name} has no \`process\`, which a required file needs.`)
    },
    async processAsync(source: string, file: string, call: Call): Promise<unknown> {
      const inner = wrapped(call)
      return compileWith((inner.processAsync ?? inner.process) as Method<unknown>, source, file, call)
    },
  }
  return wrapping.ready?.then(() => transformer) ?? transformer
}

/**
 * A Jest transformer that wraps another, such as `ts-jest` or `@swc/jest`, so that `assert`, `refute`, `ensure` and
 * `prove` show the values in their expression.
 *
 * @example
 * const jestConfig = { transform: { '\\.tsx?$': ['flow-assert/jest', { with: 'ts-jest' }] } }
 */
const transformer: JestTransformer = { createTransformer }

export default transformer
