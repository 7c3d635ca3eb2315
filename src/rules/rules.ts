import type { ComparisonOption, ComparisonOptions, Declaration } from './options.js'
import { declarationOf, LOCAL_OPTIONS, type OPTIONS } from './options.js'

type Declared = typeof OPTIONS

type OptionRules = {
  readonly [Option in keyof Declared as Declared[Option] extends { readonly read: unknown }
    ? Declared[Option] extends { readonly rule: infer Name extends string }
      ? Name
      : Option
    : never]?:
    | (Declared[Option] extends { readonly read: (...args: never[]) => infer Rule } ? Rule : never)
    | undefined
}

/** What a test asks for, from one place down. What depends on the path is in `Scope`. */
export interface Rules extends OptionRules {
  /** A bare function in the expected value is a predicate. */
  readonly predicates?: boolean | undefined
  /** Keys that the expected value lacks are ignored, and a plain object matches any class. */
  readonly partial?: boolean | undefined
  /** A path of `only` may be missing on both sides. */
  readonly optionalPaths?: boolean | undefined
  /** All the rules on text as one function, if there are any. A scope works it out. */
  readonly fold?: ((text: string) => string) | undefined
}

const ruleOf = (option: ComparisonOption): keyof Rules =>
  (declarationOf(option).rule ?? option) as keyof Rules

/** Just the rules that the options name, so that the result can be laid over others. */
export function readRules(options: ComparisonOptions): Rules {
  const rules: Record<string, unknown> = {}
  for (const option of LOCAL_OPTIONS) {
    const { read } = declarationOf(option)
    if (read && options[option] !== undefined) rules[ruleOf(option)] = read(options[option], option)
  }
  return rules
}

export function loosensLeaves(rules: Rules): boolean {
  return LOCAL_OPTIONS.some((option) => declarationOf(option).loosensLeaves && rules[ruleOf(option)])
}

function textOptionsIn(rules: Rules): ComparisonOption[] {
  return LOCAL_OPTIONS.filter((option) => declarationOf(option).fold && rules[ruleOf(option)])
}

export function rulesOnText(rules: Rules): Rules {
  return Object.fromEntries(textOptionsIn(rules).map((option) => [ruleOf(option), rules[ruleOf(option)]]))
}

export function foldOf(rules: Rules): Rules['fold'] {
  return textOptionsIn(rules).reduce<Rules['fold']>((before, option) => {
    const [fold, rule] = [
      declarationOf(option).fold as NonNullable<Declaration['fold']>,
      rules[ruleOf(option)] as never,
    ]
    return (text) => fold(before ? before(text) : text, rule)
  }, undefined)
}

/** A text as the rules see it. Any other value stays as it is. */
export function normalized<T>(value: T, { fold }: Rules): T | string {
  return fold && typeof value === 'string' ? fold(value) : value
}
