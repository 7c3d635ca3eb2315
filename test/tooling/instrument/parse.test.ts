import { parse } from '@babel/parser'
import { expect, test, vi } from 'vitest'
import { transform } from '../../../src/tooling/instrument/transform.js'

vi.mock('@babel/parser', { spy: true })

test('a file that does not mention the package is not parsed', () => {
  transform('assert(a > b)', 'a.js')
  expect(parse).not.toHaveBeenCalled()
  transform("import 'flow-assert'", 'a.js')
  expect(parse).toHaveBeenCalledOnce()
})
