/** One line of a stack trace that names a place. */
export interface Frame {
  /** A path or a URL, as the engine gives it. */
  readonly file: string
  readonly line: number
  readonly column: number
}

/** Only a frame with a name has its place in brackets. A path may have some too. */
const FRAME = /^\s*(?:at (?:async )?(?:(?![/\\]|\w+:[/\\]).*? \()?|[^@\s]*@)(.+):(\d+):(\d+)\)?$/

/** Gives nothing for any other line, such as that of `Array.forEach`, which has no place. */
export function parseFrame(text = ''): Frame | undefined {
  const [, file, line, column] = FRAME.exec(text) ?? []
  return file === undefined ? undefined : { file, line: Number(line), column: Number(column) }
}

export function framesIn(stack: unknown): Frame[] {
  return String(stack)
    .split('\n')
    .flatMap((line) => parseFrame(line) ?? [])
}

export function isInRuntime({ file }: Frame): boolean {
  return /^(node|ext|bun|native)(:|$)/.test(file)
}

export function isInProject(frame: Frame): boolean {
  return !isInRuntime(frame) && !/[\\/]node_modules[\\/]/.test(frame.file)
}

/** The path on disk of a frame's file. A loader may have added a query to it. */
export function pathOfFrame({ file }: Frame): string {
  const name = file.replace(/\?[^/\\]*$/, '')
  return name.startsWith('file:')
    ? decodeURIComponent(name.replace(/^file:\/\/(\/(?=[A-Za-z]:))?/, ''))
    : name
}

/** Runs `capture` with a limit on stack traces that reaches past helpers, to the runner. */
export function withDeepStacks<Result>(capture: () => Result): Result {
  const { stackTraceLimit } = Error
  Reflect.set(Error, 'stackTraceLimit', 50)
  try {
    return capture()
  } finally {
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit)
  }
}
