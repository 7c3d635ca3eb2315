/** For a runner that does not list the tests it skips: whether its command line has an option that picks some. */
export function skippedByOptions(options: RegExp, args: readonly string[]): readonly string[] | 'unknown' {
  return args.some((arg) => options.test(arg)) ? 'unknown' : []
}
