// The compiler can read the parameters of a generic function only with each type parameter replaced by its
// constraint. `T` and `Args` here are such erased types, and `Body` is the function as it was written.

import type { Matcher } from '../../compare/create-matcher.js'
import type { Atom, IsAny, Later } from '../../compare/types/expected.js'
import type { Eventually } from './narrowing.js'
import type { ChainOn, Subject } from './places.js'

type Identical<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false

/** Against a lone function type, the compiler would erase a generic argument before it infers `Body`. */
export type Unerased<Fn> = Fn | { readonly '~function': never }

export type IsGeneric<Body> =
  IsAny<Body> extends true
    ? false
    : Body extends (...args: infer All) => infer Result
      ? Identical<Body, (...args: All) => Result> extends true
        ? false
        : true
      : false

/** Takes anything, and keeps the compiler from widening the literals in it. */
type AsWritten =
  | ''
  | 0
  | boolean
  | AsWritten[]
  | { readonly [key: string]: AsWritten }
  | NonNullable<unknown>
  | null
  | undefined

/** What a type parameter most likely stands for in a call: the subject's items, or else the subject. */
type Likely<T, Subject> = [T, Subject] extends [Iterable<unknown>, Iterable<infer Item>] ? Item : Subject

type Narrowest<Given, Guess> = { [At in keyof Given]: [Guess] extends [Given[At]] ? Guess : Given[At] }

/** Gives the parameters of a callback their types. */
type CallbackHint<Arg, Guess> = Arg extends (...given: infer Given) => unknown
  ? (...given: Extract<Narrowest<Given, Guess>, unknown[]>) => unknown
  : never

/** As many arguments as a generic helper takes, of any type. */
export type AnyArguments<T, Args extends unknown[], Subject> = {
  [At in keyof Args]: AsWritten | CallbackHint<Args[At], Likely<T, Subject>>
}

/** A regex or a matcher may stand for any part of an argument, as it does in an expected value. */
type WithoutMatchers<Given> = Given extends RegExp | Matcher<never>
  ? never
  : Given extends Atom
    ? Given
    : { [Key in keyof Given]: WithoutMatchers<Given[Key]> }

type Verdict<Body, Subject, Given extends unknown[]> = Body extends (
  subject: Subject,
  ...args: Given
) => unknown
  ? unknown
  : Body extends (subject: Subject, ...args: Extract<WithoutMatchers<Given>, unknown[]>) => unknown
    ? unknown
    : 'The helper does not take these arguments for this subject'

/** Assigning `Body` to a function type does work out its type parameters, so that is how a call is checked. */
export interface GenericAssertion<Body, T, Args extends unknown[], Result> {
  <Subject extends T, Given extends AnyArguments<T, Args, Subject>>(
    // The first case is a pass of the compiler's that has yet to look at the callbacks.
    this: AnyArguments<T, Args, Subject> extends Given ? unknown : Verdict<Body, Subject, Given>,
    subject: Subject,
    ...args: Given
  ): Eventually<[Result], Subject>
  /** The same assertion as a pipe step. Its arguments are not checked. */
  step<Place = unknown>(
    ...args: AnyArguments<T, Args, Later<Place>>
  ): <S extends (T & Place) | ChainOn<Place>>(subject: Subject<S, Place>) => Eventually<[Result], S>
  /** Tells `createFlow` of the erased types. Not there at run time. */
  readonly '~generic': [T, Args, Result]
}

/** An intersection with `Body` would lose its type parameters where the extractor is passed by name, as to `pipe`. */
// biome-ignore lint/suspicious/noTsIgnore: the directive has to stay in the declarations, and only one compiler may need it
/** @ts-ignore */
export interface GenericExtractor<Body extends object, T, Args extends unknown[], Result> extends Body {
  /** The same extractor as a pipe step. Its arguments are not checked, and its result is not generic. */
  step<Place = unknown>(
    ...args: AnyArguments<T, Args, Later<Place>>
  ): <S extends (T & Place) | ChainOn<Place>>(subject: Subject<S, Place>) => Result
  readonly '~generic': [T, Args, Result]
  readonly '~extracts': true
}
