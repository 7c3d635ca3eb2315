import { EventEmitter } from 'node:events'
import { Readable } from 'node:stream'
import { Worker } from 'node:worker_threads'
import { type Mailbox, mailbox, receive, receiveExactly, receiveOnly, refuteReceive } from 'flow-assert'
import { Subject } from 'rxjs'
import { expectTypeOf } from 'vitest'
import { WebSocket } from 'ws'
import type { Notice } from '../support/models.js'

declare const notices: AsyncGenerator<Notice>
using box = mailbox<Notice>()

expectTypeOf(mailbox(notices)).toEqualTypeOf<Mailbox<Notice>>()
expectTypeOf(mailbox(new Subject<Notice>())).toEqualTypeOf<Mailbox<Notice>>()
expectTypeOf(mailbox(new ReadableStream<Notice>())).toEqualTypeOf<Mailbox<Notice>>()
expectTypeOf(mailbox<Notice>(new Worker(''))).toEqualTypeOf<Mailbox<Notice>>()
expectTypeOf(mailbox(Readable.from([]))).toEqualTypeOf<Mailbox<unknown>>()
expectTypeOf(mailbox(new EventTarget(), 'click')).toEqualTypeOf<Mailbox<unknown>>()
expectTypeOf(mailbox(notices, { map: ({ type }) => type.length })).toEqualTypeOf<Mailbox<number>>()
expectTypeOf(mailbox(new WebSocket(''), { map: (text: string) => text.length })).toEqualTypeOf<
  Mailbox<number>
>()
expectTypeOf(mailbox(new WebSocket(''), { map: JSON.parse })).toEqualTypeOf<Mailbox<unknown>>()
expectTypeOf(mailbox(new EventEmitter(), 'data', { map: String })).toEqualTypeOf<Mailbox<string>>()

expectTypeOf(await receiveOnly(box, { type: 'saved', id: (id) => id > 0 }, [1, 'second'])).toEqualTypeOf<
  Mailbox<Notice>
>()
expectTypeOf(await receive(box)).toEqualTypeOf<Notice>()
expectTypeOf(await receive(box, { type: 'saved' })).toEqualTypeOf<{ type: 'saved'; id: number }>()

// @ts-expect-error: no such message
box.send('saved')
// @ts-expect-error: no such type
receiveExactly(box, [{ type: 'svaed' }])
// @ts-expect-error: a timeout in place of the pattern
refuteReceive(box, 50)
// @ts-expect-error: no source
mailbox(5)
