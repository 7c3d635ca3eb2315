import { EventSource } from 'eventsource'
import { type Mailbox, mailbox, receiveOnly } from 'flow-assert'
import { legacy_createStore } from 'redux'
import { io } from 'socket.io-client'
import { writable } from 'svelte/store'
import { expectTypeOf } from 'vitest'
import { createActor, createMachine } from 'xstate'
import { createStore } from 'zustand/vanilla'

const redux = legacy_createStore((state: { n: number } = { n: 0 }) => state)
expectTypeOf(mailbox(redux)).toEqualTypeOf<Mailbox<{ n: number }>>()
expectTypeOf(mailbox(redux, { map: ({ n }) => n })).toEqualTypeOf<Mailbox<number>>()
expectTypeOf(mailbox(createStore(() => ({ n: 0 })))).toEqualTypeOf<Mailbox<{ n: number }>>()
expectTypeOf(mailbox(writable(1))).toEqualTypeOf<Mailbox<number>>()
await receiveOnly(mailbox(createActor(createMachine({ context: { n: 0 } }))), { context: { n: 1 } })
await receiveOnly(mailbox(io(), 'chat'), { from: 'Ada' })
await receiveOnly(mailbox(new EventSource('/events')), 'hello')
