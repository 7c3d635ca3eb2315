import { assertionFails, createProve } from 'flow-assert'
import { expect, onTestFinished, test, vi } from 'vitest'
import { caught, expectMisuse, thisLine, topFrame } from '../support/errors.js'

function declared(define) {
  const tests = []
  const record = (mode) => (name, run) => tests.push({ name: `${mode}${name}`, run })
  define(createProve(Object.assign(record(''), { only: record('only: '), skip: record('skip: ') })))
  return tests
}
const namesOf = (define) => declared(define).map(({ name }) => name)
const proving = (...args) => declared(({ prove }) => prove(...args))[0].run()
const runExamples = async (fn, table) => {
  for (const { run } of declared(({ examples }) => examples(fn, table))) await run()
}
const yes = () => true
const same = {}

test('numbers count for each description, and batches nest', () => {
  const names = namesOf(({ prove, batch, examples }) => {
    prove(yes)
    batch('a', () => {
      prove(yes)
      batch('b\n', () => prove('c', 1, '==', 1))
      prove(yes)
      examples(yes, { key: { returns: true } })
    })
    prove('a', yes)
    prove(yes)
  })
  expect(names).toEqual(['(1)', 'a (1)', 'a b\\n c (1)', 'a (2)', 'a key', 'a (3)', '(2)'])
})

test('only and skip reach the runner, and skip wins', () => {
  const names = namesOf(({ prove, batch }) => {
    prove.only(yes)
    batch.only('a', () => {
      prove(yes)
      prove.skip(yes)
    })
    batch.skip('b', () => prove.only(yes))
    prove(yes)
  })
  expect(names).toEqual(['only: (1)', 'only: a (1)', 'skip: a (2)', 'skip: b (1)', '(2)'])
})

test('a batch that throws leaves no trace in later names', () => {
  const names = namesOf(({ prove, batch }) => {
    expect(() => batch('a', () => JSON.parse(''))).toThrow(SyntaxError)
    prove(yes)
  })
  expect(names).toEqual(['(1)'])
})

test.each([
  [{ a: [1] }, '==', { a: [1] }, { a: [2] }],
  [{ a: [1] }, '!=', { a: [2] }, { a: [1] }],
  [same, '===', same, {}],
  [Number.NaN, '===', Number.NaN, 0],
  [same, '!==', {}, same],
  [1, '<', 2n, 1],
  ['a', '<=', 'a', 'B'],
  ['2022-01-02T00:30Z', '>', '2022-01-02T01:00+01:00', new Date('2022-01-03')],
  [0, '>=', 0, Number.NaN],
  ['tea', '=~', /^t/g, /^e/],
  ['tea', '=~', 'ea', 'e.'],
])('%o %s %o, and not %o', async (left, operator, right, wrong) => {
  expect([proving(left, operator, right), await proving(async () => left, operator, right)]).toEqual([
    undefined,
    undefined,
  ])
  assertionFails(`Prove with ${operator} failed`, { left: (value) => Object.is(value, left) }, () =>
    proving(() => left, operator, wrong),
  )
})

test('a failure shows the expression and both values', async () => {
  assertionFails(
    'Prove with > failed\n  code:  Math.abs(-1) > 2\n  left:  1\n  right: 2',
    { expr: 'Math.abs(-1) > 2' },
    () => proving(() => Math.abs(-1), '>', 2),
  )
  assertionFails(/\[1\]: expected 3, got 2/, () => proving([1, 2], '==', [1, 3]))
  assertionFails('Prove with == failed\n  code:  1 == 2\n  left:  1\n  right: 2', () => proving(1, '==', 2))
  assertionFails(/equal, but not the same object/, () => proving([], '===', []))
  assertionFails('Prove with =~ failed', () => proving(null, '=~', /null/))
  await assertionFails(/^Prove failed\n {2}code: {2}namesOf\(yes\)\.length > 1\n/, () =>
    proving(async () => namesOf(yes).length > 1),
  )
})

