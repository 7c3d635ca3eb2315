import type { CallExpression, Node, Program } from '@babel/types'
import type { Scope, Survey } from './scopes.js'
import { bindingOf, surveyOf } from './scopes.js'
import { keyName, unwrapped } from './syntax.js'

const PROVER = '(prover)'
const PROVE = `${PROVER} prove`
const PROVE_ONLY = `${PROVE} only`
const PROVER_ENTRIES = ['flow-assert/vitest', 'flow-assert/node', 'flow-assert/globals']
const MAX_ALIASES = 20

export interface OurCall {
  readonly call: CallExpression
  /** The argument that is judged. */
  readonly subject: Node
  /** A function in that place is called by the check, later. */
  readonly defers: boolean
}

function moduleName(source: Node | undefined): string | undefined {
  if (source?.type !== 'StringLiteral') return undefined
  return moduleOrProver(source.value)
}

function moduleOrProver(name: string): string {
  return PROVER_ENTRIES.includes(name) ? PROVER : name
}

/** What an expression stands for, as a module and the keys into it: `flow-assert assert`. */
export function originOf(given: Node, scope: Scope, survey: Survey, steps = 0): string | undefined {
  if (steps > MAX_ALIASES) return undefined
  const node = unwrapped(given)
  switch (node.type) {
    case 'Identifier': {
      const binding = bindingOf(node.name, scope)
      if (!binding || survey.reassigned.has(node.name)) return undefined
      const { module, init, keys } = binding
      const base = init ? originOf(init[0], init[1], survey, steps + 1) : module && moduleOrProver(module)
      return base && keys.length > 0 ? `${base} ${keys.join(' ')}` : base
    }
    case 'MemberExpression': {
      const key = keyName(node.property, node.computed)
      const base = key && originOf(node.object, scope, survey, steps + 1)
      return base && `${base} ${key}`
    }
    case 'AwaitExpression': {
      const { argument } = node
      return argument.type === 'CallExpression' && argument.callee.type === 'Import'
        ? moduleName(argument.arguments[0])
        : undefined
    }
    case 'CallExpression':
      if (node.callee.type === 'Identifier' && node.callee.name === 'require')
        return moduleName(node.arguments[0])
      return originOf(node.callee, scope, survey, steps + 1) === 'flow-assert createProve'
        ? PROVER
        : undefined
    default:
      return undefined
  }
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
