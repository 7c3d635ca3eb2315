import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import type { Compiled } from '../../instrument/compiled-maps.js'

export interface Call {
  readonly config: { readonly rootDir: string }
  readonly configString: string
  readonly instrument: boolean
  readonly transformerConfig?: unknown
}

export type Method<Result> = (source: string, file: string, call: Call) => Result

/** The Jest transformer that ours wraps. */
export interface Wrapped {
  readonly canInstrument?: boolean
  readonly process?: Method<Compiled>
  readonly processAsync?: Method<Promise<Compiled>>
  readonly getCacheKey?: Method<string>
}

export interface Wrapping {
  /** Settles when a transformer that is made asynchronously is there. */
  readonly ready: Promise<unknown> | undefined
  from(rootDir: string): Wrapped
}

function pathOf(name: string, rootDir: string): string {
  return createRequire(join(rootDir, 'package.json')).resolve(name.replace('<rootDir>', rootDir))
}

/** Jest names its root only with the first file, which is too late to wait. It is mostly this folder or one above. */
function likelyPathOf(name: string, folder = process.cwd()): string | undefined {
  try {
    return pathOf(name, folder)
  } catch {
    return dirname(folder) === folder ? undefined : likelyPathOf(name, dirname(folder))
  }
}

export function wrap(name: string, options: unknown): Wrapping {
  const made = new Map<string, Wrapped | Promise<Wrapped>>()
  function make(path: string): Wrapped | Promise<Wrapped> {
    const exported = createRequire(path)(path)
    const module = exported.default ?? exported
    const transformer = made.get(path) ?? module.createTransformer?.(options) ?? module
    made.set(path, transformer)
    return transformer
  }
  const likely = likelyPathOf(name)
  const early = likely && make(likely)
  let chosen: Wrapped | Promise<Wrapped> | undefined
  return {
    ready: early && 'then' in early ? early.then((transformer) => made.set(likely, transformer)) : undefined,
    from(rootDir) {
      chosen ??= make(pathOf(name, rootDir))
      if (!('then' in chosen)) return chosen
      throw new TypeError(
        `flow-assert/jest: ${name} is made asynchronously, and was not found in time. Give its absolute path in \`with\`.`,
      )
    },
  }
}
