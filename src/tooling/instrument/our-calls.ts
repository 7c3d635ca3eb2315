import type { CallExpression, Node, Program } from '@babel/types'
import { originOf, PROVER } from '../source/origins.js'
import { surveyOf } from '../source/scopes.js'
import { lastName, namesIn } from '../source/syntax.js'

const PROVE = `${PROVER} prove`
const PROVE_ONLY = `${PROVE} only`

export interface OurCall {
  readonly call: CallExpression
  /** The argument that is judged. */
  readonly subject: Node
  /** A function in that place is called by the check, later. */
  readonly defers: boolean
}

/** A quick look, which spares most method calls the search for their origin. Reading a dotted name again has no effect. */
function mayBeOurs(callee: Node): boolean {
  const isMethod = callee.type === 'MemberExpression'
  return (
    (!isMethod || /^(assert|refute|ensure|prove|only)$/.test(lastName(callee))) &&
    !namesIn(callee).includes('')
  )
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
