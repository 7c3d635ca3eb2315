import { inspect } from 'node:util'
import * as f from 'flow-assert'
import { JSDOM } from 'jsdom'
import sinon from 'sinon'
import { afterEach, expect, test, vi } from 'vitest'
import { caught } from '../support/errors.js'
import { called } from '../support/mocks.js'

const messageOf = async (call) => (await caught(call)).message
const lines = Array.from({ length: 60 }, (_, index) => `line ${index}`)

const element = (markup) => JSDOM.fragment(markup).firstChild

class User {
  #token = 'made-up'
  constructor(seats, id = 1) {
    Object.assign(this, { id, name: 'Ada', seats })
  }
  get token() {
    return this.#token
  }
}

afterEach(() => vi.unstubAllEnvs())

// What comes before the difference, and the columns that it takes once it is printed.
test.each([
  ['abc', 3],
  ['a\tb', 4],
  ['a"b', 3],
  ['a\0b', 8],
  ['a😀b', 4],
  ['a👍🏽b', 4],
  ['a🇳🇴b', 4],
  ['日本語', 6],
  ['ae\u0301b', 3],
])('the marks line up after %j', async (lead, columns) => {
  const [, , marks] = (
    await messageOf(() => f.assertEq({ k: `${lead}X end` }, { k: `${lead}語 end` }))
  ).split('\n')
  expect(marks).toBe(
    `${' '.repeat('  k: expected "'.length + columns)}^^${' '.repeat(' end", got "'.length + columns)}^`,
  )
})

test('long texts stand one above the other', async () => {
  const sentence = (word) => `The quick brown fox jumps over the lazy ${word} and runs far away from the farm`
  expect(
    (await messageOf(() => f.assertEq({ introduction: sentence('dig') }, { introduction: sentence('dog') })))
      .split('\n')
      .slice(1),
  ).toEqual([
    '  introduction: text first differs at index 41',
    '    expected "…rown fox jumps over the lazy dog and runs far away from the farm"',
    '                                             ^',
    '    got      "…rown fox jumps over the lazy dig and runs far away from the farm"',
    '                                             ^',
  ])
})

