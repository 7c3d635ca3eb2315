import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/runtimes/*.test.ts'],
    globalSetup: 'test/support/install-packed.ts',
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
})
