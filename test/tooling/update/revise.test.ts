import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import Decimal from 'decimal.js'
import * as f from 'flow-assert'
import { expect, onTestFinished, test, vi } from 'vitest'
import { RECORDER } from '../../../src/recording/protocol.js'
import { applyEdits } from '../../../src/tooling/source/edits.js'
import { makeWriter } from '../../../src/tooling/update/writer.js'
import { caught } from '../../support/errors.js'

/** What `recorded(written)` holds after an update to `actual`. The runners' tests have the rest of the way. */
function updated(written, actual, options, assertion = f.assertEq) {
  const folder = mkdtempSync(join(tmpdir(), 'flow-assert-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const file = join(folder, 'a.js')
  writeFileSync(file, `recorded(${written})`)
  const writer = makeWriter({ since: Infinity, unconfirmed: {} })
  const changes = []
  vi.stubEnv('FLOW_ASSERT_UPDATE', '1')
  vi.stubGlobal(RECORDER, {
    keep() {},
    propose({ given }, part) {
      const { change, value } = writer(file, '1:1', given, part)
      return { value, accept: () => changes.push(change) }
    },
  })
  try {
    assertion(actual, new Function('f', 'mine', `return f.recorded(${written})`)(f, { n: 1 }), options)
  } finally {
    vi.unstubAllEnvs()
    vi.unstubAllGlobals()
  }
  return applyEdits(readFileSync(file, 'utf8'), changes).slice('recorded('.length, -1)
}

class User {
  #password = 'made-up-SECRET'
  name = 'Ada'
  get password() {
    return this.#password
  }
}
class Money {
  #cents = 5
  get cents() {
    return this.#cents
  }
}
const cycle = { list: [] }
cycle.list.push(cycle)

test.each([
  ['', [new User(), new Money()], "[{ name: 'Ada' }, { cents: 5 }]"],
  ['', [-0, 10n, Symbol.for('a'), /a/g, /é/], "[-0, 10n, Symbol.for('a'), /a/g, new RegExp('é', '')]"],
  [
    '',
    [new URL('http://a.test'), new ArrayBuffer(1)],
    "[new URL('http://a.test/'), new Uint8Array([0]).buffer]",
  ],
  ['', Object.assign(new TypeError('x'), { code: 1 }), "{ name: 'TypeError', message: 'x', code: 1 }"],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this text must not become code
  ['', "it's\n${a} \n", "`it's\n\\${a}\\x20\n`"],
  ['', { text: 'a'.repeat(70), list: [1, 2] }, `{\n  text: '${'a'.repeat(70)}',\n  list: [1, 2],\n}`],
  ['', { id: 1, a: { b: 1, c: undefined } }, '{ a: { b: 1 } }', { except: ['id'], ignoreUndefined: true }],
  ['', { id: 1, a: [new User()] }, "{ a: [{ name: 'Ada' }] }", { only: ['a.name'] }],
  ['{ a: 1_000, b: 1, d: 4 }', { a: 1000, c: 3, d: 5 }, '{ a: 1_000, c: 3, d: 5 }'],
  ['{\n\ta: 1, // one\n\tb: 2 // two\n}', { b: 2, c: 3 }, '{\n\t// one\n\tb: 2, // two\n\tc: 3\n}'],
  ['{ ...mine, a: 1 }', { n: 1, a: 2 }, '{ ...mine, a: 2 }'],
  ['{ a: 1.01, b: 1 }', { a: 1, b: 2 }, '{ a: 1.01, b: 2 }', { within: 0.1 }],
  ['{ a: /x/, b: 1 }', { a: 'xy', b: 2 }, '{ a: /x/, b: 2 }'],
  ['[0x1, 0x2, 0x3]', [3, 1, 2, 4], '[0x3, 0x1, 0x2, 4]'],
  ['[0x1, 0x2, 0x3]', [4, 3, 1], '[0x1, 4, 0x3]', { ignoreOrder: true }],
  [
    '[{ id: 1, n: f.anything }, { id: 2 }]',
    [
      { id: 0, m: 0 },
      { id: 1, n: 5, m: 1 },
    ],
    '[{ id: 0, m: 0 }, { id: 1, n: f.anything, m: 1 }]',
  ],
  [
    "new Map([['a', f.anything], ['b', 1]])",
    new Map(Object.entries({ b: 2, a: 0, c: 3 })),
    "new Map([['a', f.anything], ['b', 2], ['c', 3]])",
  ],
  ['new Set([0x1, 2])', new Set([1]), 'new Set([0x1])'],
  ['[1 /* why */]', 'a', "/* why */ 'a'"],
  ['{ a: 1 }', {}, '{}'],
  [
    '[{ id: 1 }]',
    [
      { id: 1, n: 1 },
      { id: 2, n: 2 },
    ],
    '[{ id: 1 }, { id: 2 }]',
    undefined,
    f.assertMatch,
  ],
])('recorded(%s) of %o', (written, actual, result, options, assertion) => {
  expect(updated(written, actual, options, assertion)).toBe(result)
})

test.each([
  ['', { a: [() => {}] }, /a\[0\] is a function/],
  ['', cycle, /list\[0\] is a cycle/],
  ['', { a: new Blob([]) }, /a is an instance of Blob/],
  ['', { a: new Decimal(1) }, /a is an instance of Decimal/],
  ['', { [Symbol('a')]: 1 }, /under a symbol/],
  ['{ a: { text: 1 } }', { a: { text: 'made-up-SECRET', toJSON: () => '***' } }, /a is a secret/],
  ['', Array.from({ length: 1000 }, () => 'a'.repeat(50)), /1,000 lines/],
  ['{ a: f.atLeast(1), b: 1 }', { a: 0, b: 2 }, /a differs from f\.atLeast\(1\)/],
  ['{ mine }', { mine: { n: 2 } }, /mine differs from mine/],
  ['{ a: /x/ }', { a: 'y' }, /a differs from \/x\//],
  ['{ a: f.anything, b: 1 }', { b: 1 }, /a is missing/],
  ['[f.anything]', [], /has nothing that fits f\.anything/],
  ['{ ...mine, a: 1 }', { n: 2, a: 1 }, /would still fail/],
  ['[1]', [2], /`apply` and `map`/, { map: Math.abs }],
  ['{ a: 1 }', { b: 1 }, /none of the pattern's keys/, undefined, f.assertMatch],
  [
    '1',
    2,
    /inside a poll/,
    undefined,
    (actual, expected) => f.assertionFails(/never/, () => f.assertEq(actual, expected)),
  ],
])('recorded(%s) of %o is left, and says why', async (written, actual, reason, options, assertion) => {
  const error = await caught(() => updated(written, actual, options, assertion))
  expect((error.cause ?? error).message).toMatch(reason)
  expect(error.message).not.toMatch('made-up-SECRET')
})
