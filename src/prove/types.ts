import type { FailureMessage } from '../assertions/expected-failure.js'
import type { ErrorDescription } from '../assertions/throws.js'
import type { Callable, Expected, Pattern, Widened } from '../compare/types/expected.js'
import type { Wider } from '../compare/types/wider.js'
import type { Ordered } from '../values/order.js'
import type { Variation } from './like.js'
import type { Operator } from './operators.js'

/** The value that the left side stands for: a function is called, and its result awaited. */
type Value<Left> = Widened<Left extends Callable ? Awaited<ReturnType<Left>> : Left>

type Right<Left, Op> = Op extends '==' | '!='
  ? Expected<Value<Left>>
  : Op extends '===' | '!=='
    ? Value<Left>
    : Op extends '=~'
      ? string | RegExp
      : Ordered

interface DeclareProof {
  (holds: boolean | (() => boolean | PromiseLike<boolean>)): void
  (description: string, holds: boolean | (() => boolean | PromiseLike<boolean>)): void
  <Left, Op extends Operator, const E = never>(
    left: Left,
    operator: Op,
    right: NoInfer<Right<Left, Op>> | Wider<Value<Left>, E>,
  ): void
  <Left, Op extends Operator, const E = never>(
    description: string,
    left: Left,
    operator: Op,
    right: NoInfer<Right<Left, Op>> | Wider<Value<Left>, E>,
  ): void
}

type DeclareBatch = (description: string, body: () => void) => void

type WithModes<Declare> = Declare & { readonly only: Declare; readonly skip: Declare }

type Example<Input, Result, Name> = Variation &
  (
    | (Input & { readonly like?: never })
    | { readonly like: Name; readonly params?: never; readonly args?: never }
  ) &
  (
    | { readonly returns: Pattern<Awaited<Result>>; readonly throws?: never; readonly fails?: never }
    | { readonly throws: ErrorDescription; readonly returns?: never; readonly fails?: never }
    | { readonly fails: FailureMessage; readonly returns?: never; readonly throws?: never }
  )

type WithParams<Params> = { readonly params?: Params; readonly args?: never }
type WithArgs<Args> = { readonly args: Readonly<Args>; readonly params?: never }

interface DeclareExamples {
  <Params, Result, Name extends string>(
    fn: (params: Params) => Result,
    table: { readonly [N in Name]: NoInfer<Example<WithParams<Params> | WithArgs<[Params]>, Result, Name>> },
  ): void
  <Args extends unknown[], Result, Name extends string>(
    fn: (...args: Args) => Result,
    table: { readonly [N in Name]: NoInfer<Example<WithArgs<Args>, Result, Name>> },
  ): void
}

/**
 * What `createProve` returns.
 *
 * @example
 * const prover: Prover = createProve((_name, run) => run())
 * prover.prove(2, '>', 1)
 */
export interface Prover {
  /** Declares one test with one assertion. */
  readonly prove: WithModes<DeclareProof>
  /** Puts a description in front of the names of the tests that `body` declares. */
  readonly batch: WithModes<DeclareBatch>
  /** Declares one test for each entry, which calls `fn` with the entry's `params` or `args`. */
  readonly examples: DeclareExamples
}

type DeclareTest = (name: string, run: () => void | Promise<void>) => unknown

/** A runner's `test` or `it`. */
export type TestFunction = DeclareTest & { readonly only?: DeclareTest; readonly skip?: DeclareTest }
