// Node shows native private fields through an inspector session in the same thread. That opens no port, and
// enables no domain, so it leaves coverage and debuggers alone.

import { isStackOverflow } from '../../errors/limits.js'
import { hide } from '../../language/reflection.js'

export type PrivateField = readonly [name: string, value: unknown]
type Reader = (value: object) => PrivateField[]

interface Remote {
  readonly objectId?: string
  readonly value?: unknown
  readonly unserializableValue?: string
}

interface Reply {
  readonly result: Remote
  /** A private accessor has no value. */
  readonly privateProperties?: readonly { readonly name: string; readonly value?: Remote }[]
}

interface Session {
  connect(): void
  post(method: string, params: object, done: (error: unknown, reply: Reply) => void): void
}

const KEY = 'flow-assert.inspector'
const GIVE = 'function () { return this.value }'
const TAKE = 'function (...values) { this.value = values }'

function connect(session: Session, shared: { value?: unknown }): Reader {
  const post = (method: string, params: object): Reply => {
    let outcome: [error: unknown, reply?: Reply] = [new Error('The inspector did not answer at once')]
    session.post(`Runtime.${method}`, params, (...answer) => {
      outcome = answer
    })
    if (!outcome[1]) throw outcome[0]
    return outcome[1]
  }
  session.connect()
  const { objectId } = post('evaluate', { expression: `globalThis[Symbol.for('${KEY}')]` }).result
  const call = (functionDeclaration: string, args: readonly Remote[]): Remote =>
    post('callFunctionOn', { objectId, functionDeclaration, arguments: args, objectGroup: KEY }).result

  return (value) => {
    try {
      shared.value = value
      const request = {
        objectId: call(GIVE, []).objectId,
        ownProperties: true,
        nonIndexedPropertiesOnly: true,
      }
      const fields = (post('getProperties', request).privateProperties ?? []).filter((field) => field.value)
      const remotes = fields.map((field) => field.value as Remote)
      const isInline = remotes.every((remote) => !remote.objectId && !remote.unserializableValue)
      if (!isInline) call(TAKE, remotes)
      const values = isInline ? remotes.map((remote) => remote.value) : (shared.value as unknown[])
      return fields.map(({ name }, index) => [name, values[index]])
    } finally {
      shared.value = undefined
      post('releaseObjectGroup', { objectGroup: KEY })
    }
  }
}

function findReader(): Reader | undefined {
  const { process } = globalThis
  // Deno would ask its user for a permission, and so would Node's permission model refuse.
  const isForbidden =
    (process as { permission?: { has(scope: string): boolean } })?.permission?.has('inspector') === false
  if (!process?.getBuiltinModule || 'Bun' in globalThis || 'Deno' in globalThis || isForbidden)
    return undefined
  // The inspector sees the thread's first realm, while Jest runs each file in another. All share one session.
  const home = process.getBuiltinModule('node:vm').runInThisContext('globalThis')
  const key = Symbol.for(KEY)
  if (!(key in home)) hide(home, { [key]: {} })
  home[key].read ??= connect(new (process.getBuiltinModule('node:inspector').Session)() as Session, home[key])
  return home[key].read
}

let reader: Reader | false | undefined

/** An object's native private fields, or `undefined` where they cannot be read. */
export function nativePrivateFields(value: object): PrivateField[] | undefined {
  try {
    if (reader === undefined) {
      reader = false
      reader = findReader() ?? false
    }
    return reader ? reader(value) : undefined
  } catch (error) {
    if (isStackOverflow(error)) throw error
    return undefined
  }
}
