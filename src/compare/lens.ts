import type { LensKey } from '../rules/modes.js'
import type { Scope } from '../rules/scope.js'
import type { KeyReader } from '../values/lookups.js'
import { readPatternKey } from '../values/lookups.js'
import type { Walk } from './walk/walk.js'

/** Another way to see values, which a caller hands to the engine in a scope. The second look is made of these. */
export interface Lens extends LensKey {
  /** Asked first about each pair. With no verdict, the pair is compared as usual. */
  verdict(walk: Walk, actual: unknown, expected: unknown, scope: Scope): boolean | undefined
  keyReader(plain: KeyReader): KeyReader
  /** A form that a value shares with all that it may be taken for. `hasKeys` says that keys are sought in it. */
  commonForm(value: unknown, hasKeys: boolean): unknown
  /** The lens for the items of a collection that is being searched. */
  forSearch(): Lens
}

export function lensOf({ modes }: Scope): Lens | undefined {
  return modes.lens as Lens | undefined
}

/** How the keys of an expected literal are read in this scope. */
export function keyReaderFor(scope: Scope, plain: KeyReader = readPatternKey): KeyReader {
  return lensOf(scope)?.keyReader(plain) ?? plain
}
