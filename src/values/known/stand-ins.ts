import { hasMark } from '../../language/reflection.js'
import type { KnownType, Meaning } from './known-type.js'
import { ALL_KEYS } from './known-type.js'

/** Under this key, a stand-in keeps the reading of the object that it is a snapshot of. */
export const KEPT_READING: unique symbol = /* @__PURE__ */ Symbol('kept reading')

export const standInTypes = (): KnownType[] => [
  {
    recognises: (value) => hasMark(value, KEPT_READING),
    internals: ALL_KEYS,
    read: (standIn: { [KEPT_READING]: Meaning }) => standIn[KEPT_READING],
  },
]
