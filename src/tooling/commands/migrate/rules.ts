import type { Node } from '@babel/types'
import { lastName } from '../../source/syntax.js'
import type { ExpectCall } from './expect-calls.js'
// For each matcher of `expect`, the assertion of ours that checks no less.

import type { FileStyle } from '../../source/style.js'
import { dottedName, isLiteral, keyOf, unwrapped } from '../../source/syntax.js'
import { type Assertion, type Code, call, leave, listed, prefixed } from './code.js'
import type { Shape, Value } from './shapes.js'
import {
  isIterator,
  isPrimitive,
  isPromise,
  leavesOf,
  makerOf,
  numberOf,
  resolved,
  shapeOf,
  textOf,
} from './shapes.js'

export interface Expectation {
  readonly subject: Code
  /** Nothing, where the subject is what a promise gives. */
  readonly written: Value | undefined
  readonly args: readonly Value[]
  readonly not: boolean
  readonly style: FileStyle
  /** The indent of the call's line. */
  readonly margin: string
  /** The matchers of Vitest and Jest differ at the edges. */
  readonly runner: ExpectCall['owner']
}

export type Rule = (expectation: Expectation) => Assertion
type RuleOfOne = (expectation: Expectation, arg: Value) => Assertion

/** `toEqual` overlooks these, so its opposite must not take them for a difference. */
const AS_LOOSE = 'ignoreUndefined: true, ignoreClass: true'
export const FROM_MATCHERS = 'fromMatchers turns custom matchers into assertions: see docs/matchers.md'
const NO_OPPOSITE = 'with `not` it has no counterpart'

const is = (name: string, ...args: Code[]): Assertion => ({ name, args })
const shapeOfSubject = ({ written }: Expectation): Shape => (written ? shapeOf(written) : 'unknown')

function taking(least: number, most: number, rule: Rule): Rule {
  return (expectation) => {
    const { args } = expectation
    if (args.some(({ node }) => node.type === 'SpreadElement')) leave('its arguments are spread')
    return args.length >= least && args.length <= most
      ? rule(expectation)
      : leave('it has an unusual number of arguments')
  }
}

const bare = (rule: Rule): Rule => taking(0, 0, rule)
const ofOne = (rule: RuleOfOne): Rule => taking(1, 1, (one) => rule(one, one.args[0] as Value))
const opposite =
  (rule: Rule): Rule =>
  (one) =>
    rule({ ...one, not: !one.not })
const either =
  (yes: string, no: string): Rule =>
  (one) =>
    is(one.not ? no : yes, one.subject, ...one.args)
const onlyPositive =
  (rule: Rule): Rule =>
  (one) =>
    one.not ? leave(NO_OPPOSITE) : rule(one)
/** Our comparisons take a promise for a forgotten `await`. */
const ofNoPromise =
  (rule: Rule): Rule =>
  (one) =>
    one.written && isPromise(one.written)
      ? leave(
          'its subject is a promise',
          'If the promise itself is meant, write assertInstanceOf(value, Promise)',
        )
      : rule(one)
const constant = (text: string): Rule =>
  ofNoPromise(bare(({ subject, not }) => is(not ? 'refuteSame' : 'assertEq', subject, text)))

/** Ours read these by the names of their entries, and `expect` by their properties. */
function refuseNamedEntries({ written }: Expectation): void {
  if (/^(headers|Headers|searchParams|URLSearchParams|FormData|formData)$/.test(makerOf(written)))
    leave('its subject may be headers or a form, which ours reads by their entries')
}

