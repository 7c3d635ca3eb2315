import type { Node } from '@babel/types'
import { escapeCharacter } from '../../language/text.js'
import { applyEdits } from '../source/edits.js'
import { parseFile } from '../source/parse.js'
import { namesIn, unwrapped } from '../source/syntax.js'
import { type OurCall, ourCalls } from './our-calls.js'
import { partsOf } from './parts.js'
import { type Insertion, type SourceMap, sourceMapFor } from './source-map.js'

/** Jest lets the factory of `jest.mock` use an outer name only if it starts with `mock`. */
const PREFIX = 'mock__flowAssert'
const OPEN = `${PREFIX}Open`
const KEEP = `${PREFIX}Keep`
const PASS = `${PREFIX}Pass`
const SOURCES = `${PREFIX}Sources`
const OWN_RECORDING = `${PREFIX}Recording`

/** All that the transform does to a file: text put within its lines, and more after the last one. */
export interface Transformed {
  /** In the order of the file. */
  readonly insertions: readonly Insertion[]
  readonly trailer: string
  readonly code: string
  /** Lines keep their numbers, so the map only corrects columns and offsets. */
  readonly map: (source: string) => SourceMap
}

interface Wrap {
  readonly start: number
  readonly end: number
  readonly before: string
  readonly after: string
  /** It is no expression, so nothing may wrap it. */
  readonly isSpread: boolean
}

/**
 * Function declarations, which are hoisted, so the file needs no new import, variable or line above its own.
 * OPEN[site] is the recording in progress. A part may await or recurse, and so start another one at the same
 * site, but KEEP got its recording before the part ran, and puts it back.
 */
function trailerFor(sources: readonly object[]): string {
  return [
    '',
    `;function ${OPEN}(site) { return ${OPEN}[site] = { site: site, values: [], sources: ${SOURCES} } }`,
    `function ${KEEP}(recording, part, value) { ${OPEN}[recording.site] = recording; return recording.values[part] = value }`,
    `function ${PASS}(recording, callee, ...args) { var record = callee && callee['flow-assert.record']; if (record) record(recording); return args }`,
    // Escaped, so that no tool takes a line separator or a magic comment in the text for the real thing.
    `function ${SOURCES}() { return ${JSON.stringify(sources).replace(/[\u2028\u2029#@]/g, escapeCharacter)} }`,
    '',
  ].join('\n')
}

function calleeText(callee: Node): string {
  return namesIn(callee).reduce((text, name) => `${text}[${JSON.stringify(name)}]`)
}

/** The expression that a check judges, which for `prove(() => …)` is the body. */
function judgedBy({ subject, defers }: OurCall): Node | undefined {
  const node = unwrapped(subject)
  if (node.type === 'ArrowFunctionExpression')
    return defers && node.params.length === 0 && node.body.type !== 'BlockStatement' ? node.body : undefined
  return node.type === 'FunctionExpression' ? undefined : subject
}

function wrapOf(first: Node, last: Node, before: string, after: string, isSpread = false): Wrap {
  return { start: first.start as number, end: last.end as number, before, after, isSpread }
}

function rewriteCall(ours: OurCall, whole: Node, site: number, code: string, wraps: Wrap[]): object {
  const { call, subject } = ours
  const [first, last] = [call.arguments[0] as Node, call.arguments.at(-1) as Node]
  wraps.push(wrapOf(first, last, `...${PASS}(${OPEN}(${site}), ${calleeText(call.callee)}, `, ')', true))
  // A deferred body runs after later declarations have opened the same site, so it closes over its own.
  const isDeferred = whole !== subject
  if (isDeferred) wraps.push(wrapOf(subject, subject, `((${OWN_RECORDING}) => `, `)(${OPEN}[${site}])`))
  const recording = isDeferred ? OWN_RECORDING : `${OPEN}[${site}]`
  const { parts, comparison } = partsOf(whole)
  const start = whole.start as number
  const places = parts.map(({ node, isShown }, index) => {
    wraps.push(wrapOf(node, node, ` ${KEEP}(${recording}, ${index}, (`, '))'))
    const bare = withoutBrackets(node)
    return isShown ? [(bare.start as number) - start, (bare.end as number) - start] : null
  })
  return { code: code.slice(start, whole.end as number), parts: places, comparison }
}

function withoutBrackets(node: Node): Node {
  return node.type === 'ParenthesizedExpression' ? withoutBrackets(node.expression) : node
}

/** Of two wraps with one range, the spread is the outer, or else the earlier. */
function outerFirst(a: Wrap, b: Wrap): number {
  return a.start - b.start || b.end - a.end || Number(!a.isSpread) - Number(!b.isSpread)
}

function insertionsFor(wraps: Wrap[]): Insertion[] {
  const insertions: Insertion[] = []
  const open: Wrap[] = []
  function closeUpTo(offset: number): void {
    for (let wrap = open.at(-1); wrap && wrap.end <= offset; wrap = open.at(-1)) {
      insertions.push({ at: wrap.end, text: wrap.after })
      open.pop()
    }
  }
  for (const wrap of wraps.sort(outerFirst)) {
    closeUpTo(wrap.start)
    insertions.push({ at: wrap.start, text: wrap.before })
    open.push(wrap)
  }
  closeUpTo(Infinity)
  return insertions
}

/** Makes the calls of `assert`, `refute`, `ensure` and `prove` keep their values. Gives nothing if there are none. */
export function transform(code: string, file: string): Transformed | undefined {
  if (!code.includes('flow-assert') || code.includes(PREFIX)) return undefined
  const program = parseFile(code, file)?.program
  const wraps: Wrap[] = []
  const sources: object[] = []
  for (const ours of program ? ourCalls(program) : []) {
    const whole = judgedBy(ours)
    if (whole) sources.push(rewriteCall(ours, whole, sources.length, code, wraps))
  }
  if (sources.length === 0) return undefined
  const [insertions, trailer] = [insertionsFor(wraps), trailerFor(sources)]
  const edits = insertions.map(({ at, text }) => ({ start: at, end: at, text }))
  const map = (source: string): SourceMap => sourceMapFor(code, insertions, source)
  return { insertions, trailer, code: applyEdits(code, edits) + trailer, map }
}
