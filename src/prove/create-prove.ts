import { during } from '../calls/call.js'
import { type AnyFunction, type Site, siteAbove } from '../calls/site.js'
import { runCounted } from '../define/counting.js'
import { acceptingEvaluations, takeEvaluation } from '../define/evaluations.js'
import { checkFunction, wrongValue } from '../errors/arguments.js'
import { claim, misuse } from '../errors/claim.js'
import { named, publicFunction } from '../errors/public-function.js'
import { checkArgumentCount, readSignature } from '../errors/signature.js'
import { attempt, ignore, isThenable, silence } from '../language/promises.js'
import { tagOf } from '../language/reflection.js'
import { escapeInvisible } from '../language/text.js'
import { readExamples } from './examples.js'
import { type Proof, readProof } from './proof.js'
import { testFileAbove } from './test-file.js'
import type { Prover, TestFunction } from './types.js'

type Mode = 'only' | 'skip' | undefined

/** The batches that are open around a declaration. */
interface Context {
  readonly descriptions: readonly string[]
  readonly mode: Mode
  readonly file: string | undefined
}

/** One call of `prove`, `batch` or `examples`. */
interface Call extends Context {
  readonly name: string
  readonly site: Site
  readonly file: string
}

const ASYNC_BODY =
  'the body is async, so its tests would be declared too late. Await inside each prove instead.'

function proverFor(test: TestFunction): Prover {
  const counters = new WeakMap<object, Map<string, number>>()
  let context: Context = { descriptions: [], mode: undefined, file: undefined }

  function titleOf({ descriptions }: Call, ...last: string[]): string {
    return escapeInvisible([...descriptions, ...last].filter(Boolean).join(' '))
  }

  function declare({ name, site, mode }: Call, title: string, proof: Proof): void {
    const run = (): void | Promise<void> =>
      attempt(
        () => during({ name, caller: site, seesOneState: false }, () => runCounted(proof, undefined)),
        ignore,
        (error) => {
          throw claim(error, name, site)
        },
      ) as void | Promise<void>
    if (mode && !test[mode]) throw misuse(`this runner has no test.${mode}. Leave \`.${mode}\` out.`)
    if (mode) test[mode]?.(title, run)
    else test(title, run)
  }

  function prove(call: Call, args: unknown[]): void {
    const { description, proof } = readProof(args, takeEvaluation())
    // Mocha makes a new `it` whenever it loads a file, so counting for each also restarts the numbers in watch mode.
    const { it } = globalThis as { it?: unknown }
    const load = typeof it === 'function' ? it : test
    const counts = counters.get(load) ?? new Map<string, number>()
    counters.set(load, counts)
    const key = `${call.file}\n${titleOf(call, description)}`
    const number = (counts.get(key) ?? 0) + 1
    declare(call, titleOf(call, description, `(${number})`), proof)
    counts.set(key, number)
  }

  function batch(call: Call, [description, body]: unknown[]): void {
    if (typeof description !== 'string') throw wrongValue('the description', 'a string', description)
    checkFunction('the body', body)
    if (tagOf(body) === 'AsyncFunction') throw misuse(ASYNC_BODY)
    const outer = context
    context = { ...call, descriptions: [...call.descriptions, description] }
    try {
      const result = body()
      silence(result)
      if (isThenable(result)) throw misuse(ASYNC_BODY)
    } finally {
      context = outer
    }
  }

  function examples(call: Call, [fn, table]: unknown[]): void {
    for (const [key, proof] of readExamples(fn, table)) declare(call, titleOf(call, key), proof)
  }

  function entry(text: string, body: (call: Call, args: unknown[]) => void, ownMode?: Mode): AnyFunction {
    const signature = readSignature(text)
    const { name } = signature
    function declaration(...args: unknown[]): void {
      const site = siteAbove(declaration)
      // Skipping wins over `only`, as it does in the runners.
      const mode = context.mode === 'skip' ? 'skip' : (ownMode ?? context.mode)
      try {
        checkArgumentCount(signature, args.length)
        body({ ...context, name, site, mode, file: context.file ?? testFileAbove(declaration) }, args)
      } catch (error) {
        throw claim(error, name, site)
      }
    }
    return named(name, body === prove ? acceptingEvaluations(declaration) : declaration)
  }

  function withModes(text: string, body: (call: Call, args: unknown[]) => void): unknown {
    return Object.assign(entry(text, body), {
      only: entry(text, body, 'only'),
      skip: entry(text, body, 'skip'),
    })
  }

  return {
    prove: withModes('prove(description?, left, operator?, right?)', prove),
    batch: withModes('batch(description, body)', batch),
    examples: entry('examples(fn, table)', examples),
  } as Prover
}

/**
 * Binds `prove`, `batch` and `examples` to any runner's `test` function.
 *
 * @example
 * const names: string[] = []
 * const { prove } = createProve((name) => names.push(name))
 * prove('sums', () => 1 + 1, '==', 2)
 * assertEq(names, ['sums (1)'])
 */
export const createProve: (test: TestFunction) => Prover = /* @__PURE__ */ publicFunction(
  'createProve(test)',
  (test) => {
    checkFunction('the test function', test)
    return proverFor(test)
  },
)
