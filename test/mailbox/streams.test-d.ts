import { spawn } from 'node:child_process'
import * as f from 'flow-assert'
import * as step from 'flow-assert/pipe'
import { expectTypeOf } from 'vitest'

type Box = f.Mailbox<string>
const { stdout } = spawn('ls')
const box = f.mailbox(stdout, { lines: true })

expectTypeOf(box).toEqualTypeOf<Box>()
expectTypeOf(f.mailbox(stdout, 'data', { lines: true, timeout: 5 })).toEqualTypeOf<Box>()
expectTypeOf(f.mailbox(stdout, { lines: true, map: (line) => line.length })).toEqualTypeOf<
  f.Mailbox<number>
>()
expectTypeOf(
  f.mailbox(new ReadableStream<Uint8Array>(), { lines: true, map: JSON.parse }),
).toEqualTypeOf<f.Mailbox>()
expectTypeOf(f.receiveEnd(box, { throws: RangeError })).toEqualTypeOf<Promise<Box>>()
expectTypeOf(f.flow(box).receiveInOrder(['a', /b/]).receiveEnd().value).toEqualTypeOf<Promise<Box>>()
expectTypeOf(f.pipe(box, step.receiveInOrder([(line) => line.length > 0]), step.receiveEnd())).toEqualTypeOf<
  Promise<Box>
>()
// @ts-expect-error a line is text
f.receiveInOrder(box, [1])
// @ts-expect-error no such option
f.receiveEnd(box, { throw: Error })

declare const job: () => { state: 'done' | 'failed'; counts: { tries: number }; n: number }
f.assertEventually(job, { state: 'done' }, { unless: { state: 'failed' } })
f.flow(job).assertEventually({ state: 'done' }, { unless: ({ n }) => n > 3 })
// @ts-expect-error no such state
f.assertEventually(job, { state: 'done' }, { unless: { state: 'fialed' } })
f.assertThat(() => {}, { changes: job, by: { n: 1, 'counts.tries': f.atLeast(1) } })
f.assertThat(() => {}, { changes: () => 1, by: f.atLeast(1) })
// @ts-expect-error no such key
f.assertThat(() => {}, { changes: job, by: { m: 1 } })
