// Calls of `expect` over a grid of subjects, for the tests that run them before and after they are rewritten.

/** Declares the names that the cases use. */
export const PRELUDE = `class Row { id = 1 }
const one = { id: 1 }, isOn = () => true, rejecting = () => Promise.reject(new Error('no')), want = {}
want.id = isOn
const called = (...lists) => { const mock = fn(); for (const args of lists) mock(...args); return mock }
`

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
  "Object.assign(new Error('tea'), { code: 1 })",
  "new Headers({ id: '1' })",
  'new Set([1])',
  'new Set([1]).values()',
  '[, 1]',
  '[undefined, 1]',
  "{ 'id.id': 1 }",
  'Promise.resolve()',
  'want',
  '/tea/',
  "'1'",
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
    DATA.filter((value) => /^(\{ |\[.+\]|want)/.test(value)),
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
  ...each(
    'toBeCloseTo',
    ['1', '1.004', '1.006', '1.4', 'NaN', "'1'", 'null', '[1]'],
    ['1', '1, 0', '1, 3', 'NaN', "Number('x')"],
  ),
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
    ['() => 1', '() => Promise.resolve()', '1', ...THROWN.map((error) => `() => { throw ${error} }`)],
    ERRORS,
  ),
  ...each('toHaveBeenCalled toBeCalled toHaveBeenCalledOnce', MOCKS, ['']),
  ...each('toHaveBeenCalledTimes toBeCalledTimes', MOCKS, [...NUMBERS, 'undefined']),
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
  ...each('resolves.toBeDefined', [...PROMISES, 'rejecting'], ['']),
]

export function callsOf([matcher, subjects, args]) {
  const wait = matcher.includes('.') ? 'await ' : ''
  return [matcher, matcher.replace(/\w+$/, 'not.$&')].flatMap((words) =>
    subjects.flatMap((subject) => args.map((arg) => `${wait}expect(${subject}).${words}(${arg})`)),
  )
}

/** The rows of the table in docs/migrate.md: where `expect` fails, and ours passes with no warning. */
const WEAKER = [[/\[, 1\].*\.not\..*undefined|undefined.*\.not\..*\[, 1\]/]]

const ONLY_IN_VITEST =
  /^(toBe(Nullable|OneOf|TypeOf|Called\w*)|toSatisfy|toThrowError|toHaveBeenCalled\w*Once\w*)$/

export const casesFor = (runner) =>
  CASES.filter(([matcher]) => runner === 'vitest' || !ONLY_IN_VITEST.test(matcher))

export const isInManual = (call) => WEAKER.some(([pattern]) => pattern.test(call))
