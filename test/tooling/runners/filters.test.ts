import { afterEach, expect, test, vi } from 'vitest'
import { noteFilter, skippedByFilter } from '../../../src/tooling/runners/filters.js'

afterEach(() => vi.unstubAllEnvs())

test.each([
  ['1', ['--grep', 'a'], 'unknown'],
  ['1', ['a.test.js'], []],
  ['', ['--grep', 'a'], []],
])('with FLOW_ASSERT_UPDATE=%s and the arguments %j, the skipped tests are %j', (update, args, skipped) => {
  vi.stubEnv('FLOW_ASSERT_UPDATE', update)
  vi.stubEnv('FLOW_ASSERT_FILTERED', '')
  noteFilter(/^--grep/, args)
  expect(skippedByFilter()).toEqual(skipped)
})
