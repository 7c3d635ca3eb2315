import fc from 'fast-check'
import * as f from 'flow-assert'
import { describe, expect, test, vi } from 'vitest'
import { transform } from '../../../src/tooling/instrument/transform.js'

const HEADER = "const f = require('flow-assert'); const { assert, refute } = f;\n"
const AsyncFunction = (async () => {}).constructor

function run(body, values = {}, library = f) {
  const code = transform(HEADER + body, 'a.cjs')?.code ?? HEADER + body
  return new AsyncFunction('require', ...Object.keys(values), code)(() => library, ...Object.values(values))
}
const failureOf = (body, values) =>
  run(`return (async () => { ${body} })()`, values).then(
    () => expect.unreachable(),
    (error) => error,
  )

describe('a failure shows the parts that were evaluated', () => {
  const values = {
    cart: { total: () => 41.5, items: ['tea'] },
    limit: 37,
    user: { name: '', admin: false },
    none: undefined,
    isEven: (n) => n % 2 === 0,
  }
  test.each([
    ['assert(cart.total() > limit * 2)', ['cart.total()  41.5', 'limit * 2     74', 'limit         37']],
    ['assert(cart.items.includes("jam"))', ['cart.items  ["tea"]']],
    ['assert(cart.items.length === 2)', ['cart.items.length  1', 'cart.items         ["tea"]']],
    ['assert(limit < 5 && cart.total() > 0)', ['limit < 5  false', 'limit      37']],
    ['assert(isEven(limit))', ['limit  37']],
    ['assert(Math.max(limit, limit) < 0)', ['Math.max(limit, limit)  37', 'limit                   37']],
    ['refute(!user.admin)', ['user.admin  false', 'user        { name: "", admin: false }']],
    ['assert(none?.a.b() === 1)', ['none?.a.b()  undefined']],
    ['assert(await isEven(limit + 2))', ['limit + 2  39', 'limit      37']],
    ['assert(limit ? false : cart)', ['limit  37']],
    ['assert(typeof undeclared === "string")', ['typeof undeclared  "undefined"']],
  ])('%s', async (call, rows) => {
    const { message, expr } = await failureOf(call, values)
    expect(expr).toBe(call.slice(7, -1))
    expect(message.split('\n').slice(1)).toEqual([`  code: ${expr}`, ...rows.map((row) => `    ${row}`)])
  })

  test('and the value itself, when that is no boolean', async () => {
    expect((await failureOf('assert(user.name, "named")', values)).message).toMatch(
      /^named\nExpected a truthy value\n {2}code: user.name\n.*\n {2}got ""$/,
    )
  })

  test('as they were in this call, though the same line ran again meanwhile', async () => {
    const recursive = 'const down = (n) => n === 0 || assert(down(n - 1) && n !== 3); down(5)'
    expect((await failureOf(recursive)).message).toMatch(/ n +3$/m)
    const receiver =
      'const check = async (list, n) => assert((await list).indexOf(n) >= 0); await Promise.all([check([], 1), check([2], 2)])'
    expect((await failureOf(receiver)).message).toMatch(/ n +1$/m)
    const overlapping =
      'const check = async (n) => assert((await n) + n < n * 2 + (n - 1)); await Promise.all([1, 5].map(check))'
    expect((await failureOf(overlapping)).message).not.toMatch(/ (5|10)$/m)
  })
})

test('a comparison has its sides, and objects and long texts their differences', async () => {
  const values = { a: { id: 1, tags: ['x'] }, b: { id: 1, tags: ['y'] }, text: 'word '.repeat(50) }
  expect(await failureOf('assert(a.id + 1 >= 3)', values)).toMatchObject({
    left: 2,
    right: 3,
    expected: '>= 3',
  })
  expect((await failureOf('assert(a === b)', values)).differences).toMatchObject([{ path: ['tags', 0] }])
  expect((await failureOf('refute(a !== { ...a })', values)).message).toMatch(
    /equal, but not the same object/,
  )
  expect((await failureOf('assert(text + "a" === text + "b")', values)).differences).toHaveLength(1)
  const unreadable = {
    get id() {
      throw new Error('No')
    },
  }
  expect(await failureOf('assert(unreadable === a)', { ...values, unreadable })).toBeInstanceOf(
    f.AssertionError,
  )
})

