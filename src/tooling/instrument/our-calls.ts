import type { CallExpression, Node, Program } from '@babel/types'
import { originOf, PROVER } from '../source/origins.js'
import { surveyOf } from '../source/scopes.js'
import { keyName, unwrapped } from '../source/syntax.js'

const PROVE = `${PROVER} prove`
const PROVE_ONLY = `${PROVE} only`

export interface OurCall {
  readonly call: CallExpression
  /** The argument that is judged. */
  readonly subject: Node
  /** A function in that place is called by the check, later. */
  readonly defers: boolean
}

/** Reading it a second time has no effect. */
function isDottedName(given: Node): boolean {
  const node = unwrapped(given)
  return node.type === 'MemberExpression' ? isDottedName(node.object) : node.type === 'Identifier'
}

/** A quick look, which spares most method calls the search for their origin. */
function mayBeOurs(callee: Node): boolean {
  const name = callee.type === 'MemberExpression' ? keyName(callee.property, callee.computed) : 'assert'
  return /^(assert|refute|ensure|prove|only)$/.test(name ?? '') && isDottedName(callee)
}

/** The calls of `assert`, `refute`, `ensure` and `prove`, under whatever names the file has for them. */
export function ourCalls(program: Program): OurCall[] {
  const survey = surveyOf(program)
  const found: OurCall[] = []
  for (const [call, scope] of survey.calls) {
    if (!mayBeOurs(call.callee)) continue
    const origin = originOf(call.callee, scope, survey)
    const defers = origin === PROVE || origin === PROVE_ONLY
    if (!defers && !/^flow-assert (assert|refute|ensure)$/.test(origin ?? '')) continue
    const args = call.arguments
    // With an even count, `prove` starts with a description.
    const subject = args[defers ? 1 - (args.length % 2) : 0]
    if (subject && args.length <= (defers ? 4 : 2) && !args.some(({ type }) => type === 'SpreadElement'))
      found.push({ call, subject, defers })
  }
  return found
}
