// The real `expect` of Jest is the oracle.
import { createRequire } from 'node:module'
import { inspect } from 'node:util'
import * as domMatchers from '@testing-library/jest-dom/matchers'
import { expect as jestExpect } from 'expect'
import fc from 'fast-check'
import * as f from 'flow-assert'
import * as dom from 'flow-assert/dom'
import { Window } from 'happy-dom'
import Immutable from 'immutable'
import extended from 'jest-extended'
import { JSDOM } from 'jsdom'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { stemOfMatcher } from '../../src/language/matcher-names.js'
import { DOM_CASES, PAGE } from '../support/dom-matcher-cases.js'
import { caught, expectMisuse } from '../support/errors.js'

const { default: _, ...jestDom } = domMatchers
const passes = (check) =>
  (async () => check())().then(
    () => true,
    () => false,
  )

/** Gives Jest's verdicts, after checking that ours are the same both ways. */
async function verdictsOf(assertions, name, calls) {
  const verdicts = []
  for (const [subject, ...args] of calls) {
    const theirs = [
      await passes(() => jestExpect(subject)[name](...args)),
      await passes(() => jestExpect(subject).not[name](...args)),
    ]
    const ours = []
    for (const verb of ['assert', 'refute']) {
      const outcome = await caught(async () => {
        throw [await assertions[verb + stemOfMatcher(name)](subject, ...args)]
      })
      ours.push(Array.isArray(outcome))
      // A matcher that could judge has to be able to word its failure too.
      if (!ours.at(-1) && theirs.includes(true))
        expect(outcome).toMatchObject({
          name: 'AssertionError',
          message: expect.not.stringMatching(/\\u001b|expect\(/),
        })
    }
    expect(
      ours,
      `${name} of ${vi.isMockFunction(subject) ? 'a mock' : f.differences([[subject, ...args]], [0])[0]?.reason}`,
    ).toEqual(theirs)
    verdicts.push(theirs[0])
  }
  return verdicts
}

describe.each([
  ['jsdom', () => new JSDOM('', { pretendToBeVisual: true }).window],
  ['happy-dom', () => new Window()],
])('jest-dom on %s', (_, open) => {
  const { document } = open()
  document.body.innerHTML = PAGE

  test.each(Object.entries(DOM_CASES))('%s', async (name, cases) => {
    jestExpect.extend(jestDom)
    const calls = cases((id) => document.getElementById(id))
    expect(await verdictsOf(dom, name, [...calls, [null, ...calls[0].slice(1)]])).toEqual([
      true,
      false,
      false,
    ])
  })
})

test('the entry has every matcher of jest-dom that is not deprecated', () => {
  const deprecated = ['toBeEmpty', 'toBeInTheDOM', 'toHaveDescription', 'toHaveErrorMessage']
  const names = Object.keys(jestDom)
    .filter((name) => !deprecated.includes(name))
    .sort()
  expect(Object.keys(DOM_CASES).sort()).toEqual(names)
  expect(Object.keys(dom).sort()).toEqual(
    names.flatMap((name) => ['assert', 'refute'].map((verb) => verb + stemOfMatcher(name))).sort(),
  )
})

describe('jest-extended', () => {
  const [early, late, idle] = [vi.fn(), vi.fn(), vi.fn()]
  beforeEach(() => {
    vi.clearAllMocks()
    early(1)
    late(1)
    late(2)
  })
  const rejected = Promise.reject(new Error('no'))
  rejected.catch(() => {})
  const [before, between, after] = [0, 1, 2].map((time) => new Date(time))
  const thrower = () => {
    throw new TypeError('tea')
  }
  let count = 0
  const [bump, read, rest] = [() => void count++, () => count, () => {}]
  const SUBJECTS = [
    0,
    1,
    2,
    -1.5,
    Number.NaN,
    1n,
    true,
    false,
    null,
    undefined,
    Symbol('a'),
    '',
    'tea',
    ' t ea',
    '#abc',
    '2020-01-02',
    [],
    [1],
    [1, 2],
    [{ a: 1, b: 2 }],
    {},
    { a: 1 },
    { a: 1, b: undefined },
    Object.freeze({}),
    new Set([1]),
    between,
    new Date(Number.NaN),
    early,
    late,
    idle,
    thrower,
    bump,
    rest,
    Promise.resolve(),
    rejected,
  ]
  const ARGUMENTS = [
    [],
    [1],
    [2],
    [0, 2],
    ['tea'],
    ['TEA'],
    ['a'],
    [['a']],
    [['te']],
    [[1]],
    [[2, 1]],
    [[{ a: 1 }]],
    [{ a: 1 }],
    [['a', 1]],
    [[['a', 1]]],
    ['tea', 1],
    [before],
    [after],
    [before, after],
    [early],
    [late],
    [(n) => n === 1],
    [TypeError, 'tea'],
    [read],
    [read, 1],
  ]
  const assertions = f.fromMatchers(extended)
  const callsFor = (name) => {
    const subjects = SUBJECTS.filter(
      (subject) => !(subject instanceof Promise) || /^toRe(solve|ject)$/.test(name),
    )

    return subjects.flatMap((subject) => ARGUMENTS.map((args) => [subject, ...args]))
  }

  test.each(Object.keys(extended).filter((name) => !/^(pass|fail|toChangeTo)$/.test(name)))(
    '%s',
    async (name) => {
      jestExpect.extend(extended)
      expect([...new Set(await verdictsOf(assertions, name, callsFor(name)))].sort()).toEqual([false, true])
    },
  )

  test('pass, fail and toChangeTo', async () => {
    jestExpect.extend(extended)
    const toggled = () => {
      let state = 0
      return [
        () => {
          state = 1 - state
        },
        () => state,
      ]
    }
    const [flip, state] = toggled()
    const restart = () => {
      if (state() === 1) flip()
    }
    for (const to of [1, 2]) {
      const theirs = await passes(() => jestExpect(flip).toChangeTo(state, to))
      restart()
      expect([theirs, await passes(() => assertions.assertChangeTo(flip, state, to))]).toEqual([
        to === 1,
        to === 1,
      ])
      restart()
    }
    expect([
      await verdictsOf(assertions, 'pass', [[1, 'a']]),
      await verdictsOf(assertions, 'fail', [[1, 'a']]),
    ]).toEqual([[true], [false]])
  })
})

describe('this', () => {
  let [ours, theirs] = []
  const { assertSeen } = f.fromMatchers({
    toBeSeen() {
      ours = this
      return { pass: true }
    },
  })
  assertSeen(1)
  jestExpect.extend({
    toBeSeen() {
      theirs = this
      return { pass: true }
    },
  })
  jestExpect(1).toBeSeen()

  test("has Jest's utilities", () => {
    expect(Object.keys(theirs.utils).filter((name) => !(name in ours.utils))).toEqual([
      'SERIALIZABLE_PROPERTIES',
      'replaceMatchedToAsymmetricMatcher',
    ])
    expect([ours.promise, Boolean(ours.isNot), ours.customTesters]).toEqual([
      theirs.promise,
      Boolean(theirs.isNot),
      theirs.customTesters,
    ])
  })

  test('equals gives the verdicts of toEqual', async () => {
    class Row {
      a = 1
    }
    const ring = () => {
      const one = { a: 1 }
      one.b = one
      return one
    }
    const symbol = Symbol('a')
    const leaves = [0, -0, 1, Number.NaN, 'a', undefined, null, 1n]
      .map((one) => () => one)
      .concat([
        () => /a/,
        () => /a/g,
        () => new Date(0),
        () => new Date(Number.NaN),
        () => new Error('a'),
        () => new TypeError('a'),
        () => new Error('b'),
        () => new Row(),
        () => Object(1),
        () => new URL('http://a.test'),
        () => new URL('http://b.test'),
        () => Uint8Array.of(1),
        () => Array(1),
        () => ({ [symbol]: 1 }),
        () => new Headers({ a: '1' }),
        () => new Headers(),
        () => Immutable.Set([1, 2]),
        () => Immutable.Set([2, 1]),
        () => Immutable.List([1, 2]),
        () => Immutable.List([2, 1]),
        () => Immutable.OrderedSet([1, 2]),
        () => Immutable.OrderedSet([2, 1]),
        () => JSDOM.fragment('<p>a</p>').firstChild,
        () => JSDOM.fragment('<p>b</p>').firstChild,
        ring,
      ])
    const { maker } = fc.letrec((again) => ({
      maker: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(...leaves),
        fc.tuple(fc.nat(3), fc.array(again('maker'), { maxLength: 2 })).map(([kind, parts]) => () => {
          const all = parts.map((make) => make())
          return [
            all,
            new Set(all),
            new Map(all.entries()),
            Object.fromEntries(all.map((part, at) => ['ab'[at], part])),
          ][kind]
        }),
      ),
    }))
    const makers = [...leaves, ...fc.sample(maker, { seed: 45, numRuns: 80 })]
    for (const one of makers)
      for (const other of makers)
        expect(ours.equals(one(), other()), inspect([one(), other()], { depth: 5 })).toBe(
          await passes(() => jestExpect(one()).toEqual(other())),
        )
  })

  test('equals takes testers, strictness and matchers', () => {
    const { equals, utils } = ours
    expect([
      equals([1], [2], [(one) => (typeof one === 'number' ? true : undefined)]),
      equals({ a: { b: 1, c: 2 } }, { a: { b: 1 } }, [utils.iterableEquality, utils.subsetEquality]),
      equals(new Set([1]), new Set([2]), [utils.iterableEquality]),
      equals({ a: undefined }, {}, [], true),
      equals({ a: 2 }, { a: f.atLeast(1) }),
      equals({ a: f.atLeast(3) }, { a: 2 }),
      equals(Array(1), [], [], true),
      utils.subsetEquality({ a: { b: 1, c: 2 } }, { a: { b: 1 } }),
    ]).toEqual([true, true, false, false, true, false, false, true])
  })

  test('has utilities that print with no colour, and refuse what Jest does', async () => {
    const { utils } = ours
    expect([
      utils.printWithType('It', [1], utils.stringify),
      utils.diff({ a: 1 }, { a: 2 }),
      utils.printDiffOrStringify(1, 2, 'A', 'B'),
      utils.getLabelPrinter('a', 'abc')('a'),
      utils.diff('a\nb', 'a\nc'),
    ]).toEqual([
      'It has type: array\nIt has value: [1]',
      'a: expected 1, got 2',
      'A: 1\nB: 2',
      'a:   ',
      expect.stringContaining('| c'),
    ])
    for (const name of Object.keys(utils).filter((one) => one.startsWith('ensure')))
      for (const value of [undefined, 1, -1, 'a'])
        expect(await passes(() => utils[name](value, value)), name).toBe(
          await passes(() => theirs.utils[name](value, value)),
        )
  })
})

