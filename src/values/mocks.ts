import type { Fields } from './keys.js'

interface Mock {
  /** Vitest, Jest and Bun. */
  readonly _isMockFunction?: boolean
  readonly mock?: { readonly calls?: readonly unknown[]; readonly callCount?: unknown }
  readonly isSinonProxy?: boolean
  readonly args?: readonly unknown[]
}

/** A copy of the argument lists that a mock of Vitest, Jest, Bun, `node:test` or Sinon has recorded. */
export function recordedCalls(value: unknown): unknown[][] | undefined {
  if (typeof value !== 'function') return undefined
  const { _isMockFunction, mock, isSinonProxy, args } = value as Mock
  const fromNodeTest =
    typeof mock?.callCount === 'function' ? mock.calls?.map((call) => (call as Fields).arguments) : undefined
  const lists = isSinonProxy ? args : _isMockFunction ? mock?.calls : fromNodeTest
  return lists && Array.from(lists, (list) => [...(list as unknown[])])
}
