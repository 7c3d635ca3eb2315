/** Stands in for a key, item or entry that is not there. */
export const MISSING: unique symbol = /* @__PURE__ */ Symbol.for('flow-assert.missing')