test("a matcher with Jest's own utilities gives no colour and no call of expect", async () => {
  const { matcherHint } = createRequire(import.meta.url)('jest-matcher-utils')
  const { assertOdd } = f.fromMatchers({
    toBeOdd: () => ({
      pass: false,
      message: () => `${matcherHint('toBeOdd')}\n\n\u001b[31m2\u001b[39m is even`,
    }),
  })
  expect((await caught(() => assertOdd(2))).message).toBe(
    'Value does not pass toBeOdd\n  2 is even\n  In assertOdd(2)',
  )
})

test('a chain and a pipe wait for a promise', async () => {
  const own = f.fromMatchers({ toBeOne: (n) => ({ pass: n === 1 }) })
  expect([
    await f.createFlow(own)(Promise.resolve(1)).assertOne(),
    await f.pipe(Promise.resolve(2), own.refuteOne.step()),
  ]).toEqual([1, 2])
})

test.each([
  [() => f.fromMatchers({}), /an object of matchers/],
  [() => f.fromMatchers({ toBeA: 1 }), /must be a function/],
  [() => f.fromMatchers({ toBeA() {}, toHaveA() {} }), /would both be "assertA"/],
  [() => f.fromMatchers({ toBeA: () => ({ pass: 0 }) }).refuteA(1), /no boolean `pass`/],
  [() => f.fromMatchers({ toBeA: () => ({ pass: false }) }).refuteA(Promise.resolve()), /forget `await`/],
])('%s is refused', (call, message) => expectMisuse(call, message))
