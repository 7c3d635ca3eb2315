import * as f from 'flow-assert'
import { JSDOM } from 'jsdom'
import { expect, test } from 'vitest'
import { caught, expectMisuse } from '../support/errors.js'

const { instanceOf, recorded, textBlock, varying } = f
const [A, B] = ['3f2c8a9e-1b4d-4c6f-8a2e-5d7b9c1e3f40', '9d1e7b3a-6c2f-4e8d-b1a5-0f4c8e2a6d73']
class Money {
  currency = 'EUR'
  #amount = 5
  get amount() {
    return this.#amount
  }
  get broken() {
    throw new Error('no')
  }
}
const node = (html) => new JSDOM(html, { url: 'http://shop.test' }).window.document.body.firstChild

test.each([
  [varying(A), [B], ['tea', '', undefined]],
  [
    varying('2020-01-02T03:04:05Z'),
    ['1999-12-31T23:59:59.5+01:00'],
    ['2020-01-02', '2020-13-02T03:04:05Z', new Date()],
  ],
  [varying(new Date(0)), [new Date()], [new Date(Number.NaN), 0]],
  [varying(3), [0, -1.5], ['3', Number.NaN, Infinity, 3n]],
  [varying(3n), [0n], [3]],
  [varying('a'), ['b', A], ['', null]],
  [textBlock`a ${/\d+/} ${varying(1)}`, ['a 12 -3.5'], ['a x 1', 'a 1 x', 'a 1 1\n', 1]],
  [textBlock`${/^a|b$/}${varying('x')}!`, ['ab!', 'b !!'], ['a!', 'ab\nc!']],
  [textBlock`${f.greaterThan(5)} of ${3}`, ['6 of 3'], ['5 of 3', 'x of 3']],
  [textBlock`at ${varying(new Date(0))}`, ['at 2020-01-02T03:04:05.000Z'], ['at noon']],
  [instanceOf('Money'), [new Money()], [new (class Euros extends Money {})(), {}, 'Money']],
  [instanceOf(Money, { currency: 'EUR', amount: 5 }), [new Money()], [{ currency: 'EUR', amount: 5 }]],
  [f.matching(instanceOf(Money, { currency: 'EUR' })), [], [new Money()]],
  [instanceOf('RegExp', { source: 'a', flags: '' }), [/a/], ['a', /a/g]],
  [recorded([varying(A), { id: textBlock`#${varying(A)}` }]), [[B, { id: `#${B}` }]], [[B, { id: `#${A}` }]]],
  [recorded([varying(A), f.oneOf(varying(A))]), [[A, B]], []],
  [recorded('<p a="1" b="2">\n  x\n</p>'), [node('<p b="2" a="1">x</p>')], [node('<p b="2" a="1">x </p>')]],
  [recorded('<input .value="a">'), [Object.assign(node('<input>'), { value: 'a' })], [node('<input>')]],
  [
    recorded('<template>\n  <b></b>\n</template>'),
    [node('<i></i><template>\n<b></b>\n</template>').nextSibling],
    [],
  ],
  [recorded({ a: '1' }), [new Headers({ A: '1' })], [new Headers({ a: '1', b: '2' })]],
])('%s matches its kind', (matcher, matching, others) => {
  expect([...matching, ...others].map((value) => f.isEqual(value, matcher))).toEqual([
    ...matching.map(() => true),
    ...others.map(() => false),
  ])
})

test('a block drops its first break, its closing line and its common indent', () => {
  expect(textBlock`
      a\n
    ${1} \u{1f375}

    \x20b
  `).toBe('  a\n\n1 🍵\n\n b')
  expect(textBlock`  a`).toBe('  a')
})

test('a block with many holes answers without trying each way to fill them', () => {
  const any = varying('x')
  expect(f.isEqual(`${'a'.repeat(20_000)}c`, textBlock`${any}a${any}a${/a+/}a${any}b${any}`)).toBe(false)
})

test("a block's failure shows just the lines that differ", async () => {
  const { message } = await caught(() => f.assertEq('id 7\nopen\nend', textBlock`id ${/\d/}\npaid\nend`))
  expect(message.match(/^ +[-+] .*/gm).map((line) => line.trim())).toEqual(['-   2 | paid', '+   2 | open'])
})

test.each([
  [() => varying({}), /the sample must be/],
  [() => varying(''), /the sample must be/],
  [() => textBlock('a'), /is a tag/],
  [() => textBlock`${undefined}`, /a hole must be/],
  [() => textBlock`\users`, /backslash/],
  [() => instanceOf('Money', undefined), /the fields must be/],
])('%s is refused', (call, message) => expectMisuse(call, message))

test.each([
  [() => f.assertEq({ a: 1 }, recorded({ a: 2 })), true],
  [() => f.assertEq({ a: 1 }, recorded({ a: f.atLeast(2) })), false],
  [() => f.assertEq({ a() {} }, recorded({ a: 2 })), false],
  [() => f.assertEq([1, 1], [recorded(2), 2]), false],
  [() => f.assertEq([1], recorded([2]), { map: Math.abs }), false],
])('%s offers an update: %s', async (check, offers) => {
  expect((await caught(check)).message.includes('flow-assert record')).toBe(offers)
})