/** The options with which ours finds no difference that `toEqual` overlooks. */
function looseFor(expected: Value, { written, runner }: Expectation): string | undefined {
  const sides = [expected, ...(written ? [written] : [])]
  const isPlainData = (part: Node | null): boolean =>
    part?.type === 'ObjectExpression'
      ? part.properties.every((field) => field.type === 'ObjectProperty' && isPlainData(field.value))
      : part?.type === 'ArrayExpression'
        ? part.elements.every(isPlainData)
        : /(?<!RegExp)Literal$/.test(part?.type ?? '')
  const { node } = resolved(expected)
  const hasNoKeys = (part: Node | null): boolean =>
    part !== null &&
    (part.type === 'ArrayExpression'
      ? part.elements.every(hasNoKeys)
      : part.type !== 'Identifier' && isPrimitive({ ...expected, node: part }))
  if (
    isPrimitive(expected) ||
    (hasNoKeys(node) && node === expected.node) ||
    (written && isPrimitive(written))
  )
    return undefined
  if (
    runner !== 'vitest' &&
    sides.every((side) => leavesOf(side).some((shape) => /instance|unknown/.test(shape)))
  )
    leave(
      'it may compare errors, of which Jest looks at just the message',
      'If it does not, write refuteEq(a, b)',
    )
  return written && sides.every((side) => isPlainData(side.node)) ? undefined : AS_LOOSE
}

function asData(value: Value): Value {
  return leavesOf(value).includes('regex') ? leave('a regex in an expected value would match text') : value
}

/** A matcher for what `toEqual` takes as equal to `value`, or for no more than that unless it is negated. */
function equalTo(value: Value, not: boolean): Code {
  if (shapeOf(value) === 'zero') return call('sameAs', value)
  return call('equalTo', asData(value), ...(not && !isPrimitive(value) ? [`{ ${AS_LOOSE} }`] : []))
}

function plainOrEqualTo(value: Value, not: boolean): Code {
  return /text|primitive|matcher/.test(shapeOf(value)) ? value : equalTo(value, not)
}

function equality(isStrict: boolean): Rule {
  return ofOne((one, expected) => {
    const { subject, not } = one
    if (shapeOf(expected) === 'zero') return is(not ? 'refuteSame' : 'assertSame', subject, expected)
    // This may leave the call, also a strict one.
    const loose = not ? looseFor(expected, one) : undefined
    const options = isStrict ? undefined : loose
    return { ...is(not ? 'refuteEq' : 'assertEq', subject, asData(expected)), options }
  })
}

const matchObject = ofOne((one, pattern) => {
  const {
    subject,
    not,
    style: { quote },
  } = one
  refuseNamedEntries(one)
  if (isPrimitive(pattern)) leave('its pattern is no object')
  const has = (shapes: RegExp): boolean => leavesOf(asData(pattern)).some((shape) => shapes.test(shape))
  if (not && has(/function|class|instance|unknown/))
    leave('ours could find a difference in its pattern that it does not')
  // A variable may be given a function later, which in a pattern would be a predicate.
  const mayChange = leavesOf(pattern, new Set(), true).includes('unknown')
  if (!has(/function|class|unknown/) && (not || !mayChange))
    return is(not ? 'refuteMatch' : 'assertMatch', subject, pattern)
  return { ...is('assertEq', subject, pattern), options: `only: ${quote}expectedKeys${quote}` }
})

function asPart(part: Value): Value {
  return textOf(part) === '' ? leave('an empty text is part of any text') : part
}

const match = ofOne((one, part) => {
  if (!/text|unknown/.test(shapeOfSubject(one))) leave('its subject is no text')
  if (shapeOf(part) === 'regex') return either('assertMatch', 'refuteMatch')(one)
  if (shapeOf(asPart(part)) !== 'text') leave('its argument may be a text or a regex')
  return either('assertContains', 'refuteContains')(one)
})

