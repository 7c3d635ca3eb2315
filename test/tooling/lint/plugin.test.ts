import typeScriptParser from '@typescript-eslint/parser'
import { Linter, RuleTester } from 'eslint'
import { describe, expect, it } from 'vitest'
import * as f from '../../../src/index.js'
import plugin from '../../../src/tooling/lint/plugin.js'
import { makesMatcher as isMarked } from '../../../src/tooling/lint/waiting.js'

Object.assign(RuleTester, { describe, it })

const HEADER = `import * as f from 'flow-assert'; import * as step from 'flow-assert/pipe'
import { assert, createFlow, flow, receiveOnly as only } from 'flow-assert'\n`
const inTest = (code) => `${HEADER}test('x', async () => { ${code} })`
const reported = (code, output?) => ({ code, errors: [{ messageId: 'found' }], ...(output && { output }) })
/** The bar marks where the fix puts `await`. */
const fixed = (code) => reported(inTest(code.replace('|', '')), inTest(code.replace('|', 'await ')))

describe.each([
  ['ESLint', {}],
  ['TypeScript', { parser: typeScriptParser }],
])('with the parser of %s', (name, languageOptions) => {
  const tester = new RuleTester({ languageOptions })
  const run = (rule, valid, invalid) =>
    tester.run(rule, plugin.rules[rule], { valid: valid.map(inTest), invalid })

  run(
    'await-async',
    [
      'await only(box, 1); const later = only(box, 1); await Promise.all([later, only(box, 2)]); return only(box, 3)',
      'void only(box, 1)',
      'only(box, 1).then(done, done); flow(box).receive(1).then(done)',
      'f.assertThrows(() => parse()); f.assertReceived(box, 1); flow(async () => {}).assertPresent()',
      'const only = () => {}; only()',
      'let { receive } = f; receive = other; receive()',
      'other.receive(box); flow(box).value.receive()',
      'f.assertThat(run, { changes: () => 1, to: async () => {} })',
      'await Promise.all(boxes.map((box) => only(box, 1)))',
    ],
    [
      ...[
        '|only(box, 1)',
        '|f.assertRejects(load())',
        '|f.assertAlways(read, 1)',
        '|flow(read).assertEventually()',
        '|f.receiveExactly(box, f.inAnyOrder([1]))',
        '|f.assertAll(async () => {}, () => {})',
        "|f['refuteReceive']?.(box)",
        '|flow(box).receiveOnly(1).assertPresent()',
        '|flow(only(box, 1)).assertEq(1)',
        'const check = createFlow({}); const chain = check(box); |chain.receive(1)',
        '|f.assertThrows(async () => {})',
        '|f.assertThat(run, { changes: async () => 1 })',
        '|f.assertionFails(/x/, () => only(box, 1))',
        '|f.pipe(box, step.receiveOnly(1))',
        '|flow(boxes).each((box) => box.receive(1))',
        'ready && |only(box, 1)',
        'ready ? |only(box, 1) : 0',
        "const { receive } = require('flow-assert'); |receive(box, 1), 0",
        "const { receive } = await import('flow-assert'); |receive(box, 1)",
        ...(name === 'TypeScript' ? ['|only<number>(box as Box, 1)!'] : []),
      ].map(fixed),
      reported(
        `${HEADER}it.each([])('x', () => { only(box, 1) })`,
        `${HEADER}it.each([])('x', async () => { await only(box, 1) })`,
      ),
      // In these, `await` alone would only hide the mistake.
      reported(`${HEADER}function helper() { only(box, 1) }`),
      reported(`${HEADER}it('x', (done) => { only(box, 1) })`),
      reported(`${HEADER}it('x', function (cb) { only(box, 1); cb() })`),
      reported(`${HEADER}only(box, 1)`),
      reported(inTest('boxes.forEach((box) => only(box, 1))')),
    ],
  )
  run(
    'no-unrun-step',
    [
      'f.pipe(1, step.assertEq(1))',
      'const isOne = step.assertEq(1)',
      'step.assertEq(1)(1)',
      'f.assertEq(1, 1)',
    ],
    ['step.assertEq(1)', 'await step.receiveOnly(box, 1)'].map((code) => reported(inTest(code))),
  )
  run(
    'no-unused-answer',
    ['assert(f.isEqual(a, b))', 'if (f.goodEnough(a, b)) run()', 'lodash.isEqual(a, b)'],
    ['f.isEqual(a, b)', 'f.differences(a, b)', 'f.structsEqual(a, b, [])'].map((code) =>
      reported(inTest(code)),
    ),
  )
  const allReported = (...codes) => codes.map((code) => reported(inTest(code)))

  run(
    'no-unused-matcher',
    ['f.assertEq(n, f.greaterThan(5))', 'const big = f.greaterThan(5)', 'rows.map((n) => f.atLeast(n))'],
    allReported('f.greaterThan(5)', "it('y', () => f.matching({ id: 1 }))"),
  )

  run(
    'no-empty-chain',
    [
      'flow(rows).get(0)',
      'const chain = flow(rows)',
      'flow(rows).map((all) => check(all))',
      'flow(rows).map(check)',
      'await flow(only(box, 1))',
    ],
    allReported('flow(total === 2)', 'await flow(load())', 'flow(rows).map((all) => all.length > 0)'),
  )

  run(
    'no-uncalled-method',
    ['flow(rows).assertEmpty()', 'await flow(load()).assertEmpty().value', 'other.assertEmpty'],
    allReported('flow(rows).assertEmpty', 'flow(rows).each((row) => { row.assertPresent })'),
  )

  run(
    'no-hook-subject',
    [
      'beforeEach(() => { f.refuteCalled(save) })',
      'afterEach(() => f.refuteCalled(save))',
      'beforeEach(() => only(box, 1))',
      'beforeEach(() => f.ensure(ready))',
    ],
    allReported('beforeEach(() => f.refuteCalled(save))', 'test.beforeAll(() => f.assertPresent(stop))'),
  )

  run(
    'no-function-subject',
    ['assert(total > 3)', 'assert(list.some(() => true))', 'f.assertThrows(() => {})'],
    ['assert(() => total > 3)', 'f.refute(function () {})'].map((code) => reported(inTest(code))),
  )
})

it('the recommended config turns every rule on, beside a listing of the plugin itself', () => {
  const code = inTest(
    'only(box, 1); step.assert(); f.isEqual(1, 2); assert(() => 1); f.not(1); flow(1); flow(1).assert; beforeEach(() => assert(1))',
  )
  const messages = new Linter().verify(code, [
    plugin.configs.recommended,
    { plugins: { 'flow-assert': plugin } },
  ])
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(
    Object.keys(plugin.rules).map((rule) => `flow-assert/${rule}`),
  )
})

it('the rule on matchers knows every function that makes one', () => {
  const makesMatcher = (name) =>
    [[1], [[1]], [1, 2], [Date], [() => true], [{ '~standard': { validate() {} } }]].some((args) => {
      try {
        return (
          !/^(assert|refute|receive|response|mailbox)/.test(name) && 'asymmetricMatch' in f[name](...args)
        )
      } catch {
        return false
      }
    })
  const names = Object.keys(f)
  expect(names.filter(isMarked)).toEqual(names.filter(makesMatcher))
})

it.each(['f.receiveEnd(box)', 'f.receiveInOrder(box, [1])', 'flow(box).receiveEnd()'])(
  '%s has to be awaited',
  (call) => {
    const problems = new Linter().verify(inTest(call), [plugin.configs.recommended])
    expect(problems.map(({ ruleId }) => ruleId)).toEqual(['flow-assert/await-async'])
  },
)
