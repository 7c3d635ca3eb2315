import type { Fields } from '../keys.js'
import { documentTypes } from './documents.js'
import { effectTypes } from './effect.js'
import { idTypes } from './ids.js'
import { immutableTypes } from './immutable.js'
import type { KnownType } from './known-type.js'
import { numberTypes } from './numbers.js'
import { reactiveTypes } from './reactive.js'
import { timeTypes } from './times.js'

// Made on first use, which keeps them out of the import's time.
let all: KnownType[] | undefined

export function knownTypeOf(sample: object): KnownType | undefined {
  all ??= [
    numberTypes,
    idTypes,
    timeTypes,
    immutableTypes,
    reactiveTypes,
    effectTypes,
    documentTypes,
  ].flatMap((family) => family())
  try {
    return all.find(({ recognises }) => recognises(sample as Fields))
  } catch {
    // A strict proxy or a getter may object to being asked for a mark that it does not have.
    return undefined
  }
}
