import { expectFailure } from '../assertions/expected-failure.js'
import { requireMatch } from '../assertions/match.js'
import { expectError, nothingThrown } from '../assertions/throws.js'
import { inThisCall } from '../calls/call.js'
import { checkFunction, isRecord, readOptions, unknownName, wrongValue } from '../errors/arguments.js'
import { misuse } from '../errors/claim.js'
import { refusePromise } from '../errors/unawaited.js'
import { andThen, attempt } from '../language/promises.js'
import { quote } from '../language/text.js'
import { vary } from './like.js'
import type { Proof } from './proof.js'

const ENTRY_KEYS = ['params', 'args', 'like', 'except', 'without', 'returns', 'throws', 'fails'] as const

type Entry = { readonly [Key in (typeof ENTRY_KEYS)[number]]?: unknown }

function readEntry(name: string, given: unknown): Entry {
  const example = `the example ${quote(name)}`
  const entry = readOptions(given ?? null, ENTRY_KEYS, example)
  if (['returns', 'throws', 'fails'].filter((key) => key in entry).length !== 1)
    throw misuse(
      `${example} needs either \`returns\` or \`throws\`, or \`fails\` for an assertion. Give just one.`,
    )
  const [one, other] = (['params', 'args', 'like'] as const).filter((key) => key in entry)
  if (other) throw misuse(`${example} has both \`${one}\` and \`${other}\`. Keep one.`)
  if (one === 'args' && !Array.isArray(entry.args))
    throw wrongValue(`\`args\` in ${example}`, 'a list (for one value, use `params`)', entry.args)
  if ('throws' in entry && entry.throws === undefined) {
    throw wrongValue(
      `\`throws\` in ${example}`,
      'a class, a message or a pattern (for any error, give Error)',
      undefined,
    )
  }
  refusePromise(`\`returns\` in ${example}`, entry.returns)
  return entry
}

/** The entry's own copy of its arguments, so that one test cannot change those of another. */
function argumentsOf(name: string, entries: ReadonlyMap<string, Entry>): unknown[] {
  const lineage = new Set([name])
  let entry = entries.get(name) as Entry
  while ('like' in entry) {
    const { like } = entry
    if (typeof like !== 'string') throw wrongValue('`like`', "another example's name", like)
    if (!entries.has(like)) throw unknownName('example', like, [...entries.keys()])
    if (lineage.has(like))
      throw misuse(
        `the example ${quote(like)} is, through \`like\`, like itself. Give one of them \`params\`.`,
      )
    lineage.add(like)
    entry = entries.get(like) as Entry
  }
  const varied = [...lineage].reduceRight((params, ancestor) => {
    const { except, without } = entries.get(ancestor) as Entry
    return vary(params, { except, without }, true)
  }, entry.args ?? entry.params)
  return 'args' in entry ? (varied as unknown[]) : [varied]
}

function proofOf(call: () => unknown, entry: Entry): Proof {
  if ('fails' in entry) {
    const check = expectFailure(entry.fails)
    return () => check(call)
  }
  if ('throws' in entry) {
    const check = expectError(entry.throws)
    return () =>
      attempt(
        call,
        (result) => {
          throw nothingThrown('throw', result, entry.throws)
        },
        inThisCall(check),
      )
  }
  return () =>
    andThen(
      call(),
      inThisCall((result) => requireMatch(result, entry.returns, 'Result does not match the example')),
    )
}

/** Reads a whole table before any test is declared, so that a bad entry declares none. */
export function readExamples(fn: unknown, table: unknown): (readonly [name: string, proof: Proof])[] {
  checkFunction('the first argument', fn)
  if (!isRecord(table) || Object.keys(table).length === 0) {
    throw wrongValue(
      'the examples',
      'an object with at least one entry, such as { ok: { params, returns } }',
      table,
    )
  }
  const entries = new Map(Object.entries(table).map(([name, entry]) => [name, readEntry(name, entry)]))
  return [...entries].map(([name, entry]) => {
    const args = argumentsOf(name, entries)
    // A fresh copy for each run, as runners retry and repeat tests.
    return [name, proofOf(() => fn(...(vary(args, undefined, true) as unknown[])), entry)]
  })
}
