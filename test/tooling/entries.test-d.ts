import { defineConfig as defineLintConfig } from 'eslint/config'
import lint from 'flow-assert/eslint'
import flowAssert from 'flow-assert/vite'
import { defineConfig } from 'vitest/config'

// Our own types stand in for those of Vite and ESLint, so the real ones have to accept them.
defineConfig({ plugins: [flowAssert()] })
defineLintConfig(lint.configs.recommended, { plugins: { 'flow-assert': lint } })
