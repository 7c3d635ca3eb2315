import { applyPatch } from 'diff'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { unifiedDiff } from '../../../src/tooling/source/diff.js'

const text = fc
  .array(fc.constantFrom('a\n', 'a\n', 'a\n', 'b\n', 'c\n', '\n', 'd'), { minLength: 1, maxLength: 40 })
  .map((lines) => lines.join(''))

test('a diff turns the old text into the new one', () => {
  fc.assert(
    fc.property(text, text, (before, after) => {
      expect(applyPatch(before, unifiedDiff('a', before, after))).toBe(after)
    }),
    { seed: 47, numRuns: 500 },
  )
})
