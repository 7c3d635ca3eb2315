import fs from 'node:fs/promises'
import { syncBuiltinESMExports } from 'node:module'
import { fileURLToPath } from 'node:url'
import { loadTransformed } from './load.js'

interface Context {
  readonly format?: string | null | undefined
  readonly conditions?: Iterable<string>
  readonly source?: string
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
  // The require hook has these. Given their text here, Node would load them with a lesser `require`.
  const isCommonJs = context.format === 'commonjs' || [...(context.conditions ?? [])].includes('require')
  const loaded = url.startsWith('file:') && !isCommonJs ? loadTransformed(fileURLToPath(url)) : undefined
  if (!loaded) return [context, (result) => result]
  return [
    { ...context, source: loaded.code },
    (result) => (String(result.source) === loaded.original ? { ...result, source: loaded.code } : result),
  ]
}

/** For `module.registerHooks`. */
export function loadSync(url: string, context: Context, nextLoad: Next<Result>): Result {
  const [passed, finish] = prepare(url, context)
  return finish(nextLoad(url, passed))
}

let ownReads: Map<string, string | undefined> | undefined

/** tsx reads a .cts file itself. These hooks have a thread of their own, so no user's read is changed. */
function answerOwnReads(): Map<string, string | undefined> {
  const texts = new Map<string, string | undefined>()
  const { readFile } = fs
  fs.readFile = (async (path, options) =>
    (options && texts.get(String(path))) || readFile(path, options)) as typeof readFile
  syncBuiltinESMExports()
  return texts
}

/** For `module.register`, which older Nodes have instead. */
export async function load(url: string, context: Context, nextLoad: Next<Promise<Result>>): Promise<Result> {
  const [passed, finish] = prepare(url, context)
  if (url.startsWith('file:') && url.endsWith('.cts')) {
    ownReads ??= answerOwnReads()
    ownReads.set(url, loadTransformed(fileURLToPath(url))?.code)
  }
  return finish(await nextLoad(url, passed))
}
