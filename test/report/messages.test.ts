import { anything, assertEq, assertionFails, assertMatch, refuteEq, satisfies } from 'flow-assert'
import { expect, test } from 'vitest'
import { show } from '../../src/report/show.js'

const messageOf = (...args) => assertionFails(/./, () => assertEq(...args)).message
const detailOf = (...args) =>
  messageOf(...args)
    .split('\n')[1]
    .trim()
const lines = (count, change = (line) => line) =>
  Array.from({ length: count }, (_, index) => change(`line ${index + 1}`, index + 1)).join('\n')
const twin = () => new (class Twin {})()
class Money {
  #cents = 5
  currency = 'EUR'
  valueOf() {
    return this.#cents
  }
}

test('a failure lists each difference by path, and the rules in force', () => {
  const actual = [{ id: 1, unit: '5\u00a0kg', 'odd key': 1, geo: { lat: 357.14 } }]
  const expected = [{ id: 2, unit: '5 kg', added: null, geo: { lat: 0 } }]
  expect(messageOf(actual, expected, { except: ['id'], within: 0.01 })).toBe(
    [
      'Values differ in 4 places',
      '  [0].unit: expected "5 kg", got "5\\u00a0kg" (first differs at index 1)',
      `${' '.repeat(23)}^${' '.repeat(11)}^^^^^^`,
      '  [0].added: missing, expected null',
      '  [0].geo.lat: expected 0 ± 0.01, got 357.14',
      '  [0]["odd key"]: unexpected 1',
      '  Compared with: except id, within 0.01',
    ].join('\n'),
  )
})

test.each([
  [twin(), twin(), /different classes that have the same name/],
  [Symbol('a'), Symbol('a'), /different symbols/],
  ['раy', 'pay', /expected U\+0070, got U\+0440/],
  ['e\u0301', 'e', /expected the end, got U\+0301/],
  ['a😀', 'a😁', /index 1: expected U\+1F601, got U\+1F600/],
  ['a\\n', 'a\n', /expected "a\\n", got "a\\\\n"/],
  ['a\u{e0041}', 'a', /\\u\{e0041\}/],
  [`${'\0'.repeat(50)}a`, `${'\0'.repeat(50)}b`, /\\u0000b"\n +\^\n +got .*\\u0000a"/],
  [`${'x'.repeat(500)}a`, `${'x'.repeat(500)}b`, /index 500\n.*"…x{30}b"\n.*\n.*"…x{30}a"/],
  [10n ** 400n, 10n ** 400n + 1n, /print alike, but differ/],
  [
    new URL(`https://shop.test/${'x'.repeat(400)}a`),
    new URL(`https://shop.test/${'x'.repeat(400)}b`),
    /xb", got .*xa"/,
  ],
  [{ [Symbol('a')]: 1 }, { [Symbol('a')]: 1 }, /prints like the missing one/],
])('%# unequal values are never shown alike without a reason', (actual, expected, reason) => {
  expect(messageOf(actual, expected)).toMatch(reason)
})

test('times say how far apart they are, or that one is unreadable', () => {
  const within = { within: [1, 'second'] }
  expect(detailOf('2022-01-02T02:58:30Z', '2022-01-02T03:00:00Z', within)).toMatch(
    /± 1 second.*\(1 minute 30 seconds earlier\)$/,
  )
  expect(detailOf('01/02/2022', 'soon', within)).toMatch(/"01\/02\/2022" could not be read as a time/)
  expect(detailOf(new Date(0), 'soon', within)).toMatch(/"soon" could not be read/)
  expect(detailOf({ a: 'x' }, { a: 'y' }, within)).toBe('a: expected "y", got "x"')
  expect(detailOf(new Date(0), /x/, within)).not.toMatch(/±/)
})

test('an inserted item is one difference', () => {
  expect(messageOf([1, 9, 2, 3], [1, 2, 3])).toBe('Values differ\n  [1]: unexpected 9')
  expect(messageOf([1, 2, 3], [0, 1, 2, 3])).toBe('Values differ\n  [0]: missing, expected 0')
})

test('long text gets a line diff with context', () => {
  const expected = lines(40, (line, number) => (number === 5 ? `${line} ` : line)).replace('line 30\n', '')
  expect(messageOf(lines(40), expected).split('\n').slice(1)).toEqual([
    '  text first differs on line 5 (- expected, + actual)',
    '        3 | line 3',
    '        4 | line 4',
    '    -   5 | line 5\\u0020',
    `${' '.repeat(18)}^^^^^^`,
    '    +   5 | line 5',
    '        6 | line 6',
    '        7 | line 7',
    '          …',
    '       28 | line 28',
    '       29 | line 29',
    '    +  30 | line 30',
    '       31 | line 31',
    '       32 | line 32',
  ])
})

test.each([
  ['a long block', lines(60), lines(3), /\+ +… 49 more lines/],
  [
    'too many changes to align',
    lines(50_000),
    lines(50_000, (line, number) => (number % 2 ? line : `${line}!`)),
    /- +2 \| line 2!\n +\^\n.*\+ +2 \| line 2\n[\s\S]*… and more/,
  ],
  ['a very long tail', lines(3), lines(500), /- +4 \| line 4/],
  ['line ends', 'a\r\nb\r\nc', 'a\nb\nc', /line endings differ: expected LF \(\\n\), got CRLF \(\\r\\n\)$/],
  ['a long line', `a\n${'x'.repeat(999)}1`, `a\n${'x'.repeat(999)}2`, /\| …x{30}2\n +\^\n.*\| …x{30}1/],
])('a line diff shows %s', (_name, actual, expected, pattern) => {
  expect(messageOf(actual, expected)).toMatch(pattern)
})

