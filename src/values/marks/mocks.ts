import { peek } from '../../language/reflection.js'
import type { Fields } from '../keys.js'

/** The lists of arguments that a mock of Vitest, Jest, Bun, Sinon or `node:test` keeps. */
function recordOf(fn: object): readonly unknown[] | undefined {
  // A mock of node:test is a proxy that gives `mock` without having it.
  const isSinon = peek(fn, 'isSinonProxy') === true
  const mock = isSinon ? undefined : ((fn as Fields).mock as Fields | undefined)
  const calls = isSinon ? (fn as Fields).args : mock?.calls
  if (!Array.isArray(calls)) return undefined
  if (isSinon || peek(fn, '_isMockFunction') === true) return calls
  return typeof mock?.callCount === 'function' ? calls.map((call: Fields) => call.arguments) : undefined
}

export function isMock(value: unknown): boolean {
  return typeof value === 'function' && recordOf(value) !== undefined
}

/** A mock of Vitest or Jest that has been told nothing to do. */
export function isBlankMock(fn: object): boolean {
  const implementation = peek(fn, '_isMockFunction') === true && peek(fn, 'getMockImplementation')
  return typeof implementation === 'function' && implementation.call(fn) === undefined
}

/** A copy of the argument lists that a mock has recorded. */
export function recordedCalls(value: unknown): unknown[][] | undefined {
  const lists = typeof value === 'function' ? recordOf(value) : undefined
  return lists && Array.from(lists, (list) => [...(list as unknown[])])
}

/** The name that a user gave a mock, or that of the method which it replaces. */
export function nameOfMock(mock: object): string | undefined {
  const given = peek(mock, 'getMockName')
  const names = [
    typeof given === 'function' ? given.call(mock) : peek(mock, 'displayName'),
    peek(mock, 'name'),
  ]
  const isChosen = (name: unknown): name is string =>
    typeof name === 'string' &&
    !/^(|vi\.fn\(\)|jest\.fn\(\)|spy|stub|fake|[Mm]ock(Constructor)?|functionStub|proxy|f|fn)$/.test(name)
  return names.find(isChosen)
}
