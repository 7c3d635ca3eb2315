import { meantFor } from '../compare/blindness.js'
import type { Matcher } from '../compare/create-matcher.js'
import { structuralMatcher } from '../compare/create-matcher.js'
import { surelyAgree } from '../compare/judge.js'
import type { MatcherDefinition } from '../compare/matcher-protocol.js'
import { definitionOfMatcher } from '../compare/matcher-protocol.js'
import { wrongValue } from '../errors/arguments.js'
import { misuse } from '../errors/claim.js'
import { publicFunction } from '../errors/public-function.js'
import type { Hole } from '../language/text-blocks.js'
import { fillHoles, holesOfLine, joinBlock, linesOfBlock, textsOfBlock } from '../language/text-blocks.js'
import { isIsoTime, isNumberText, isUuid } from '../language/text-kinds.js'
import { EQUAL } from '../rules/scope.js'
import { isRegExp } from '../values/classes.js'
import { isMatcher } from '../values/marks/matchers.js'
import { textFor } from '../values/shown.js'
import { varyingKindOf } from './varying.js'

/** No UUID, time or number is written with more characters. */
const LONGEST_WORD = 100

function regexHole({ source, flags }: RegExp): Hole {
  const kept = flags.replace(/[gym]/g, '')
  const [whole, start] = [new RegExp(`^(?:${source})$`, kept), new RegExp(source, `${kept}y`)]
  // An anchor or a look to one side means another thing in the middle of a text.
  const looksAround = /(?<!\[)\^|\$|\\[bB]|\(\?<?[=!]/.test(source)
  const mayStart = (text: string, at: number): boolean => {
    start.lastIndex = at
    return looksAround || start.test(text)
  }
  return { accepts: (text) => whole.test(text), mayStart }
}

/** What a value in a block's hole takes. A matcher is shown a text of digits as a number too. */
export function holeFor(value: unknown): Hole {
  if (isRegExp(value)) return regexHole(value)
  if (!isMatcher(value)) return { accepts: (text) => text === String(value), longest: String(value).length }
  const { sample } = definitionOfMatcher(value) ?? {}
  const kind = varyingKindOf(sample)
  if (kind === 'a text') return { accepts: (text) => text !== '', isOneLine: !String(sample).includes('\n') }
  if (kind) {
    const accepts =
      kind === 'a UUID' ? isUuid : kind === 'a number' || kind === 'a bigint' ? isNumberText : isIsoTime
    return { accepts, longest: LONGEST_WORD }
  }
  const passes = (form: unknown): boolean => surelyAgree(form, value, EQUAL, Infinity)
  return { accepts: (text) => (isNumberText(text) && passes(Number(text))) || passes(text) }
}

/** The block as a text to show beside `text`: each line as it is there if it matches, and otherwise with its holes. */
function nearestText(text: string, texts: readonly string[], values: readonly unknown[]): string {
  const lines = text.split('\n')
  const shown = linesOfBlock(texts).map((line, index) => {
    const own = holesOfLine(line, values)
    const holes = own.map(holeFor)
    const near = [lines[index] ?? '', ...lines.slice(Math.max(0, index - 20), index + 20)]
    const match = own.length > 0 ? near.find((one) => fillHoles(one, line.texts, holes)) : undefined
    return (
      match ??
      joinBlock(
        line.texts,
        own.map((value) => `\${${String(value)}}`),
      )
    )
  })
  return shown.join('\n')
}

/** A text, or a matcher if any of the values is a regex or a matcher. */
export function blockOf(given: readonly string[], all: readonly unknown[]): string | Matcher {
  const [texts, values] = [[given[0] as string], [] as unknown[]]
  for (const [index, value] of all.entries()) {
    const isHole = isRegExp(value) || isMatcher(value)
    if (isHole) values.push(value)
    texts.push((isHole ? '' : `${texts.pop()}${value}`) + given[index + 1])
  }
  if (values.length === 0) return texts[0] as string
  const holes = values.map(holeFor)
  const check: MatcherDefinition['check'] = (walk, actual, scope, trail) => {
    const text = textFor(actual, scope.modes.asRecorded)
    if (text === undefined) return walk.differ({ note: 'expected a text' }, actual, matcher, scope, trail)
    const taken = fillHoles(text, texts, holes)
    if (!taken)
      return walk.explaining && walk.differ('value', text, nearestText(text, texts, values), scope, trail)
    for (const [index, value] of values.entries())
      if (isMatcher(value)) walk.intercept?.(value as object, taken[index], scope, trail)
    return true
  }
  const blindTo = meantFor('textBlock', 'text', (actual) => typeof actual === 'string')
  const matcher: Matcher = structuralMatcher('textBlock', all, check, {
    texts: given,
    seeks: 'text',
    describesMessage: true,
    blindTo,
  })
  return matcher
}

/**
 * Text that is indented with the test. If it opens with a line break, that break, the closing line and the common
 * indent are dropped. With only texts and numbers in its holes it is a string. With a regex or a matcher in one, it
 * is a matcher for the whole text.
 *
 * @example
 * assertEq('Order 81\nTook 12 ms', textBlock`
 *   Order ${81}
 *   Took ${/\d+/} ms
 * `)
 */
export const textBlock: {
  (template: TemplateStringsArray, ...holes: (string | number | bigint)[]): string
  (
    template: TemplateStringsArray,
    ...holes: (string | number | bigint | RegExp | Matcher<never>)[]
  ): Matcher<string>
} = /* @__PURE__ */ publicFunction('textBlock(template, ...holes)', (template, ...values) => {
  const raw: unknown = Array.isArray(template) && Reflect.get(template, 'raw')
  if (!Array.isArray(raw)) throw misuse('it is a tag, and takes no brackets. Write textBlock`…`.')
  if ((template as unknown[]).includes(undefined))
    throw misuse('the text has a backslash that starts no escape. Write \\\\ for a backslash.')
  for (const value of values)
    if (!/^(string|number|bigint)$/.test(typeof value) && !isRegExp(value) && !isMatcher(value))
      throw wrongValue('a hole', 'a text, a number, a regex or a matcher', value)
  return blockOf(textsOfBlock(raw), values)
})
