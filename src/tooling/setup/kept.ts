// A promise cannot tell whether it was stored or dropped. The source of the line that made it can.

/** Only a frame with a name has its place in brackets. A path may have some too. */
const FRAME =
  /^\s*(?:at (?:async )?(?:(?![/\\]|\w+:[/\\]).*? \()?|[^@\s]*@)(?:file:\/\/)?((?:[A-Za-z]:)?[\\/].*?)(?:\?[^:/\\]*)?:(\d+):(\d+)\)?$/
const STORES =
  /(?:\b(const|let|var)\s+)?([\w$]+)\]?\s*(?::[^=]+)?(?<![=!<>])(?:\?\?)?=(?![=>])(?!\s*await\b)|\.(?:push|unshift|add|set)\(/
const NEXT_TEST = /\b(?:test|it)(?:\.\w+)*\(\s*['"`]/
const MAX_FRAMES = 3

function linesOf(file: string): string[] {
  try {
    return globalThis.process
      .getBuiltinModule('node:fs')
      .readFileSync(file.replace(/^\/(?=[A-Za-z]:)/, ''), 'utf8')
      .split('\n')
  } catch {
    // A browser has no files, and neither has code that was evaluated.
    return []
  }
}

function storesResult(frame: string): boolean {
  const [, file = '', line, column] = FRAME.exec(frame) ?? []
  const [own = '', ...later] = linesOf(frame.includes('file://') ? decodeURIComponent(file) : file).slice(
    Number(line) - 1,
  )
  const statement = own.slice(0, Number(column) - 1).replace(/^.*(?:[{;]|=>)/, '')
  const [stores, isDeclared, name] = STORES.exec(statement) ?? []
  if (!stores || !isDeclared) return stores !== undefined
  const [rest = ''] = [own.slice(Number(column)), ...later].join('\n').split(NEXT_TEST, 1)
  return rest.split(/[^\w$]+/).includes(name as string)
}

/** Whether a wait was stored where later code can await it, as an `afterAll` hook may. */
export function isKept(stack: unknown): boolean {
  const frames = String(stack)
    .split('\n')
    .filter((frame) => FRAME.test(frame) && !/node_modules|\bnode:/.test(frame))
  return frames.slice(0, MAX_FRAMES).some(storesResult)
}
