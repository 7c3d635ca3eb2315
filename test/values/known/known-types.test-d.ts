import dayjs from 'dayjs'
import { Decimal } from 'decimal.js'
import { Option } from 'effect'
import * as f from 'flow-assert'
import { Map as FrozenMap, List } from 'immutable'
import { observable } from 'mobx'

declare const response: Response
f.assertMatch(response, { status: 201, headers: { 'content-type': /json/ } })
f.assertMatch(response.headers, { etag: f.anything })
f.assertMatch(new URL('/'), { searchParams: { page: '2' } })
f.refuteMatch(response, { headers: { server: 'nginx' } })
f.refuteFields(response.headers, 'x-powered-by')
// @ts-expect-error: only a pattern reads them by name
f.assertEq(response.headers, { etag: 'a' })

f.assertEq({ sum: new Decimal(1) }, { sum: 1 }, { within: 0.01 })
f.assertAtMost(new Decimal(1), new Decimal(2))
f.assertLessThan(dayjs(), new Date())
f.assertContains(List(['a']), 'a')
f.refuteContains(FrozenMap<string, string>(), { role: 'admin' })
f.refuteContains(observable.map<string, string>(), { role: 'admin' })
f.refuteFields(FrozenMap<string, string>(), 'password')
f.assertEmpty(Option.none())
f.assertLength(List([1]), 1)

declare const users: { name: string; login?: { password: string } }[]
f.refuteFields(users, 'login.password')
f.refuteFields({ users }, '**.password')
f.refuteFields(users, 'password')

class Stack {
  #cache = 0
  get size() {
    return this.#cache
  }
}
f.assertEq(new Stack(), new Stack(), { except: ['#cache'] })
f.assertEq([new Stack()], [new Stack()], { at: { '#cache': { within: 1 } } })
