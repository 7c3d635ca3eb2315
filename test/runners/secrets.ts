import { expect } from 'vitest'
import { runFile } from './safety-scenarios.js'

// The secret is joined at run time, as a runner prints the source around a failure.
const FAILURES = `
const secret = ['made', 'up', 'secret'].join('-')
class Client {
  #key
  constructor(region, key) { this.#key = key; this.region = region }
  get key() { return this.#key }
}
class Masked {
  constructor(key) { this.key = key }
  toJSON() { return '[redacted]' }
}
class Refused extends Error {
  #key = secret
  get key() { return this.#key }
}
const fails = (name, check) => test(name, async () => { await check() })
fails('getter', () => f.assertEq(new Client('eu', secret), new Client('us', 'other')))
fails('list', () => f.assertEmpty([new Client('eu', secret)]))
fails('masked', () => f.assertEq({ key: new Masked(secret) }, { key: new Masked('other') }))
fails('excused', () => f.assertEq({ token: secret, n: 1 }, { token: 'other', n: 2 }, { except: ['token'] }))
fails('excused in an instance', () => f.assertEq(new Client(secret, 1), new Client('us', 2), { except: ['region'] }))
fails('excused in a pattern', () => f.assertMatch({ token: secret }, { n: 2 }, { except: ['token'] }))
fails('thrown', () => f.refuteThrows(() => { throw new Refused('no') }))
fails('thrown with a mask', () => f.refuteThrows(() => { throw Object.assign(new Error('no'), { config: new Masked(secret) }) }))
fails('waited for', () => f.assertEventually(() => f.assertEq(new Client('eu', secret), 1), f.anything, { timeout: 0 }))
test('passes', () => {})
`

export async function expectNoSecret(runner) {
  for (const setup of ['on', 'off']) {
    const { output } = await runFile(runner, FAILURES, setup)
    expect(output).toMatch(runner.summary(9, 1))
    expect(output.match(/(.*\n){0,6}.*made-up-secret.*/)?.[0]).toBeUndefined()
  }
}
