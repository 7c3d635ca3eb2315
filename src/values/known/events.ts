import { peek } from '../../language/reflection.js'
import { publicGettersOf, readGetters } from '../hidden/getters.js'
import type { Fields } from '../keys.js'
import { ownValue } from '../keys.js'
import { builtInName } from '../platform/built-ins.js'
import type { KnownType, Meaning } from './known-type.js'

/** The prototypes of an event's classes, up to but without that of `Event`. Nothing for any other object. */
function layersOfEvent(value: object): object[] | undefined {
  const layers: object[] = []
  for (let layer = Object.getPrototypeOf(value); layer; layer = Object.getPrototypeOf(layer)) {
    if (builtInName(layer) === 'Event') return layers
    layers.push(layer)
  }
  return undefined
}

/** Whether a prototype is that of one of the platform's events, which keep their time and target in private. */
export function isPlatformEvent(layer: object): boolean {
  const { name = '' } = Object(ownValue(layer, 'constructor')) as { name?: string }
  const isBuiltIn =
    builtInName(layer) !== undefined || peek(globalThis, name) === ownValue(layer, 'constructor')
  return name.endsWith('Event') && isBuiltIn
}

function readEvent(event: Event): Meaning {
  const layers = layersOfEvent(event) ?? []
  const dataIn = (some: object[]): Fields => readGetters(event, some.flatMap(publicGettersOf))
  return {
    kind: 'instance',
    fields: { type: event.type, ...dataIn(layers.filter(isPlatformEvent)) },
    getters: dataIn(layers.filter((layer) => !isPlatformEvent(layer))),
  }
}

export const eventTypes = (): KnownType[] => [
  {
    recognises: (value) => layersOfEvent(value) !== undefined,
    internals: /^(isTrusted|timeStamp|(currentT|t)arget|NONE|AT_TARGET|(CAPTURING|BUBBLING)_PHASE)$/,
    watched: ({ defaultPrevented }: Event) => ({ defaultPrevented }),
    isNative: true,
    read: readEvent,
  },
]
