import { assertEq, isEqual, refuteEq } from 'flow-assert'
import { expect, test } from 'vitest'
import { caught, expectMisuse } from '../support/errors.js'
import { REAL_OBJECTS } from './fixtures/real-objects.js'

/** Nothing that can be read of these depends on their input, so even two unlike ones are only undecided. */
const SHOW_NO_INPUT = [
  'Blob',
  'File',
  'Hash',
  'Hmac',
  'Cipher',
  'ECDH',
  'a secret KeyObject',
  'a public KeyObject',
  'CryptoKey',
  'vm.Script',
]

test.each(Object.entries(REAL_OBJECTS))('%s is judged by its input', async (name, [make, whyUndecided]) => {
  const [one, same, other] = [make(1, 0), make(1, 1), make(2, 2)]
  expect(isEqual(one, other)).toBe(false)
  expect(isEqual(one, same)).toBe(!whyUndecided)
  if (!SHOW_NO_INPUT.includes(name)) refuteEq(one, other)
  if (!whyUndecided) return
  expect((await caught(() => assertEq(one, same))).message).toMatch(/cannot be compared/)
  await expectMisuse(() => refuteEq(one, same), /refuteSame/)
})