test('a failure points at the line that declared the test', async () => {
  let line
  const here = (value) => {
    line = thisLine(1)
    return value
  }
  const [{ run }] = declared(({ prove }) => prove(async () => 1, '==', here(2)))
  expect(topFrame(await caught(run))).toContain(line)
})

test('examples inherit their params through like, each in a copy of its own', async () => {
  const seen = []
  const signUp = async (form) => {
    seen.push(structuredClone(form))
    form.home.zip = 'changed'
    if (!form.age) throw new RangeError('no age')
    return { age: form.age, id: 1 }
  }
  await runExamples(signUp, {
    old: { like: 'ok', except: { age: 90 }, returns: { age: 90 } },
    ok: { params: { age: 1, home: { zip: 1 } }, returns: { age: 1 } },
    ageless: { like: 'old', without: ['age'], throws: RangeError },
  })
  expect(seen).toEqual([{ age: 90, home: { zip: 1 } }, { age: 1, home: { zip: 1 } }, { home: { zip: 1 } }])
})

test('an example fails on another result, or a missing or other error', async () => {
  await assertionFails('Result does not match the example', () =>
    runExamples(yes, { a: { returns: undefined } }),
  )
  await assertionFails('Expected the function to throw', () => runExamples(yes, { a: { throws: Error } }))
  await assertionFails(/class RangeError/, () =>
    runExamples(JSON.parse, { a: { params: '', throws: RangeError } }),
  )
})

test('the globals entry finds test or it when a test is declared', async () => {
  const { prove } = await import('flow-assert/globals')
  await expectMisuse(() => prove(yes), /no global `test` or `it`/)
  const it = Object.assign(vi.fn(), { skip: vi.fn() })
  vi.stubGlobal('it', it)
  onTestFinished(() => vi.unstubAllGlobals())
  prove(yes)
  prove.skip(yes)
  expect([it.mock.calls[0][0], it.skip.mock.calls[0][0]]).toEqual(['(1)', '(2)'])
  await expectMisuse(() => prove.only(yes), /test\.only/)
})

const inBatch = (...args) => declared(({ batch }) => batch(...args))

test.each([
  [() => createProve(), /too few/],
  [() => createProve(yes).prove.only(yes), /no test\.only/],
  [() => proving(), /too few/],
  [() => proving('yes'), /must be a boolean, or a function/],
  [() => proving(1, 1), /a description/],
  [() => proving(1, 'toString', 1), /one of == != === !== < <= > >= =~/],
  [() => proving(() => 1), /^prove: the function returned 1, not a boolean/],
  [() => proving(Promise.resolve(1), '!=', 1), /wrap it in a function/],
  [() => proving(1, '<', '2'), /have no order/],
  [() => proving('1', '=~', 1), /a regex or a string/],
  [() => inBatch(1, yes), /must be a string/],
  [() => inBatch('a', async () => {}), /^batch: the body is async/],
  [() => inBatch('a', () => Promise.resolve()), /body is async/],
  [() => runExamples(yes, {}), /at least one entry/],
  [() => runExamples(yes, { a: undefined }), /example "a" must be an object/],
  [() => runExamples(yes, { a: { params: 1 } }), /either `returns` or `throws`/],
  [() => runExamples(yes, { a: { returns: 1, throws: Error } }), /just one/],
  [() => runExamples(yes, { a: { throws: undefined } }), /for any error, give Error/],
  [() => runExamples(yes, { a: { retruns: 1 } }), /Did you mean "returns"/],
  [() => runExamples(yes, { a: { params: 1, like: 'a', returns: 1 } }), /Keep one/],
  [() => runExamples(yes, { a: { like: 1, returns: 1 } }), /another example's name/],
  [() => runExamples(yes, { a: { like: 'constructor', returns: 1 } }), /unknown example/],
  [() => runExamples(yes, { a: { like: 'b', returns: 1 }, b: { like: 'a', returns: 1 } }), /like itself/],
])('%s is refused', (call, message) => expectMisuse(call, message))

test('a plain boolean is proved too', () => {
  proving(true)
  expect(() => proving('one is odd', false)).toThrow(/^Prove failed\n {2}value: false$/)
})
