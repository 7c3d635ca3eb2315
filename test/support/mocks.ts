import { vi } from 'vitest'

/** A mock that has been called once, with these arguments. */
export function called(...args) {
  const mock = vi.fn()
  mock(...args)
  return mock
}
