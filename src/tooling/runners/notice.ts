/** Says on standard error why a part of the setup cannot work, once in a process. The tests still run. */
export function sayOnce(text: string): void {
  // Jest gives each file a copy of `process`, and a global object of its own.
  const home = globalThis.process?.getBuiltinModule?.('node:vm').runInThisContext('globalThis') ?? globalThis
  const key = Symbol.for(`flow-assert.said ${text}`)
  if (key in home) return
  Object.defineProperty(home, key, { value: true })
  home.console.warn(`flow-assert: ${text}`)
}
