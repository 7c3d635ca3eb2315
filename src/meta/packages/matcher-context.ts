import { explain, surelyAgree } from '../../compare/judge.js'
import { wrongValue } from '../../errors/arguments.js'
import { misuse } from '../../errors/claim.js'
import { ignore } from '../../language/promises.js'
import { count, describe } from '../../language/text.js'
import { differenceLines } from '../../report/difference-lines.js'
import { show } from '../../report/show.js'
import { lineDiff } from '../../report/text/diff.js'
import { EQUAL } from '../../rules/scope.js'
import { kindOf } from '../../values/classes.js'
import { isNothing, isObject } from '../../values/keys.js'
import { isNumeric } from '../../values/numbers.js'
import type { Equals, Tester } from './jest-equals.js'
import { equals, iterableEquality, subsetEquality } from './jest-equals.js'

type Print = (value: unknown) => string
type Paint = (...texts: unknown[]) => string

/** What Jest documents as a matcher's `this.utils`. Nothing here has colour. */
export interface MatcherUtils {
  readonly stringify: Print
  readonly printReceived: Print
  readonly printExpected: Print
  readonly EXPECTED_COLOR: Paint
  readonly RECEIVED_COLOR: Paint
  readonly BOLD_WEIGHT: Paint
  readonly DIM_COLOR: Paint
  readonly INVERTED_COLOR: Paint
  readonly SUGGEST_TO_CONTAIN_EQUAL: string
  readonly iterableEquality: typeof iterableEquality
  readonly subsetEquality: typeof subsetEquality
  matcherHint(name: string, received?: string, expected?: string, options?: object): string
  matcherErrorMessage(hint: string, problem: string, details?: string): string
  printWithType(name: string, value: unknown, print: Print): string
  diff(expected: unknown, received: unknown, options?: object): string
  printDiffOrStringify(
    expected: unknown,
    received: unknown,
    expectedLabel: string,
    receivedLabel: string,
    expand?: boolean,
  ): string
  getLabelPrinter(...labels: string[]): (label: string) => string
  pluralize(word: string, amount: number): string
  highlightTrailingWhitespace(text: string): string
  ensureNoExpected(expected: unknown, name: string): void
  ensureActualIsNumber(actual: unknown, name: string): void
  ensureExpectedIsNumber(expected: unknown, name: string): void
  ensureNumbers(actual: unknown, expected: unknown, name: string): void
  ensureExpectedIsNonNegativeInteger(expected: unknown, name: string): void
}

/** The `this` of a Jest matcher. */
export interface MatcherContext {
  readonly isNot: boolean
  readonly promise: ''
  readonly expand: boolean
  readonly equals: Equals
  readonly customTesters: Tester[]
  readonly utils: MatcherUtils
  dontThrow(): void
}

function diff(expected: unknown, received: unknown): string {
  if (typeof expected === 'string' && typeof received === 'string' && expected !== received)
    return ['- Expected', '+ Received', ...lineDiff(received, expected)].join('\n')
  if (surelyAgree(received, expected, EQUAL, Infinity))
    return `Expected: ${show(expected)}\nReceived: ${show(received)}`
  return differenceLines(explain(received, expected, EQUAL), []).join('\n')
}

function typeOf(value: unknown): string {
  const kind = kindOf(value) ?? (value === null ? 'null' : typeof value)
  return isObject(value) && !/^(array|map|set|date|regexp)$/.test(kind) ? 'object' : kind
}

function requireNumber(what: string, value: unknown, name: string): void {
  if (!isNumeric(value)) throw wrongValue(`for ${name}, the ${what} value`, 'a number or a bigint', value)
}

function makeUtils(): MatcherUtils {
  const print: Print = (value) => show(value, EQUAL, 400)
  const plain: Paint = (...texts) => texts.join(' ')
  return {
    stringify: print,
    printReceived: print,
    printExpected: print,
    EXPECTED_COLOR: plain,
    RECEIVED_COLOR: plain,
    BOLD_WEIGHT: plain,
    DIM_COLOR: plain,
    INVERTED_COLOR: plain,
    SUGGEST_TO_CONTAIN_EQUAL: '',
    iterableEquality,
    subsetEquality,
    diff,
    // It would show a call of `expect` that the test does not have.
    matcherHint: () => '',
    matcherErrorMessage: (_, problem, details) => [problem, details].filter(Boolean).join('\n'),
    printWithType: (name, value, printer) =>
      `${isNothing(value) ? '' : `${name} has type: ${typeOf(value)}\n`}${name} has value: ${printer(value)}`,
    printDiffOrStringify: (expected, received, expectedLabel, receivedLabel) =>
      isObject(expected) && isObject(received)
        ? diff(expected, received)
        : `${expectedLabel}: ${print(expected)}\n${receivedLabel}: ${print(received)}`,
    getLabelPrinter:
      (...labels) =>
      (label) =>
        `${label}: `.padEnd(Math.max(...labels.map(({ length }) => length)) + 2),
    pluralize: (word, amount) => count(amount, word),
    highlightTrailingWhitespace: (text) => text,
    ensureNoExpected(expected, name) {
      if (expected !== undefined) throw misuse(`${name} takes no argument. Leave ${describe(expected)} out.`)
    },
    ensureActualIsNumber: (actual, name) => requireNumber('received', actual, name),
    ensureExpectedIsNumber: (expected, name) => requireNumber('expected', expected, name),
    ensureNumbers(actual, expected, name) {
      requireNumber('received', actual, name)
      requireNumber('expected', expected, name)
    },
    ensureExpectedIsNonNegativeInteger(expected, name) {
      if (!Number.isSafeInteger(expected) || (expected as number) < 0)
        throw wrongValue(`for ${name}, the expected value`, 'a whole number, zero or more', expected)
    },
  }
}

export function contextFor(isNot: boolean): MatcherContext {
  return {
    isNot,
    promise: '',
    expand: false,
    equals,
    customTesters: [],
    utils: makeUtils(),
    dontThrow: ignore,
  }
}
