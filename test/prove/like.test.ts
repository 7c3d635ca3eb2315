import { anything, like } from 'flow-assert'
import { expect, test } from 'vitest'
import { expectMisuse } from '../support/errors.js'

class User {
  name = 'Ada'
}
const home = Object.freeze({ zip: 1 })
const base = Object.freeze({
  home,
  work: home,
  tags: Object.freeze(['a', 'b', 'c']),
  user: new User(),
  tax: new Map([['eu', 1]]),
  at: new Date(0),
})

test.each([
  [{ except: { 'home.zip': 2 } }, { home: { zip: 2 } }],
  [
    { except: { 'tags.1': 'x', 'tags[3]': 'y', added: undefined } },
    { tags: ['a', 'x', 'c', 'y'], added: undefined },
  ],
  [{ except: { 'user.name': 'Bob' } }, { user: Object.assign(new User(), { name: 'Bob' }) }],
  [{ except: { 'tax.us': 2 }, without: 'tax.eu' }, { tax: new Map([['us', 2]]) }],
  [{ without: ['tags.0', 'tags.2', ['home', 'zip']] }, { tags: ['b'], home: {} }],
])('%o changes just that', (variation, changes) => {
  expect(like(base, variation)).toStrictEqual({ ...base, ...changes })
})

test('the copy is deep, and keeps cycles, matchers and what cannot be rebuilt', () => {
  const original = { ...base, url: new URL('https://shop.test'), id: anything, pattern: /a/, run: Date.now }
  original.self = original
  const copy = like(original)
  const shared = Object.keys(original).filter((key) => copy[key] === original[key])
  expect([shared, copy.self === copy, copy.url.href]).toEqual([
    ['id', 'pattern', 'run'],
    true,
    original.url.href,
  ])
})

test.each([
  [{ except: { '__proto__.admin': true } }, /reach a prototype/],
  [{ except: { 'home.__proto__': {} } }, /reach a prototype/],
  [{ except: { 'constructor.prototype.admin': true } }, /no own key "constructor"/],
  [{ without: ['user.constructor.prototype.admin'] }, /no own key "constructor"/],
  [{ except: { 'hmoe.zip': 1 } }, /no own key "hmoe"/],
  [{ except: { 'home.zip.x': 1 } }, /leads into 1/],
  [{ except: { 'at.x': 1 } }, /leads into an instance of Date/],
  [{ except: { 'tags.9': 1 } }, /from 0 to 3/],
  [{ except: { '*.zip': 1 } }, /wildcard/],
  [{ except: ['home'] }, /an object of new values/],
  [{ without: ['hmoe'] }, /not there to remove/],
  [{ wihtout: [] }, /Did you mean "without"/],
])('%j is refused', async (variation, message) => {
  await expectMisuse(() => like(base, variation), message)
  expect({}.admin).toBeUndefined()
})
