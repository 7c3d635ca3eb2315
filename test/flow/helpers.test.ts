import * as f from 'flow-assert'
import * as step from 'flow-assert/pipe'
import { describe, expect, test, vi } from 'vitest'
import { caught, expectMisuse } from '../support/errors.js'

const messageOf = async (check) => (await caught(check)).message
const reply = { status: 500, body: 'no such table' }
const bodyOf = ({ body }) => body
const lines = [
  { sku: 'tea', qty: 2 },
  { sku: 'jam', qty: 1 },
  { sku: 'oat', qty: 1 },
]

describe('a context', () => {
  test.each([
    () => f.flow(reply).withContext(bodyOf).get('status').assertEq(201),
    () =>
      f
        .flow(reply)
        .withContext('no such table')
        .at('status', (status) => status.assertEq(201)),
    () =>
      f
        .flow(reply)
        .withContext(bodyOf)
        .map(({ status }) => expect(status).toBe(201)),
    () => f.flow(reply).pipe(step.withContext(bodyOf)).assertFields({ status: 201 }),
    () =>
      f
        .flow(Promise.resolve(new Response('no such table')))
        .withContext((it) => it.text())
        .assertFields({ ok: false }),
    () =>
      f
        .flow(() => 1)
        .withContext(async () => 'no such table')
        .assertEventually(2, { timeout: 0 }),
    () =>
      f
        .flow(Promise.reject(new Error('x')))
        .withContext('no such table')
        .assertRejects('y'),
    () => f.pipe(Promise.reject(new Error('x')), step.withContext('no such table'), step.assertRejects('y')),
    () => f.pipe(reply, step.withContext(bodyOf), step.get('status'), step.assertEq(201)),
    () =>
      f.pipe(
        Promise.resolve(reply),
        step.withContext(async ({ body }) => body),
        f.refute,
      ),
    () => f.pipe([reply], step.each(step.withContext(bodyOf), f.refute)),
  ])('is shown once by %s', async (check) => {
    expect((await messageOf(check)).split('\n  Context: no such table')).toHaveLength(2)
  })

  test.each([
    () => f.flow(Promise.resolve(1)).assertEq(2).withContext('late'),
    () =>
      f
        .flow([1])
        .each((item) => item.withContext('inner'))
        .assertEq(2),
    () =>
      f
        .flow(1)
        .withContext(() => null.x)
        .assertEq(2),
    () =>
      f
        .flow(Promise.resolve(1))
        .withContext(async () => null.x)
        .assertEq(2),
    () =>
      f
        .flow(Promise.resolve(1))
        .withContext(() => new Promise(() => {}))
        .assertEq(2),
  ])('is left out by %s', async (check) => {
    expect(await messageOf(check)).toMatch(/^Values differ\n.*$/)
  })

  test('is escaped, and may be several', async () => {
    expect(
      await messageOf(() =>
        f
          .flow(1)
          .withContext('a\x1b\nb')
          .withContext((n) => [n])
          .assertEq(2),
      ),
    ).toMatch(/Context: a\\u001b\n {4}b\n {2}Context: \[1\]$/)
  })

  test('is not read by a chain that passes, or for a crash', async () => {
    const read = vi.fn()
    expect(f.flow(1).withContext(read).assertEq(1).value).toBe(1)
    await caught(() => f.flow(null).withContext(read).map(bodyOf))
    expect(read).not.toHaveBeenCalled()
  })

  test('has to be a text or a function', () =>
    expectMisuse(() => f.flow(1).withContext(1), /a text, or a function/))
})

test('a named assertion names its call, unless it fails in its own words', async () => {
  const assertMultiple = f.defineAssertion(function assertMultiple(n, of) {
    if (n < 0) f.fail('Negative')
    f.assertEq(n % of, 0)
  })
  expect(await messageOf(() => f.flow([3]).each(assertMultiple.step(2)))).toBe(
    'Values differ\n  At: [0]\n  expected 0, got 1\n  In assertMultiple(3, 2)',
  )
  expect(await messageOf(() => assertMultiple(-1, 2))).toBe('Negative')
})

test('singletonContent picks the one element that matches', async () => {
  expect(f.singletonContent(new Set(lines), { sku: 'jam' })).toBe(lines[1])
  expect(
    f.pipe(
      lines,
      step.singletonContent(({ qty }) => qty > 1),
    ),
  ).toBe(lines[0])
  expect(await messageOf(() => f.singletonContent(lines, { qty: 1 }))).toMatch(
    /2 elements match:\n.*jam.*\n.*oat/,
  )
  expect(await messageOf(() => f.singletonContent(lines, { sku: 'tea', qty: 3 }))).toMatch(
    /nearest, \[0\].*\n.*qty: expected 3/,
  )
  await expectMisuse(() => f.singletonContent(lines, undefined), /pattern is undefined/)
})

test('a path with * gives a column', async () => {
  expect(f.flow({ lines }).get('lines.*.sku').value).toEqual(['tea', 'jam', 'oat'])
  expect(f.pipe({ a: [[1], [2, 3]], b: [] }, step.get('*.*.*'))).toEqual([1, 2, 3])
  expect(await messageOf(() => f.flow({ lines }).get('lines.*.price'))).toMatch(
    /^Expected a value at lines\[0\]\.price/,
  )
  expect(await messageOf(() => f.flow({ lines: 5 }).get('lines.*.sku'))).toMatch(/lines is 5/)
  expect(await messageOf(() => f.flow({ lines }).get('lines.*.qty').assertEq([2, 1, 0]))).toMatch(
    'lines.*.qty[2]: ',
  )
  await expectMisuse(() => f.flow({ lines }).get('**.sku'), /wildcard/)
})

test('an example can say that an assertion fails', async () => {
  const table = (fn, entry) => f.createProve((_, run) => run()).examples(fn, { one: entry })
  table(f.assertPresent, { params: null, fails: 'Expected a value that is present' })
  expect(await messageOf(() => table(f.assertPresent, { params: 1, fails: /./ }))).toMatch(/but it passed/)
  expect(await caught(() => table(bodyOf, { params: null, fails: /./ }))).toBeInstanceOf(TypeError)
  await expectMisuse(() => table(bodyOf, { params: null, fails: /./, returns: 1 }), /just one/)
})
