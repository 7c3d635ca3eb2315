import { readOptions, readText, wrongValue } from '../errors/arguments.js'
import { publicFunction } from '../errors/public-function.js'
import { oneLine } from '../language/text.js'
import { failure } from '../report/failure.js'
import { show } from '../report/show.js'

interface FailFields {
  /** The value that was found. */
  readonly left?: unknown
  /** What it was compared with. */
  readonly right?: unknown
  /** The source text. */
  readonly expr?: string
  readonly cause?: unknown
}

const MAX_LINES = 60

/**
 * Throws an `AssertionError`. The first line of `message` is its headline.
 *
 * @example
 * assertionFails('Not even', { left: 3 }, () => fail('Not even', { left: 3 }))
 */
export const fail: (message: string, fields?: FailFields) => never = /* @__PURE__ */ publicFunction(
  'fail(message, fields?)',
  (message, given) => {
    if (typeof message !== 'string') throw wrongValue('the message', 'a string', message)
    const fields = readOptions(given, ['left', 'right', 'expr', 'cause'], 'the fields')
    const [headline = '', ...details] = message.split('\n', MAX_LINES).map((line) => oneLine(line, 1000))
    const sides = (['left', 'right'] as const).filter((side) => side in fields)
    throw failure({
      ...fields,
      expr: readText('expr', fields.expr),
      headline,
      details: [
        ...details.map((line) => line.replace(/^ {2}/, '')),
        ...sides.map((side) => `${side}: ${show(fields[side])}`),
      ],
    })
  },
)
