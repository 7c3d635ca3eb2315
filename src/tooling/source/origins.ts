import type { Node } from '@babel/types'
import { bindingOf, type Scope, type Survey } from './scopes.js'
import { keyName, unwrapped } from './syntax.js'

/** Stands for any module or object that has `prove`. */
export const PROVER = '(prover)'
const PROVER_ENTRIES = ['flow-assert/vitest', 'flow-assert/node', 'flow-assert/globals']
const MAX_ALIASES = 20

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
