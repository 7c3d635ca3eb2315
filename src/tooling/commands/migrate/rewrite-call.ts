import type { CallExpression, Node } from '@babel/types'
import type { TextEdit } from '../../source/edits.js'
import { marginAt } from '../../source/edits.js'
import type { FileStyle } from '../../source/style.js'
import { endOf, startOf } from '../../source/syntax.js'
import type { Tree } from '../../source/tree.js'
import { type Assertion, type Code, call, leave, listed, prefixed } from './code.js'
import { domRuleFor } from './dom-rules.js'
import type { ExpectCall } from './expect-calls.js'
import { discarding, isReturned } from './position.js'
import type { Rule } from './rules.js'
import { type Expectation, mainName, ruleFor, throwing } from './rules.js'
import { isSteady, resolved, shapeOf, type Value } from './shapes.js'
import { errorSnapshot, snapshotRuleFor } from './snapshot-rules.js'

export interface Rewrite {
  readonly node: Node
  readonly code: Code
  /** What has to change around the node. */
  readonly around: readonly TextEdit[]
}

const TAKES_NO_MESSAGE = /^(assertThrows|assertRejects|refuteFields|(assert|refute)CalledWith)$/
const MAY_RETURN_PROMISE = /^((assert|refute)Same|assertInstanceOf|assertDefined|refuteThrows)$/

function codeOf({ name, args, options, isOfDom }: Assertion, message: string | undefined): Code {
  if (isOfDom && message === undefined) return [{ ours: name, isOfDom }, '(', listed(args), ')']
  if (message === undefined) return call(name, ...args, ...(options ? [`{ ${options} }`] : []))
  if (isOfDom || TAKES_NO_MESSAGE.test(name)) leave(`\`${name}\` has no place for its message`)
  const times = name === 'assertCalled' && args.length === 1 ? [call('atLeast', '1')] : []
  return call(name, ...args, ...times, options ? `{ ${options}, message: ${message} }` : message)
}

/** The assertion for `.resolves` or `.rejects`. */
function afterSettling(mode: string, matcher: string, given: Expectation, rule: Rule): Assertion {
  const promise = given.written as Value
  if (!(mode === 'rejects' ? /unknown|instance|function/ : /unknown|instance/).test(shapeOf(promise)))
    leave('its subject is no promise')
  // Jest calls a function here, where `await` would give the function itself.
  if (
    mode === 'resolves' &&
    given.runner !== 'vitest' &&
    !/^(Call|New|OptionalCall)Expression$/.test(resolved(promise).node.type)
  )
    leave(
      'its subject may be a function, which Jest would call',
      'If it is a promise, write assertEq(await promise, …)',
    )
  if (matcher.startsWith('toThrow')) {
    if (mode === 'resolves') leave('`resolves.toThrow` has no counterpart')
    return (
      matcher === 'toThrow'
        ? throwing('assertRejects', (error) => prefixed('await', error))
        : errorSnapshot('assertRejects')
    )(given)
  }
  if (mode === 'resolves') return rule({ ...given, written: undefined, subject: prefixed('await', promise) })
  const error = prefixed('await', call('assertRejects', promise))
  // Its type is `Error`, though anything may be thrown.
  const needsCast =
    given.style.isTyped &&
    !matcher.endsWith('Snapshot') &&
    given.args.some((arg) => !/class|instance/.test(shapeOf(arg))) &&
    matcher !== 'toBeTypeOf'
  return rule({
    ...given,
    written: undefined,
    subject: needsCast ? ['(', error, ') as unknown'] : error,
  })
}

/** Throws a `Left` for a call that has to stay. */
export function rewriteOf(
  { head, scope, words, whole, owner }: ExpectCall,
  tree: Tree,
  style: FileStyle,
  hasDom: boolean,
): Rewrite {
  const [, mode, not, word] = /^(?:(resolves|rejects) )?(not )?(\w+)$/.exec(words.join(' ')) ?? []
  if (!whole) leave('it calls no matcher')
  if (!word) leave(`\`${words.join('.')}\` has no counterpart`)
  const hasTypes = (node: CallExpression): boolean => Boolean(node.typeParameters ?? node.typeArguments)
  if (hasTypes(head) || hasTypes(whole)) leave('its type argument would be lost')
  const asValue = (node: Node): Value => ({ node, scope, survey: tree.survey })
  const [written, note, ...more] = head.arguments.map(asValue)
  if (!written || more.length > 0 || head.arguments.some(({ type }) => type === 'SpreadElement'))
    leave('it has no plain subject')
  const message = note && tree.text.slice(startOf(note.node), endOf(note.node))
  if (
    message &&
    /\/[/*]/.test(message) &&
    tree.comments.some((one) => startOf(one) > startOf(head) && endOf(one) < endOf(head))
  )
    leave('its message may have a comment in it')

  const matcher = mainName(word)
  const args = whole.arguments.map(asValue)
  const margin = marginAt(tree.text, startOf(head))
  const given = {
    subject: written,
    written,
    args,
    not: Boolean(not),
    style,
    margin,
    runner: owner,
  }
  const rule = snapshotRuleFor(matcher) ?? (hasDom ? domRuleFor(matcher) : undefined) ?? ruleFor(matcher)
  const assertion = mode ? afterSettling(mode, matcher, given, rule) : rule(given)
  const code = codeOf(assertion, message)
  const parent = tree.parents.get(whole) as Node
  const awaited = parent.type === 'AwaitExpression' ? parent : undefined
  if (assertion.name === 'assertRejects' && !awaited && isReturned(whole, tree))
    return { node: whole, code, around: [] }
  if (mode && !awaited) leave('it has no `await` of its own')
  if (!mode && awaited && MAY_RETURN_PROMISE.test(assertion.name))
    leave('its `await` would come to wait for the subject')
  const waitsInside = mode !== undefined && assertion.name !== 'assertRejects'
  if (waitsInside && ![...args, ...(note ? [note] : [])].every(isSteady))
    leave('its expected value would be read after the `await`')
  return {
    node: waitsInside ? (awaited as Node) : whole,
    code,
    around: discarding(awaited ?? whole, tree, style.semicolon),
  }
}