test.each([
  [() => f.assertEq('tea', 'jam'), /got "tea"$/],
  [
    () => f.assertEq(lines.with(50, 'CHANGED').join('\r\n'), lines.join('\n')),
    /^[^\r]*line endings differ.*\n.*on line 51(?![\s\S]*\\r)[\s\S]*CHANGED/,
  ],
  [
    () => f.assertEq({ body: '{"cart":{"qty":1}}' }, { body: '{"cart":{"qty":2}}' }),
    /body: the JSON texts differ in:\n {4}cart\.qty: expected 2, got 1$/,
  ],
  [() => f.assertEq('{"a": 1}', '{"a":1}'), /\^\n.*json\(/],
  [
    () => f.assertContains('my re\u0301sume\u0301.pdf', 'r\u00e9sum\u00e9'),
    /"re\\u0301sume\\u0301" is there.*"r\\u00e9sum\\u00e9"/,
  ],
  [() => f.assertContains('Total: 5\u00a0kg', '5 kg'), /"5\\u00a0kg" is there/],
  [() => f.assertContains(['p\u0430y'], 'pay'), /"p\\u0430y" is there/],
  [() => f.assertEq('it\u2019s late', f.startingWith("it's")), /"it\\u2019s" is there/],
  [
    () => f.assertEq(new URL('https://a.test/?p=2'), new URL('https://a.test/?p=3')),
    /p=2"\)\n {34}\^ {31}\^$/,
  ],
  [
    () =>
      f.assertEq(element('<ul><li>tea</li><li>jam</li></ul>'), element('<ul><li>tea</li><li>ham</li></ul>')),
    /As markup[\s\S]*- +3 \| <li>ham<\/li>\n +\^/,
  ],
  [() => f.assertEq([1, 4, 3, 2], [1, 2, 3]), /\[2\]: out of order/],
  [
    () => f.assertEq({ user: new User(3) }, { user: { ...new User(4) } }),
    /^Values differ\n.*different classes\)\n {4}user\.seats: expected 4, got 3\n?$/,
  ],
  [
    () => f.assertMatch({ body: { error: 'no such table' } }, { body: { id: 1, name: 'Ada' } }),
    /body\.name: missing.*\n {4}body is \{ error: "no such table" \}$/,
  ],
  [
    () => f.assertFields({ body: { error: 'no such table' } }, ['body.user.id']),
    /body is \{ error: "no such table" \}/,
  ],
  [
    () =>
      f.assertMatch(
        { ...Object.fromEntries(lines.map((line) => [line, 1])), DATABASE_URL: 1 },
        { DATABSE_URL: 1 },
      ),
    /has 61 keys, and the nearest are DATABASE_URL/,
  ],
  [
    () => f.assertMatch(new Headers({ authorization: 'made-up' }), { accept: 'a' }),
    /has 1 key, and the nearest is authorization$/,
  ],
  [() => f.assertCalled(vi.fn().mockName('sendMail')), /sendMail was never called/],
  [() => f.assertCalled(vi.spyOn({ save() {} }, 'save')), /save was never called/],
  [() => f.assertCalled(sinon.stub({ load() {} }, 'load')), /load was never called/],
  [() => f.assertEmpty([vi.fn().mockName('sendMail')]), /\[mock sendMail\]/],
  [() => f.assertContains([{ id: 1, name: 'Ada' }], { name: 'Ada' }), /write matching/],
  [() => f.assertCalledWith(called({ id: 1, name: 'Ada' }), { name: 'Ada' }), /write matching/],
  [
    () =>
      f.assertContains(
        lines.map((name) => ({ name, role: 'user' })),
        f.matching({ name: 'line 40', role: 'admin' }),
      ),
    /\[40\]\.role: expected "admin"/,
  ],
])('%s says why', async (call, said) => {
  expect(await messageOf(call)).toMatch(said)
})

test('a runner gets texts and instances to draw, without what is private or excused', async () => {
  const viewOf = async (call) => {
    const { actual, expected, showDiff } = await caught(call)
    return [inspect(actual, { getters: true, showHidden: true }), inspect(expected), showDiff]
  }
  expect(await viewOf(() => f.assertEq('a\nb', 'a\nc'))).toEqual(["'a\\nb'", "'a\\nc'", true])
  expect(await viewOf(() => f.assertEq(new User(3), new User(4)))).toEqual([
    expect.stringMatching(/\{ id: 1, name: 'Ada', seats: 3 \}/),
    expect.stringMatching(/seats: 4/),
    true,
  ])
  expect(await viewOf(() => f.assertEq(new User(3, 7), new User(4, 8), { except: ['id'] }))).toEqual([
    '{ seats: 3 }',
    '{ seats: 4 }',
    true,
  ])
  const long = (word) => Array(900).fill('same line').with(500, `\x1b${word}`).join('\n')
  expect((await caught(() => f.assertEq(long('a'), long('b')))).actual).toBe(
    Array(7).fill('same line').with(3, '\\u001ba').join('\n'),
  )
})

test('FLOW_ASSERT_FULL lifts the caps that a failure says it has met', async () => {
  const row = (n) => Array.from({ length: 300 }, (_, index) => ({ n: index + n / 2 }))
  const calls = [() => f.assertEq(row(0), row(1)), () => f.assertEq(lines.join('\n'), 'line 0\nline 1')]
  for (const call of calls) expect(await messageOf(call)).toMatch('FLOW_ASSERT_FULL=1')
  vi.stubEnv('FLOW_ASSERT_FULL', '1')
  expect(await messageOf(calls[0])).toMatch(/\[299\]\.n: expected 299\.5, got 299$/)
  expect(await messageOf(calls[1])).toMatch(/60 \| line 59$/)
  expect(await messageOf(() => f.assertEmpty(row(0)))).toMatch('{ n: 299 }]')
})
