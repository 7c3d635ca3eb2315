// A stack gives the line of a call, and is wrong if some compiler has moved lines and made no source map. So the
// call's ordinal in the code that runs has to agree with its ordinal in the file.

import type { Frame } from '../../language/frames.js'
import { transformIfNeeded } from '../instrument/lazy.js'
import { offsetMapper } from '../instrument/positions.js'
import { lineStarts } from '../source/edits.js'
import { endOf, startOf } from '../source/syntax.js'
import type { CompiledPlace } from './site.js'
import type { FoundCall, SourceFile } from './source-file.js'
import { sourceFileOf } from './source-file.js'

/** Gives the function that turns a frame into the offsets that it may mean. */
export function offsetFinder({ text, file, starts }: SourceFile): (frame: Frame) => number[] {
  const countings = /[\u2028\u2029]|\r(?!\n)/.test(text) ? [lineStarts(text), starts] : [starts]
  const { insertions = [] } = transformIfNeeded(text, file) ?? {}
  return ({ line, column }) =>
    countings.flatMap((all) => {
      const [lineStart = Number.NaN, lineEnd = Infinity] = [all[line - 1], all[line]]
      const offset = lineStart + column - 1
      // Where no source map corrects it, a column also counts what the setup has added to the line.
      const own = insertions.filter(({ at }) => at >= lineStart && at < lineEnd)
      // Some loaders take a byte order mark away before they count.
      return [
        offset,
        offsetMapper(own)(offset),
        offset + Number(line === 1 && text.startsWith('\ufeff')),
      ].filter((at) => at < lineEnd)
    })
}

export function callsAt({ calls }: SourceFile, offsets: readonly number[]): FoundCall[] {
  return calls.filter(({ node }) =>
    offsets.some((at) => at >= startOf(node) && at <= (node.arguments[0]?.start ?? endOf(node) - 1)),
  )
}

/**
 * Engines end a line at U+2028 and U+2029, and Vite's source maps do not. So a frame says nothing about the calls
 * after one, and only their ordinals can tell them apart.
 */
export function callsPastSeparator({ calls, text }: SourceFile): FoundCall[] {
  const first = text.search(/[\u2028\u2029]/)
  return first < 0 ? [] : calls.filter(({ node }) => startOf(node) > first)
}

/** The text of a script as the engine has it. Only the debugger knows that. */
function scriptText(hash: string): string | undefined {
  const session = new (process.getBuiltinModule('node:inspector').Session)()
  let [scriptId, text]: (string | undefined)[] = []
  session.connect()
  try {
    session.on('Debugger.scriptParsed', ({ params }) => {
      if (params.hash === hash) scriptId = params.scriptId
    })
    // A session with its own thread is answered at once.
    session.post('Debugger.enable')
    if (scriptId)
      session.post('Debugger.getScriptSource', { scriptId }, (_, result) => {
        text = result?.scriptSource
      })
    return text
  } finally {
    session.disconnect()
  }
}

export function compiledFile({ scriptHash }: CompiledPlace): SourceFile | undefined {
  try {
    const text = scriptText(scriptHash)
    return text === undefined ? undefined : sourceFileOf(text, 'compiled.js')
  } catch {
    // A Node may have no inspector, or not permit it.
    return undefined
  }
}