test('a part that cannot be read leaves the failure a failure', async () => {
  const { proxy, revoke } = Proxy.revocable({}, {})
  revoke()
  expect((await failureOf('assert(!proxy)', { proxy })).message).toMatch(/proxy +<unreadable>/)
})

test('source and values stay text, and are capped', async () => {
  const values = { evil: '\u001b[2J\n'.repeat(500) }
  const sum = Array.from({ length: 300 }, (_, index) => `evil[${index}]`).join(' +\n')
  const { message, expr } = await failureOf(`assert('\u001b\u2028//# x' + ${sum} === evil)`, values)
  expect(message.replaceAll('\n', '')).toMatch(/^[ -~…]+$/)
  expect([expr.length, message.length <= 4000]).toEqual([300, true])
  expect(message).toMatch(/and \d+ more parts/)
})

test('a recording is used once, and code that has one runs against a mock', async () => {
  await run('assert(1 < 2)')
  expect(f.assertThrows(() => f.assert(false), f.AssertionError).expr).toBeUndefined()
  const assert = vi.fn()
  await run('assert(1 > 2, "why")', {}, { assert })
  expect(assert.mock.calls).toEqual([[false, 'why']])
})

describe('prove', () => {
  const declare =
    'const tests = []; const { prove } = f.createProve((_, test) => tests.push(test)); const half = (n) => n / 2;'
  test.each([
    ['prove(half(87) === 1)', /^Prove failed\n {2}code: half\(87\) === 1\n {4}half\(87\) {2}43.5$/],
    ['prove("halves", async () => (await half(3)) > 2)', /await half\(3\) {2}1.5/],
    ['for (const n of [7, 9]) prove(() => half(n) === 1)', /half\(n\) +3.5\n +n +7$/],
    ['const n = 8; prove(half(n), "==", 1)', /code: {2}half\(n\) == 1\n +n +8\n +left: +4/],
    ['const holds = () => half(1) > 1; prove(holds)', /code: {2}half\(1\) > 1/],
    ['prove(function () { return false })', /value: false/],
  ])('%s', async (code, message) => {
    expect((await failureOf(`${declare} ${code}; await tests[0]()`)).message).toMatch(message)
  })
})

describe('which calls are touched', () => {
  const ESM = "import { assert } from 'flow-assert'\n"
  test.each([
    "import { refute as no } from 'flow-assert'; no(a)",
    "import * as f from 'flow-assert'; f['assert'](a)",
    "import f = require('flow-assert'); f.assert!(<boolean>a)",
    "import { prove } from 'flow-assert/vitest'; prove.only(a)",
    "function later() { check(a) }; var check = require('flow-assert').assert",
    "const { assert } = await import('flow-assert'); assert(a)",
    `${ESM}@sealed class A { @field accessor x = assert(a) }`,
    `${ESM}class A { constructor(@inject() private x = assert(a)) {} }`,
    `${ESM}{ const assert = 1 }; for (const assert of []) {}; assert(a)`,
  ])('touches %s', (code) => {
    expect(transform(code, 'a.ts').insertions).toHaveLength(4)
  })

  test.each([
    "import assert from 'node:assert'; import 'flow-assert'; assert(a)",
    "import { assert } from 'flow-assert/pipe'; assert('why')",
    "let { assert } = require('flow-assert'); [assert] = others; assert(a)",
    "const { assert = other } = require('flow-assert'); assert(a)",
    "const a = b, b = a; a('flow-assert')",
    `${ESM}assert(...args); assert(); assert(a, b, c); other.assert(a); assert(() => a)`,
    `${ESM}function f({ a: [...assert] }) { assert(a) }`,
    `${ESM}function f() { assert(a); if (b) { var assert } }`,
    `${ESM}function f() { assert(a); function assert() {} }`,
    `${ESM}try {} catch (assert) { assert(a) }`,
    `${ESM}(class assert { static { assert(a) } })`,
    `${ESM}assert(a >)`,
  ])('leaves %s', (code) => {
    expect(transform(code, 'a.ts')).toBeUndefined()
  })

  test('leaves a file that it has transformed, and names that a bundler replaces', () => {
    const { code } = transform(`${ESM}assert(process.env.CI && import.meta.env.DEV && Color.Red)`, 'a.ts')
    for (const name of ['process.env.CI', 'import.meta.env.DEV', 'Color.Red'])
      expect(code.split('\n')[1]).toContain(name)
    expect(transform(code, 'a.ts')).toBeUndefined()
  })
})

