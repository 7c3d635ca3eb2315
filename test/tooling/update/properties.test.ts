import { parse } from '@babel/parser'
import fc from 'fast-check'
import * as f from 'flow-assert'
import { expect, test } from 'vitest'
import { recordedAfter, run, updated } from '../../support/updating.js'

const awkward = fc.constantFrom(
  '`',
  '$',
  '{',
  '\\',
  "'",
  '"',
  '*/',
  '// ',
  '\n',
  '\r\n',
  ' ',
  '  ',
  '\t',
  '\u2028',
  'é🍵',
  'a',
  'b',
)
const text = fc.array(awkward, { maxLength: 6 }).map((parts) => parts.join(''))
const key = fc.constantFrom('a', 'b', 'c', 'd-e')

/** A value is described first, so that a changed copy can be made of it. */
const { shape } = fc.letrec((again) => ({
  shape: fc.oneof(
    { maxDepth: 3, depthSize: 'small' },
    fc.oneof(text, fc.nat(3), fc.boolean()).map((leaf) => ({ leaf })),
    fc.array(again('shape'), { maxLength: 4 }).map((items) => ({ items })),
    fc.record({ fields: fc.dictionary(key, again('shape'), { noNullPrototype: true }) }),
    fc.record({
      name: fc.constantFrom('Ok', 'Err'),
      getter: again('shape'),
      fields: fc.dictionary(key, again('shape')),
    }),
    fc.record({ error: fc.constantFrom('NotFound', 'Denied'), message: text }),
  ),
}))

function made({ leaf, items, fields, name, getter, error, message }) {
  if (items) return items.map(made)
  if (error) return new { [error]: class extends Error {} }[error](message)
  if (!fields) return leaf
  const own = Object.fromEntries(Object.entries(fields).map(([key, part]) => [key, made(part)]))
  if (!name) return own
  const shown = made(getter)
  return Object.assign(
    new {
      [name]: class {
        get shown() {
          return shown
        }
      },
    }[name](),
    own,
  )
}

const otherTexts = (one) =>
  [`${one}a`, ` ${one}`, `${one}\n`, one.replace(/^/gm, '  '), one.replace(/^ /gm, ''), one.slice(1)].filter(
    (other) => other !== one,
  )

function changedCopies(one) {
  const { leaf, items, fields, name, getter, error, message } = one
  if (items)
    return [
      { items: [...items, { leaf: 0 }] },
      ...items.flatMap((item, at) =>
        changedCopies(item).map((copy) => ({ items: items.toSpliced(at, 1, copy) })),
      ),
    ]
  if (error)
    return [{ error: 'Other', message }, ...otherTexts(message).map((other) => ({ error, message: other }))]
  if (!fields)
    return (typeof leaf === 'string' ? otherTexts(leaf) : [9, String(leaf)]).map((other) => ({ leaf: other }))
  return [
    { ...one, fields: { ...fields, added: { leaf: 0 } } },
    ...Object.entries(fields).flatMap(([key, part]) =>
      changedCopies(part).map((copy) => ({ ...one, fields: { ...fields, [key]: copy } })),
    ),
    ...(name
      ? [
          { ...one, name: 'Other' },
          { fields: { ...fields, shown: getter } },
          ...changedCopies(getter).map((copy) => ({ ...one, getter: copy })),
        ]
      : []),
  ]
}

test('what is written for a value passes for it, and fails for every changed copy', () =>
  fc.assert(
    fc.asyncProperty(shape, async (one) => {
      const expected = run(`return f.recorded(${await recordedAfter('', [made(one)])})`)
      f.assertEq(made(one), expected)
      expect(changedCopies(one).filter((copy) => f.isEqual(made(copy), expected))).toEqual([])
    }),
    { seed: 44, numRuns: 300 },
  ))

const trivia = fc.constantFrom(
  '',
  '',
  ' ',
  '\n',
  '\r\n\t',
  ' /* a, } */ ',
  ' // b ] `\n',
  '/* // */',
  '/*\n*/',
  '/* x *//* y */',
)

test('an update of code with comments, matchers and odd layout passes, and changes nothing else', () =>
  fc.assert(
    fc.asyncProperty(
      shape,
      shape,
      fc.nat(),
      fc.infiniteStream(trivia),
      async (before, unrelated, pick, gaps) => {
        const copies = [unrelated, ...changedCopies(before)]
        const [old, value] = [before, copies[pick % copies.length]].map((one) => ({
          id: 7,
          data: made(one),
        }))
        const written = `f.recorded(${(await recordedAfter('', [old])).replace('id: 7', 'id: f.atLeast(1)')})`
        const scattered = parse(written, { tokens: true })
          .tokens.filter(({ type }) => /^[,[{(:]$/.test(type.label))
          .reduceRight((all, { end }) => all.slice(0, end) + gaps.next().value + all.slice(end), written)
        const [head, tail] = [
          `const note = '/* recorded(1) */' ${gaps.next().value}; f.assertEq(value, `,
          `) ${gaps.next().value} /* end */`,
        ]
        const after = await updated(head + scattered + tail, [{ value }])
        run(after, { value })
        expect([after.startsWith(head), after.endsWith(tail), after.includes('f.atLeast(')]).toEqual([
          true,
          true,
          true,
        ])
      },
    ),
    { seed: 42, numRuns: 300 },
  ))
