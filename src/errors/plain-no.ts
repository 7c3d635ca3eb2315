import { AssertionError } from './assertion-error.js'

let no: AssertionError | undefined

/** The one failure of all calls that are only asked for their verdict. It is frozen, so that nothing is added to it. */
export function plainNo(): AssertionError {
  no ??= Object.freeze(new AssertionError('The value does not pass'))
  return no
}

export function isPlainNo(error: unknown): boolean {
  return no !== undefined && error === no
}
