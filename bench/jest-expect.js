import { createRequire } from 'node:module'

// Jest and Vitest keep their matchers under the same registered symbol, so Jest is handed another.
const { for: registered } = Symbol
Symbol.for = (key) => registered(key === '$$jest-matchers-object' ? `${key} (bench)` : key)
export const { expect } = createRequire(import.meta.url)('expect')
Symbol.for = registered
