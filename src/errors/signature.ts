import { count } from '../language/text.js'
import { misuse } from './claim.js'

/** A function's name and parameters. An optional one ends in `?`, and a rest one starts with `...`. */
export interface Signature {
  readonly name: string
  readonly parameters: readonly string[]
  readonly fewest: number
  readonly most: number
}

export function signatureOf(name: string, parameters: readonly string[]): Signature {
  const fewest = parameters.filter(
    (parameter) => !parameter.startsWith('...') && !parameter.endsWith('?'),
  ).length
  return {
    name,
    parameters,
    fewest,
    most: parameters.at(-1)?.startsWith('...') ? Infinity : parameters.length,
  }
}

export function readSignature(text: string): Signature {
  const bracket = text.indexOf('(')
  return signatureOf(text.slice(0, bracket), text.slice(bracket + 1, -1).split(', '))
}

export function checkArgumentCount(signature: Signature, given: number, advice = ''): void {
  const { name, parameters, fewest, most } = signature
  if (given >= fewest && given <= most) return
  const problem = `got ${count(given, 'argument')}, which is too ${given < fewest ? 'few' : 'many'}`
  throw misuse(`${problem}. Call it as ${name}(${parameters.join(', ')}).${advice}`)
}