describe('the program means the same', () => {
  const leaves = [
    'a',
    'b',
    'none',
    'obj',
    'this',
    'list',
    '0',
    '""',
    'null',
    '[1]',
    'n++',
    'arguments.length',
    'typeof nowhere',
    'obj.getter',
    'noisy',
  ]
  const operators = ['+', '-', '<', '>=', '===', '!=', '&&', '||', '??', 'in', 'instanceof', ',']
  const forms = [
    (x) => `note(${x})`,
    (x) => `!${x}`,
    (x) => `(typeof(${x}))`,
    (x) => `(await ${x})`,
    (x) => `(yield ${x})`,
    (x) => `(${x}).length`,
    (x) => `(${x})?.self.getter`,
    (x) => `(${x})?.self?.length`,
    (x) => `((${x})?.self).self`,
    (x) => `(n = ${x})`,
    (x) => `(delete (${x}).gone)`,
    (x) => `eval("a + " + typeof ${x})`,
    (x) => `new Box(${x}).value`,
    (x) => `new (obj.maker(${x}).Box)().value`,
    (x) => `(() => {}).name + \`\${${x}}\``,
    (x) => `assert(${x})`,
    (x) => `f.refute((${x}),\n)`,
    (x, y) => `(${x}).method(${y})`,
    (x, y) => `(obj.method)(${x}, ...[${y}])`,
    (x, y) => `(${x})?.method?.(${y}).self`,
    (x, y) => `(${x})[${y}]`,
    (x, y) => `obj.method\`\${${x}}\${${y}}\``,
    (x, y) => `(${x} ? ${y} : // why\n${x})`,
    (x, y) => `({ a, k: ${x}, ...${y} }).k`,
    ...operators.map((operator) => (x, y) => `((${x}) ${operator} (${y}))`),
  ]
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof({ maxDepth: 4 }, fc.constantFrom(...leaves), {
      weight: 4,
      arbitrary: fc
        .tuple(fc.constantFrom(...forms), tie('expression'), tie('expression'))
        .map(([form, x, y]) => form(x, y)),
    }),
  }))
  const program = (subject) => `${HEADER}
    const name = (x) => x === obj ? 'obj' : typeof x === 'object' || typeof x === 'function' ? typeof x : x
    const note = (x) => (log.push(name(x)), x)
    class Box { constructor(value) { this.value = note(value) } }
    const obj = { get getter() { return note(7) }, get self() { return note(this) }, method(x) { note(this); return note(x) }, maker: () => ({ Box }) }
    const noisy = { valueOf: () => note(3), toString: () => note('s') }
    let a = 1, b = 'b', none, n = 0, list = [1, 2]
    return async function* () { note(assert(${subject}, note('why'))); note(n) }.call(obj, 1, 2)`

  /** Failures are not printed here, as printing reads getters. */
  async function effectsOf(code) {
    const log = []
    const check = (...args) => {
      log.push(`checked ${args.length}: ${typeof args[0]}`)
      return args[0]
    }
    try {
      for await (const value of new Function('require', 'log', code)(
        () => ({ assert: check, refute: check }),
        log,
      ))
        log.push(`yielded ${typeof value}`)
    } catch (error) {
      log.push(error.name)
    }
    return log
  }

  test('for any expression: its value, its effects, their order and its lines', async () => {
    await fc.assert(
      fc.asyncProperty(expression, async (subject) => {
        const original = program(subject)
        const { code, trailer } = transform(original, 'a.cjs')
        expect(await effectsOf(code)).toEqual(await effectsOf(original))
        expect(code.slice(0, -trailer.length).split('\n').length).toBe(original.split('\n').length)
      }),
      { seed: 15, numRuns: 1000 },
    )
  })
})
