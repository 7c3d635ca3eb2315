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
