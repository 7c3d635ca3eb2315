import { like } from 'flow-assert'
import { batch, examples, prove } from 'flow-assert/vitest'
import { expectTypeOf } from 'vitest'
import type { User } from '../support/models.js'

declare const user: User
declare const validate: (form: { age: number }) => Promise<{ valid: boolean }>

prove(1, '==', 2)
prove(async () => user, '==', { ...user, name: /A/ })
prove.only('recent', () => user.createdAt, '<', new Date())
batch.skip('names', () => prove(() => user.name === 'Ada'))
examples(validate, {
  ok: { params: { age: 1 }, returns: { valid: true } },
  old: { like: 'ok', except: { age: 200 }, throws: RangeError },
})
expectTypeOf(like(user, { except: { 'owner.id': 2 } })).toEqualTypeOf<User>()

// @ts-expect-error: no such operator
prove(1, '=', 1)
// @ts-expect-error: no such role
prove(() => user.role, '==', 'admn')
// @ts-expect-error: a lone function has to return a boolean
prove(() => user.id)
// @ts-expect-error: no such example
examples(validate, { ok: { like: 'okay', returns: {} } })
// @ts-expect-error: neither returns nor throws
examples(validate, { ok: { params: { age: 1 } } })
// @ts-expect-error: no such field
examples(validate, { ok: { params: { age: 1 }, returns: { vaild: true } } })
