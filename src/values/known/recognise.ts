import { peek } from '../../language/reflection.js'
import type { Fields } from '../keys.js'
import { documentTypes } from './documents.js'
import { effectTypes } from './effect.js'
import { eventTypes } from './events.js'
import { idTypes } from './ids.js'
import { immutableTypes } from './immutable.js'
import type { KnownType } from './known-type.js'
import { numberTypes } from './numbers.js'
import { reactiveTypes } from './reactive.js'
import { standInTypes } from './stand-ins.js'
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
    eventTypes,
    standInTypes,
  ].flatMap((family) => family())
  try {
    const marks = new Proxy(sample, { get: peek }) as Fields
    return all.find(({ recognises }) => recognises(marks))
  } catch {
    // A strict proxy or a getter may object to being asked for a mark that it does not have.
    return undefined
  }
}
