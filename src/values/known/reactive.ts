import { ownValue } from '../keys.js'
import { ALL_KEYS, asMap, asSet, type KnownType } from './known-type.js'

/** MobX's production build renames its internals, so the keys of a subclass could not be told from them. */
const isMobX = (kind: string) => (value: object) =>
  ownValue(Object.getPrototypeOf(value), `isMobXObservable${kind}`) === true

export const reactiveTypes = (): KnownType[] => [
  {
    recognises: isMobX('Map'),
    internals: ALL_KEYS,
    read: (value: Iterable<unknown>) => asMap(value, 'ObservableMap'),
  },
  {
    recognises: isMobX('Set'),
    internals: ALL_KEYS,
    read: (value: Iterable<unknown>) => asSet(value, 'ObservableSet'),
  },
  {
    recognises: isMobX('Value'),
    wraps: true,
    internals: ALL_KEYS,
    read: (value: { get(): unknown }) => ({
      kind: 'instance',
      fields: { value: value.get() },
      name: 'ObservableValue',
    }),
  },
  {
    recognises: (value) => value.__v_isRef === true && 'value' in value,
    wraps: true,
    internals: ALL_KEYS,
    read: (ref: { value: unknown }) => ({
      kind: 'instance',
      fields: { value: ref.value },
      name: 'effect' in ref ? 'ComputedRef' : 'Ref',
    }),
  },
]