test('nothing that was excused is shown', () => {
  const secret = { name: 'Ada', password: 'hunter2' }
  const failures = [
    () => assertEq([secret], [], { except: ['password'] }),
    () => assertEq(secret, null, { except: ['password'] }),
    () => assertEq([secret], [1], { except: ['password'], within: 1 }),
    () => assertEq([secret], [], { only: ['name'] }),
    () => assertEq([secret, 1], [2], { except: ['password'], ignoreOrder: true }),
    () => assertEq(secret, { name: 'Bob', password: anything }),
    () => assertEq({ ...secret, n: 1 }, { ...secret, password: 'HUNTER2', n: 2 }, { ignoreCase: true }),
    () => assertMatch(secret, { name: 'Bob' }),
  ]
  for (const failing of failures) {
    const { message, actual, expected } = assertionFails(/./, failing)
    expect(JSON.stringify([message.replace(/Compared with.*/, ''), actual, expected])).not.toMatch(
      /password|hunter2/i,
    )
  }
})

test('a refutation shows both sides when a rule made them equal', () => {
  assertionFails(/1 counts as equal to 2\n {2}Compared with: within 1/, () => refuteEq(1, 2, { within: 1 }))
})

test('the first differences are listed and the rest counted', () => {
  const error = assertionFails('Values differ in 50,000 places', () =>
    assertEq(Array(50_000).fill(1), Array(50_000).fill(2)),
  )
  expect(error.message).toMatch(/\[9\]: .*\n {2}… and 49,990 more differences\n.*FLOW_ASSERT_FULL/)
  expect(error.differences).toHaveLength(100)
})

test('long differences are cut off at a whole one, with the count intact', () => {
  const wide = (text) =>
    Array.from({ length: 10 }, () => ({ [text.repeat(99)]: lines(99, () => text.repeat(99)) }))
  expect(messageOf(wide('a'), wide('b'))).toMatch(/… and \d+ more differences\n.*FLOW_ASSERT_FULL/)
})

test('reporting survives hostile values, and calls no setter', () => {
  const { proxy, revoke } = Proxy.revocable({}, {})
  revoke()
  let writes = 0
  const value = {
    proxy,
    get broken() {
      throw new Error('no')
    },
    set trap(_) {
      writes++
    },
  }
  expect(detailOf([value], [])).toBe(
    '[0]: unexpected { proxy: [unreadable], broken: [unreadable], trap: undefined }',
  )
  expect(writes).toBe(0)
})

const cyclic = { name: 'a' }
cyclic.self = cyclic

test.each([
  [cyclic, '{ name: "a", self: [circular] }'],
  [
    [1n, -0, Symbol('s'), function named() {}, (() => () => {})()],
    '[1n, -0, Symbol(s), [function named], [function (anonymous)]]',
  ],
  [Object.assign(new Array(2), { 1: 1 }), '[<hole>, 1]'],
  [new (class List extends Array {})(), 'List []'],
  [{ '\x1b': 1, [Symbol('\n')]: 2 }, '{ "\\u001b": 1, [Symbol(\\n)]: 2 }'],
  [new Map([[{ a: 1 }, new Set([2])]]), 'Map { { a: 1 } => Set { 2 } }'],
  [[new Date(0), new Date(Number.NaN), /a\/b/g], '[Date(1970-01-01T00:00:00.000Z), Date(invalid), /a\\/b/g]'],
  [[Uint8Array.of(1), new WeakMap(), [].values()], '[Uint8Array [1], [WeakMap], [Array Iterator]]'],
  [Object.assign(new TypeError('x'), { code: 1 }), 'TypeError("x") { code: 1 }'],
  [
    [new Money(), Object('a'), new URLSearchParams('a=1')],
    '[Money { currency: "EUR" }, String("a"), URLSearchParams([["a", "1"]])]',
  ],
  [[[[[[[[[1]]]]]]]], '[[[[[[…]]]]]]'],
  [
    satisfies(function isTall() {
      return true
    }),
    'satisfies(isTall)',
  ],
  [
    satisfies(
      Object.defineProperty(
        function unnamed() {
          return true
        },
        'name',
        { value: '' },
      ),
    ),
    'satisfies(an anonymous function)',
  ],
])('%# prints as it should', (value, text) => {
  expect(show(value)).toBe(text)
})

test('a large value prints its start and counts the rest', () => {
  expect(show(Array(1e6).fill(7))).toMatch(/^\[(7, ){40,60}… 999,9\d\d more\]$/)
})

test('large byte arrays are reported without listing their keys', () => {
  expect(messageOf(new Uint8Array(2e7), new Uint8Array(2e7).fill(1, 2e7 - 1))).toBe(
    'Values differ\n  [19999999]: expected 1, got 0',
  )
})

test('opaque objects of two classes are each named', () => {
  expect(detailOf([new Blob([])], [new WeakMap()])).toBe(
    '[0]: expected [WeakMap], got [Blob] (different classes)',
  )
})
