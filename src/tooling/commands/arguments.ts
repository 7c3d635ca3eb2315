import { parseArgs } from 'node:util'
import { escapeCharacter } from '../../language/text.js'

type Options = Record<string, { type: 'boolean' | 'string'; short?: string }>

export const FLAG = { type: 'boolean' } as const

/** Reads the arguments of a command. Throws for an option that it does not have. */
export function readArguments(
  command: string,
  args: string[],
  own: Options,
): { values: Record<string, string | boolean | undefined>; positionals: string[] } {
  const options: Options = { ...own, help: { ...FLAG, short: 'h' } }
  const { values, positionals, tokens } = parseArgs({
    args,
    options,
    allowPositionals: true,
    strict: false,
    tokens: true,
  })
  for (const token of tokens)
    if (
      token.kind === 'option' &&
      (!Object.hasOwn(options, token.name) || (token.inlineValue && options[token.name]?.type === 'boolean'))
    )
      throw new Error(`${JSON.stringify(args[token.index])} is no option. See flow-assert ${command} --help.`)
  return { values, positionals }
}

/** A file's text or name must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/(?![\t\n]|\r\n)\p{Cc}/gu, escapeCharacter)
}

/** In a file, a diff has to stay one that `git apply` takes. */
export function shownDiff(diff: string): string {
  return process.stdout.isTTY ? printable(diff) : diff
}
