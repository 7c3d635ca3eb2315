// A promise cannot tell whether it was stored or dropped. The source of the line that made it can.

import { type Frame, framesIn, isInProject, pathOfFrame } from '../../language/frames.js'

const STORES =
  /(?:\b(const|let|var)\s+)?([\w$]+)\]?\s*(?::[^=]+)?(?<![=!<>])(?:\?\?)?=(?![=>])(?!\s*await\b)|\.(?:push|unshift|add|set)\(/
const NEXT_TEST = /\b(?:test|it)(?:\.\w+)*\(\s*['"`]/
const MAX_FRAMES = 3

function textOf(frame: Frame): string {
  try {
    return globalThis.process.getBuiltinModule('node:fs').readFileSync(pathOfFrame(frame), 'utf8')
  } catch {
    // A browser has no files, and neither has code that was evaluated.
    return ''
  }
}

function storesResult(frame: Frame): boolean {
  const [own = '', ...later] = textOf(frame)
    .split('\n')
    .slice(frame.line - 1)
  const statement = own.slice(0, frame.column - 1).replace(/^.*(?:[{;]|=>)/, '')
  const [stores, isDeclared, name] = STORES.exec(statement) ?? []
  if (!stores || !isDeclared) return stores !== undefined
  const [rest = ''] = [own.slice(frame.column), ...later].join('\n').split(NEXT_TEST, 1)
  return rest.split(/[^\w$]+/).includes(name as string)
}

/** Whether a wait was stored where later code can await it, as an `afterAll` hook may. */
export function isKept(stack: unknown): boolean {
  return framesIn(stack).filter(isInProject).slice(0, MAX_FRAMES).some(storesResult)
}
