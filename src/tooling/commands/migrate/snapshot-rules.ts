import { printCode } from '../../../recording/print.js'
import type { Code as Written } from '../../../recording/protocol.js'
import { bindingOf } from '../../source/scopes.js'
import type { Code } from './code.js'
import { call, leave } from './code.js'
import { readSnapshot } from './read-snapshot.js'
import type { Expectation, Rule } from './rules.js'
import { textOf } from './shapes.js'

export const RECORD_ANEW = 'Write assertEq(value, recorded()) in its place, and run `flow-assert record`'

function valueIn({ args, not, runner }: Expectation): Written {
  const [snapshot, more] = args
  const text = snapshot && !more && !not && /Literal$/.test(snapshot.node.type) ? textOf(snapshot) : undefined
  if (text === undefined) leave('its snapshot is not just one text', RECORD_ANEW)
  // Before Jest 29, a string in a snapshot had escapes.
  if (runner !== 'vitest' && /\\["\\]/.test(text))
    leave('the backslashes in its snapshot may be escapes', RECORD_ANEW)
  try {
    return (
      readSnapshot(text) ??
      leave(
        'its snapshot does not say what the value is, as for a DOM node, a symbol or a cycle',
        RECORD_ANEW,
      )
    )
  } catch (error) {
    if (error instanceof RangeError)
      leave('its snapshot is too long', 'Keep it, or record a part of the value')
    throw error
  }
}

function recordedCode(value: Written, { style, margin, args }: Expectation): Code {
  const hides = (name: string): boolean => bindingOf(name, args[0]?.scope) !== undefined
  // The printer escapes this character in any text, so it can set our names apart.
  const text = printCode(
    value,
    { ...style, hides, nameOf: (name) => `\0${name}\0` },
    margin,
    margin.length + 30,
  )
  return call(
    'recorded',
    text.split('\0').map((piece, at) => (at % 2 ? { ours: piece } : piece)),
  )
}

/** Jest's snapshot of an error is its message, and Vitest's has its name too. */
export function errorSnapshot(name: string): Rule {
  return (given) => {
    const value = valueIn(given)
    const pattern =
      typeof value === 'object' && 'callee' in value && value.callee === 'matching'
        ? value.args[0]
        : Object(value).text !== undefined && value
    return {
      name,
      args: [
        given.subject,
        recordedCode(pattern || leave('its snapshot is of no error', RECORD_ANEW), given),
      ],
    }
  }
}

export function snapshotRuleFor(matcher: string): Rule | undefined {
  if (matcher === 'toThrowErrorMatchingInlineSnapshot') return errorSnapshot('assertThrows')
  if (matcher !== 'toMatchInlineSnapshot') return undefined
  return (given) => ({ name: 'assertEq', args: [given.subject, recordedCode(valueIn(given), given)] })
}
