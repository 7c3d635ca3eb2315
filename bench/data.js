/** An API record: twelve values, two nested objects, a short list and a date. */
export function row(index) {
  return {
    id: index,
    name: `user ${index}`,
    email: `user${index}@example.com`,
    active: index % 3 !== 0,
    score: index / 7,
    tags: ['customer', `tier-${index % 5}`],
    address: {
      city: `City ${index % 100}`,
      zip: String(10_000 + index),
      geo: { lat: index / 13, lng: -index / 11 },
    },
    createdAt: new Date(1_700_000_000_000 + index * 1000),
  }
}

export const rows = (count) => Array.from({ length: count }, (_, index) => row(index))

export const bytes = (count) => Uint8Array.from({ length: count }, (_, index) => index % 251)

class Point {
  x = 1
}

/** Values of many kinds and shapes, so that no contender is timed while tuned to just one. */
export function assortment() {
  const shapes = Array.from({ length: 40 }, (_, index) => ({
    [`key${index}`]: index,
    inner: { [`n${index}`]: [index] },
  }))
  const builtIns = [
    new Map([['a', { b: 1 }]]),
    new Set([1, 2]),
    new Date(5),
    /a/g,
    new Uint8Array(4),
    new Point(),
  ]
  return [...shapes, ...builtIns, [1, 2], [1.5, 2.5], ['a', null], [[], [{}]], 'text', 7, row(1)]
}
