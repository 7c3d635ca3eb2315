// Runs each rewrite beside the real `expect` of Vitest and of Jest, over a grid of subjects. A warning counts as a failure.
import { expect as jestExpect } from 'expect'
import * as f from 'flow-assert'
import { expect, test, vi } from 'vitest'

import { rewritten } from '../../../support/migrating.js'

class Row {
  id = 1
}
const one = { id: 1 }
const isOn = () => true
const names = { Row, one, isOn }

const DATA = [
  '0',
  '-0',
  '1',
  '1.004',
  'NaN',
  "'tea'",
  "'teapot'",
  'null',
  'undefined',
  'true',
  '[]',
  '[1]',
  '[1, 2]',
  '[[1]]',
  "['tea']",
  '[one]',
  '[{ id: 1 }]',
  '[new Row()]',
  '{}',
  'one',
  '{ id: 1 }',
  '{ id: 1, n: undefined }',
  '{ id: 2, n: 2 }',
  '{ id: undefined }',
  '{ id: isOn }',
  '{ id: one }',
  '{ id: [one] }',
  '{ id: { id: 1, n: 2 } }',
  'new Row()',
  'isOn',
  'new Date(1)',
  "new Error('tea')",
]
const THROWN = [
  "new Error('teapot')",
  "new RangeError('jam')",
  "'tea'",
  'one',
  "Object.assign(new Error('teapot'), { code: 1 })",
]
const ERRORS = [
  '',
  "'tea'",
  '/^tea/',
  'RangeError',
  "new Error('teapot')",
  "expect.objectContaining({ message: 'jam' })",
]
const NUMBERS = ['0', '1', '2']
const MOCKS = [
  '',
  '[]',
  '[1]',
  '[1], [2]',
  '[1, 2]',
  '[one]',
  '[new Row()]',
  '[{ id: 1, n: undefined }]',
].map((all) => `called(${all})`)
const ARGUMENTS = ['', '1', '1, 2', '{ id: 1 }', 'one', 'expect.any(Number)']
const PROMISES = ['1', 'one', '{ id: 1, n: 2 }', ...THROWN].flatMap((value) => [
  `Promise.resolve(${value})`,
  `Promise.reject(${value})`,
])

const each = (matchers, subjects, args) => matchers.split(' ').map((matcher) => [matcher, subjects, args])
const CASES = [
  ...each('toBe toEqual toStrictEqual toContain toContainEqual', DATA, DATA),
  ...each(
    'toMatchObject',
    DATA,
    DATA.filter((value) => /^(\{ |\[.+\])/.test(value)),
  ),
  ...each('toBeTruthy toBeFalsy toBeDefined toBeUndefined toBeNull toBeNaN toBeNullable', DATA, ['']),
  ...each('toBeOneOf', DATA, ['[0, one]', "[null, 'tea']"]),
  ...each('toBeInstanceOf', DATA, ['Row', 'Object', 'Array', 'Function', 'String']),
  ...each('toBeTypeOf', DATA, ["'object'", "'number'"]),
  ...each(
    'toBeGreaterThan toBeGreaterThanOrEqual toBeLessThan toBeLessThanOrEqual toHaveLength',
    DATA,
    NUMBERS,
  ),
  ...each('toBeCloseTo', ['1', '1.004', '1.006', '1.4', 'NaN'], ['1', '1, 0', '1, 3']),
  ...each('toSatisfy', DATA, ['(value) => value === 1']),
  ...each('toMatch', DATA, ["'tea'", "'pot'", '/^tea$/', "''"]),
  ...each('toHaveProperty', DATA, [
    "'id'",
    "'id.id'",
    "['id', 'id']",
    "'0'",
    "'length'",
    "'id', 1",
    "'id', { id: 1 }",
    "'id', isOn",
    "'id', undefined",
  ]),
  ...each(
    'toThrow toThrowError',
    ['() => 1', '1', ...THROWN.map((error) => `() => { throw ${error} }`)],
    ERRORS,
  ),
  ...each('toHaveBeenCalled toBeCalled toHaveBeenCalledOnce', MOCKS, ['']),
  ...each('toHaveBeenCalledTimes toBeCalledTimes', MOCKS, NUMBERS),
  ...each(
    'toHaveBeenCalledWith toBeCalledWith toHaveBeenLastCalledWith toHaveBeenCalledExactlyOnceWith',
    MOCKS,
    ARGUMENTS,
  ),
  ...each('toHaveBeenNthCalledWith', MOCKS, ['1, 1', '2, 2']),
  ...each('resolves.toBe resolves.toEqual rejects.toBe rejects.toEqual rejects.toMatchObject', PROMISES, [
    '1',
    'one',
    '{ id: 1 }',
  ]),
  ...each('rejects.toThrow', PROMISES, ERRORS),
]

function called(...lists) {
  const mock = vi.fn()
  for (const args of lists) mock(...args)
  return mock
}

function accepts(code, expect) {
  const run = new Function(
    'f',
    'expect',
    'called',
    'names',
    `with (f) with (names) return (async () => { ${code} })()`,
  )
  return run(f, expect, called, names).then(
    () => true,
    (error) => (error instanceof ReferenceError ? Promise.reject(error) : false),
  )
}

test.each(CASES)('%s is never weaker than under both runners', async (matcher, subjects, args) => {
  const weaker = []
  for (const words of [matcher, matcher.replace(/\w+$/, 'not.$&')]) {
    const shared = new Set()
    for (const subject of subjects)
      for (const arg of args) {
        const theirs = `${matcher.includes('.') ? 'await ' : ''}expect(${subject}).${words}(${arg})`
        const ours = rewritten(theirs)
        if (!ours) continue
        const [byVitest, byJest, byUs] = [
          await accepts(theirs, expect),
          await accepts(theirs, jestExpect),
          await accepts(ours, expect),
        ]
        if (byUs && !byVitest && !byJest) weaker.push(theirs)
        if (byUs === byVitest) shared.add(byUs)
      }
    if (words === matcher || shared.size > 0) expect([words, shared.size]).toEqual([words, 2])
  }
  expect(weaker.join('\n')).toBe('')
})