const contain = ofOne((given, part) => {
  // Ours refuses an iterator, as looking would use it up.
  const one =
    given.written && isIterator(given.written) ? { ...given, subject: ['[...', given.subject, ']'] } : given
  const name = one.not ? 'refuteContains' : 'assertContains'
  const [whole, shape] = [shapeOfSubject(one), shapeOf(part)]
  if (dottedName(part.node).endsWith('NaN')) leave('`toContain` never finds NaN')
  if (whole === 'text' && !/text|unknown/.test(shape)) leave('it looks in a text for something else')
  if (whole === 'object') leave('its subject is no list or text')
  if (whole === 'text' || isPrimitive(part)) return is(name, one.subject, asPart(part))
  if (shape === 'matcher') leave('`toContain` does not apply a matcher')
  if (whole !== 'list' && shape === 'unknown')
    leave('its argument may be part of a text or an item of a list')
  return is(name, one.subject, call('sameAs', part))
})

function keysOf(path: Value): string[] {
  const { node } = resolved(path)
  const keys =
    node.type === 'ArrayExpression'
      ? node.elements.map((key) => (key ? textOf({ ...path, node: key }) : undefined))
      : (textOf(path)?.split('.') ?? [])
  // Every object has what `Object.prototype` has, and an index may be written in brackets.
  const isPlain = (key: string | undefined): key is string =>
    /^[\w$ .:/@-]+$/.test(key ?? '') && !(`${key}` in {})
  return keys.length > 0 && keys.every(isPlain) ? keys : leave('its path is not a list of plain keys')
}

/** A pattern, as a path of ours would also look into the rows of a list. */
const property = taking(1, 2, (one) => {
  const {
    subject,
    written,
    args: [path, value],
    not,
    style: { quote },
  } = one
  const keys = keysOf(path as Value)
  const holder = written && resolved(written).node
  const isNested =
    holder?.type === 'ObjectExpression' &&
    holder.properties.every((field) => keyOf(field)?.includes('.') === false)
  refuseNamedEntries(one)
  if (textOf(path as Value)?.includes('.') && !isNested && one.runner !== 'jest')
    leave(
      'its path may also be one key with a dot in it',
      "Write the path as a list, such as ['a', 'b'], and run this command again",
    )
  const isName = (key: string): boolean => /^[A-Za-z_$][\w$]*$/.test(key)
  if (not && !value && keys.every(isName))
    return is('refuteFields', subject, `${quote}${keys.join('.')}${quote}`)
  if (not) leave(NO_OPPOSITE)
  const pattern = keys.reduceRight<Code>(
    (inner, key) => [`{ ${isName(key) ? key : quote + key + quote}: `, inner, ' }'],
    value ? plainOrEqualTo(value, false) : { ours: 'anything' },
  )
  return is('assertMatch', subject, pattern)
})

const instanceOf = ofOne(({ subject, not }, Class) => {
  if (/^(String|Number|Boolean|BigInt|Symbol)$/.test(dottedName(resolved(Class).node)))
    leave('ours would take a primitive for an instance')
  if (!/^[A-Z$_]|^constructor$/.test(lastName(Class.node)) && shapeOf(Class) !== 'class')
    leave('its class may be String or the like, for which ours takes a primitive')
  return not
    ? is('assertEq', subject, call('not', call('instanceOf', Class)))
    : is('assertInstanceOf', subject, Class)
})

const oneOf = onlyPositive(
  ofOne(({ subject }, list) => {
    const { node } = list
    const choices =
      node.type === 'ArrayExpression' ? node.elements.map((one) => one && { ...list, node: one }) : []
    if (choices.length === 0 || choices.some((one) => !one || one.node.type === 'SpreadElement'))
      leave('its choices are not written out')
    return is(
      'assertEq',
      subject,
      call(
        'oneOf',
        ...(choices as Value[]).map((one) => (shapeOf(one) === 'zero' ? call('sameAs', one) : asData(one))),
      ),
    )
  }),
)

function ordering(yes: string, no: string): Rule {
  return ofOne((one, bound) =>
    [shapeOf(bound), shapeOfSubject(one)].some((shape) => !/zero|primitive|unknown/.test(shape))
      ? leave('it orders something that is no number')
      : either(yes, no)(one),
  )
}

