import { join } from 'node:path'
import ts from 'typescript'
import { expect, inject, test } from 'vitest'

const FILE = join(inject('project'), 'editor.mts')
const PRELUDE = `import * as f from 'flow-assert'; import * as step from 'flow-assert/pipe'
interface Order { id: number; note: string; buyer: { zip?: string } }
declare const order: Order, orders: Order[]\n`
let [text, version] = ['', 0]
const readFile = (name) => (name === FILE ? text : ts.sys.readFile(name))
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  readFile,
  getScriptFileNames: () => [FILE],
  getScriptVersion: (name) => (name === FILE ? `${version}` : '0'),
  getScriptSnapshot: (name) =>
    readFile(name) === undefined ? undefined : ts.ScriptSnapshot.fromString(readFile(name)),
  getCompilationSettings: () => ({
    strict: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: [],
  }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
})

/** Types the code into the editor, and gives the place of the cursor, which is written as `^`. */
function type(code) {
  version++
  text = PRELUDE + code.replace('^', '')
  return PRELUDE.length + code.indexOf('^')
}

test.each([
  'f.assertEq(order, { ^ })',
  'f.assertFields(order, { ^ })',
  'f.flow(orders).assertContains({ ^ })',
  'f.assertMatch(orders, [{ i^ }])',
])("%s completes just the subject's fields", (code) => {
  const { entries } = service.getCompletionsAtPosition(FILE, type(code), {})
  expect(entries.map(({ name }) => name).sort()).toEqual(['buyer', 'id', 'note'])
})

test.each([
  ["f.assertEq(order, { ...order, id: '1' })", /string.*number/s],
  ['f.assertEq(order, { id: 1 })', /note, buyer/],
  ['f.flow(order).assertMatch({ nope: 1 })', /nope/],
  ['f.assertEq(order, order, { witin: 1 })', /witin/],
])('%s is a short error about the field', (code, wanted) => {
  type(code)
  const message = ts.flattenDiagnosticMessageText(service.getSemanticDiagnostics(FILE)[0].messageText, '\n')
  expect(message).toMatch(wanted)
  expect([message.length < 320, message.includes('asymmetricMatch')]).toEqual([true, false])
})

test.each([
  "f.assertEq(order, { id: f.anything, note: /a/, buyer: { zpi: 'x' } })",
  "f.assertEq({ orders }, { orders: [{ id: 1, note: 'a', buyer: { zip: 'a', zpi: 'x' } }] })",
  "f.flow(orders).assertEq([{ id: 1, note: /a/, buyer: { zpi: 'x' } }])",
  "f.pipe({ orders }, step.assertEq({ orders: [{ id: 1, note: 'a', buyer: {}, zpi: 1 }] }))",
  "f.assertMatch(orders, [{ id: 1, buyer: { zip: /a/, zpi: 'x' } }])",
])('%s is one error, at the stray key', (code) => {
  type(code)
  expect(
    service.getSemanticDiagnostics(FILE).map(({ start, length }) => text.slice(start, start + length)),
  ).toEqual(['zpi'])
})

test('an assertion has its own description in all three styles', () => {
  const described = [
    'f.assert^Length(orders, 1)',
    'f.flow(orders).assert^Length(1)',
    'step.assert^Length(1)',
  ].map((code) => ts.displayPartsToString(service.getQuickInfoAtPosition(FILE, type(code)).documentation))
  expect(described).toEqual(Array(3).fill(expect.stringMatching(/^Asserts that the length or size/)))
})

test.each([
  ['f.assertEq(order.buyer, { zip: 1 })', 'number'],
  ["f.flow(order).get('byer')", 'byer'],
  ["f.flow(order).get('buyer.zpi')", 'buyer.zpi'],
])('%s is a short error in plain names', (code, named) => {
  type(code)
  const message = ts.flattenDiagnosticMessageText(service.getSemanticDiagnostics(FILE)[0].messageText, ' ')
  expect(
    [message.length < 250, message.includes(named), /Hint|Later<|NoStrayKeys|Itself/.test(message)],
    message,
  ).toEqual([true, true, false])
})

test.each(['f.assert^Eq', 'f.assert^Eq(order, order)'])('the hover on %s is short', (code) => {
  expect(
    ts.displayPartsToString(service.getQuickInfoAtPosition(FILE, type(code)).displayParts).length,
  ).toBeLessThan(250)
})

// Instantiations do not depend on the machine.
test.each([
  [
    50_000,
    100,
    "f.assertEq(order.note, 'a#'); f.assertMatch({ orders }, { orders: [{ id: # }] }); f.flow(order).get('note').assertContains('a#')",
  ],
  [8000, 1, "f.flow(order).at('note', (note) => note.assertContains('a'))"],
])('the compiler needs under %i instantiations for %i of: %s', (most, rounds, checks) => {
  const round = (_, n) =>
    `export function test${n}(page: Page) { ${checks.replace('{ orders }', 'page').replaceAll('#', n)} }`
  type(['type Page = { orders: Order[] }', ...Array.from({ length: rounds }, round)].join('\n'))
  expect(service.getSemanticDiagnostics(FILE)).toEqual([])
  expect(service.getProgram().getInstantiationCount()).toBeLessThan(most)
})
