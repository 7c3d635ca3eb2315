import { fileURLToPath } from 'node:url'
import { loadTransformed } from './files.js'

interface Context {
  readonly format?: string | null | undefined
  readonly conditions?: Iterable<string>
}

interface Result {
  readonly format?: string | null | undefined
  readonly source?: unknown
}

type Next<Outcome> = (url: string, context: Context) => Outcome

/**
 * The text goes down the chain, where Node's own loader takes it in place of the file. So a compiler such as
 * tsx gets our text, whichever of us was registered first, and we get the text as its author wrote it.
 */
function prepare(url: string, context: Context): [Context, (result: Result) => Result] {
  const isCommonJs =
    context.format?.startsWith('commonjs') || [...(context.conditions ?? [])].includes('require')
  const loaded = url.startsWith('file:') && !isCommonJs ? loadTransformed(fileURLToPath(url)) : undefined
  if (!loaded) return [context, (result) => result]
  return [
    { ...context, source: loaded.code } as Context,
    (result) => (String(result.source) === loaded.original ? { ...result, source: loaded.code } : result),
  ]
}

/** For `module.registerHooks`. */
export function loadSync(url: string, context: Context, nextLoad: Next<Result>): Result {
  const [passed, finish] = prepare(url, context)
  return finish(nextLoad(url, passed))
}

/** For `module.register`, which older Nodes have instead. */
export async function load(url: string, context: Context, nextLoad: Next<Promise<Result>>): Promise<Result> {
  const [passed, finish] = prepare(url, context)
  return finish(await nextLoad(url, passed))
}