const closeTo = taking(1, 2, ({ subject, not, args: [number, precision] }) => {
  const digits = precision ? numberOf(precision) : 2
  if (!Number.isInteger(digits)) leave('its number of digits is not written out')
  const within = String(Number(`5e${-(digits as number) - 1}`))
  if (
    !not &&
    isLiteral((number as Value).node, () => false) &&
    !dottedName((number as Value).node).endsWith('NaN')
  )
    return { ...is('assertEq', subject, number as Value), options: `within: ${within}` }
  // This matcher refuses NaN, which equals itself, and its negation warns of a subject that is no number.
  const near = call('closeTo', number as Value, within)
  return is('assertEq', subject, not ? call('not', near) : near)
})

/** The function, giving nothing. Ours would wait for a promise that it gives, and `not.toThrow` does not. */
function withoutResult(fn: Value): Code {
  const { node } = fn
  if (node.type !== 'ArrowFunctionExpression' && node.type !== 'FunctionExpression')
    return ['() => ', prefixed('void', fn), '()']
  const { body } = node
  if (body.type === 'BlockStatement')
    return body.body.some(({ type }) => type === 'ReturnStatement') ? ['() => void (', fn, ')()'] : fn
  const isPlainArrow = node.params.length === 0 && !node.returnType
  if (!/Call|Member|Identifier|Conditional|Logical/.test(unwrapped(body).type)) return fn
  return isPlainArrow ? ['() => ', prefixed('void', { ...fn, node: body })] : ['() => void (', fn, ')()']
}

/** `toThrow`, with `name` as the assertion that gets the error. */
export function throwing(name: string, caught: (code: Code) => Code): Rule {
  return taking(0, 1, ({ subject, written, not, args: [error], runner }) => {
    if (not && (error || name !== 'assertThrows')) leave(NO_OPPOSITE)
    const node = written && resolved(written).node
    if (not && node && (('async' in node && node.async) || ('generator' in node && node.generator)))
      leave('`not.toThrow` does not wait for this function')
    // Jest takes a rejection for a throw only if it is with an error.
    const ofError = name === 'assertRejects' && runner === 'jest' ? ['Error'] : []
    if (!error)
      return not ? is('refuteThrows', withoutResult(written as Value)) : is(name, subject, ...ofError)
    const shape = shapeOf(error)
    if (shape === 'text') return is(name, subject, ...ofError, call('containing', asPart(error)))
    if (shape === 'regex') return is(name, subject, ...ofError, error)
    if (shape === 'class') return is(name, subject, error)
    if (shape === 'instance' && runner !== 'vitest')
      leave(
        'Jest looks at just the message of its error, and Vitest at all of it',
        'Give it the class or the message',
      )
    if (shape === 'instance' || shape === 'matcher')
      return is('assertEq', caught(call(name, subject, ...ofError)), error)
    return leave('its argument may be a text or a class')
  })
}

const counting = (name: string): Rule =>
  ofOne(({ subject, not }, count) =>
    not && numberOf(count) === undefined
      ? leave('with `not`, its count is not written out')
      : is(name, subject, not ? call('not', count) : count),
  )

const length = ofOne((one) => {
  refuseNamedEntries(one)
  if (/function|class/.test(shapeOfSubject(one)))
    leave('its subject is a function', 'Write assertEq(fn.length, …)')
  if (one.runner !== 'vitest' && /^(Map|Set)$/.test(makerOf(one.written)))
    leave('Jest finds no length in a set or a map')
  return counting('assertLength')(one)
})

const calledWith: Rule = ({ subject, args, not }) => {
  if (!not) return is('assertCalledWith', subject, ...args.map(asData))
  if (args.some(({ node }) => node.type === 'SpreadElement')) leave('its arguments are spread')
  return is(
    'refuteCalledWith',
    subject,
    ...args.map((arg) => (isPrimitive(arg) ? arg : plainOrEqualTo(arg, true))),
  )
}

const argumentList = (args: readonly Value[]): Code => ['[', listed(args.map(asData)), ']']

const nthCalledWith = onlyPositive(({ subject, args: [nth, ...args] }) => {
  const number = nth && numberOf(nth)
  if (!number) leave('the number of the call is not written out')
  return is('assertEq', [call('calls', subject), `[${number - 1}]`], argumentList(args))
})

const truthy = bare(either('assert', 'refute'))
const defined = bare(({ subject, not }) =>
  not ? is('assertEq', subject, 'undefined') : is('assertDefined', subject),
)

const RULES: Readonly<Record<string, Rule>> = {
  toBe: ofOne((one, other) =>
    shapeOf(other) === 'matcher'
      ? leave('`toBe` does not apply a matcher')
      : either('assertSame', 'refuteSame')(one),
  ),
  toEqual: equality(false),
  toStrictEqual: equality(true),
  toMatchObject: matchObject,
  toBeTruthy: ofNoPromise(truthy),
  toBeFalsy: ofNoPromise(opposite(truthy)),
  toBeDefined: defined,
  toBeUndefined: opposite(defined),
  toBeNull: constant('null'),
  toBeNaN: constant('NaN'),
  toBeNullable: bare(({ subject, not }) =>
    not ? is('assertPresent', subject) : is('assertEq', subject, call('oneOf', 'null', 'undefined')),
  ),
  toBeOneOf: oneOf,
  toBeInstanceOf: instanceOf,
  toBeTypeOf: ofOne(({ subject, not }, type) =>
    is(not ? 'refuteEq' : 'assertEq', prefixed('typeof', subject), type),
  ),
  toBeGreaterThan: ordering('assertGreaterThan', 'assertAtMost'),
  toBeGreaterThanOrEqual: ordering('assertAtLeast', 'assertLessThan'),
  toBeLessThan: ordering('assertLessThan', 'assertAtLeast'),
  toBeLessThanOrEqual: ordering('assertAtMost', 'assertGreaterThan'),
  toBeCloseTo: closeTo,
  toSatisfy: onlyPositive(ofOne(({ subject }, predicate) => is('assertMatch', subject, predicate))),
  toHaveLength: length,
  toMatch: match,
  toContain: contain,
  toContainEqual: ofOne(({ subject, not }, item) =>
    is(not ? 'refuteContains' : 'assertContains', subject, equalTo(item, not)),
  ),
  toHaveProperty: property,
  toThrow: throwing('assertThrows', (error) => error),
  toHaveBeenCalled: bare(either('assertCalled', 'refuteCalled')),
  toHaveBeenCalledOnce: bare(({ subject, not }) => is('assertCalled', subject, not ? call('not', '1') : '1')),
  toHaveBeenCalledTimes: counting('assertCalled'),
  toHaveBeenCalledWith: calledWith,
  toHaveBeenCalledExactlyOnceWith: onlyPositive(({ subject, args }) =>
    is('assertEq', call('calls', subject), ['[', argumentList(args), ']']),
  ),
  toHaveBeenNthCalledWith: nthCalledWith,
  toHaveBeenLastCalledWith: onlyPositive(({ subject, args }) =>
    is('assertEq', [call('calls', subject), '.at(-1)'], argumentList(args)),
  ),
}

/** The name that has a rule, where a matcher has two. */
export function mainName(matcher: string): string {
  return matcher
    .replace(/^toThrowError$/, 'toThrow')
    .replace(/^toBeCalled/, 'toHaveBeenCalled')
    .replace(/^lastCalledWith$/, 'toHaveBeenLastCalledWith')
    .replace(/^nthCalledWith$/, 'toHaveBeenNthCalledWith')
}

export function ruleFor(matcher: string): Rule {
  return Object.hasOwn(RULES, matcher)
    ? (RULES[matcher] as Rule)
    : leave(`\`${matcher}\` is a custom matcher, or has no counterpart`, FROM_MATCHERS)
}
