import { expect, onTestFinished, test, vi } from 'vitest'
import { folderWith, node, start } from '../support/processes.js'

const PRELUDE = `
  import * as f from 'flow-assert'
  const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))
  const nested = (levels, wrap, value = 0) => { for (let level = 0; level < levels; level++) value = wrap(value); return value }
  const twice = (make) => [make(), make()]
  const crossed = (n) => twice(() => times(n, () => ({}))).map((pool, side) => times(n * n, (at) => pool[side ? at % n : Math.floor(at / n)]))
  const unfolding = (n) => n && { get left() { return unfolding(n - 1) }, get right() { return unfolding(n - 1) } }
  class Range { #size; constructor(size) { this.#size = size } *[Symbol.iterator]() { for (let n = 0; n < this.#size; n++) yield n } }
`

// Each row: a limit, a size that is within it, one just past it, the code that tries size `n`, and the refusal.
test.concurrent.each([
  [
    'ordered nesting',
    250_000,
    250_200,
    'f.assertEq(...twice(() => nested(n, (next) => ({ next }))))',
    /250,000 levels/,
  ],
  [
    'open branches',
    100_000,
    100_001,
    'f.assertEq(...twice(() => nested(99, (next) => [next], times(n, () => ({})))))',
    /100,000 open branches/,
  ],
  ['endless getters', 10, Infinity, 'f.assertEq(...twice(() => unfolding(n)))', /250,000 levels/],
  ['snapshots', 10, Infinity, 'f.refuteThat(() => {}, { changes: () => unfolding(n) })', /250,000 levels/],
  [
    'nested trials',
    200,
    201,
    'f.assertEq(nested(n, (x) => [x]), nested(n, (x) => f.oneOf([x])))',
    /200 levels/,
  ],
  [
    'repeated pairs',
    1200,
    1230,
    'f.assertEq(...crossed(n).map((list) => nested(20, (x) => [x], list)), { within: 1 })',
    /1,500,000 repeated pairs/,
  ],
  ['shown entries', 1_000_000, 1_000_001, 'f.assertEq(...twice(() => new Range(n)))', /1,000,000 entries/],
  [
    'order-free items',
    500_000,
    500_001,
    'f.assertEq(times(n, Number), times(n, Number).reverse(), { ignoreOrder: true })',
    /500,000 items/,
  ],
  [
    'ambiguous items',
    2000,
    2001,
    'f.listsEqual(times(n, Number), times(n, Number).reverse(), (a, b) => a === b)',
    /limit of 2,000/,
  ],
  [
    'slice tries',
    1990,
    2010,
    'f.assertEq([...times(2 * n, () => 0), 1], f.hasSlice([...times(n, () => 0), 1]))',
    /4,000,000 tries/,
  ],
  ['elements of each', 1_000_000, 1_000_001, 'f.flow(new Range(n)).each(() => {})', /1,000,000 entries/],
  [
    'unread messages',
    500_000,
    500_001,
    'times(n, (id) => ({ id })).forEach(f.mailbox().send)',
    /500,000 unread/,
  ],
  ['unread bytes', 256, 257, 'times(n, () => new Uint8Array(2 ** 20)).forEach(f.mailbox().send)', /256 MiB/],
  [
    'timeouts',
    2 ** 31 - 1,
    2 ** 31,
    'await f.assertEventually(() => 1, 1, { timeout: n })',
    /2147483647 milliseconds/,
  ],
  [
    'listed differences',
    100_000,
    100_001,
    'if (f.differences(times(n, () => 0), times(n, () => 1)).length < n) throw new f.UsageError("cut")',
    /cut/,
  ],
  [
    'keys in the paths of differences',
    3100,
    3200,
    'if (f.differences(...[0, 1].map((x) => nested(n, (next) => ({ x, next })))).length < n) throw new f.UsageError("cut")',
    /cut/,
  ],
])('the limit on %s holds in 512 MB', async (name, within, past, code, refusal) => {
  const script = `${PRELUDE}
    for (const n of [${within}, ${past}]) {
      try { ${code}; console.log('accepted') } catch (error) { console.log(error.name, error.message) }
    }`
  const { output } = await node(
    folderWith(`limit-${name.replaceAll(' ', '-')}`, { 'try.mjs': script }),
    '--max-old-space-size=512',
    'try.mjs',
  )
  expect(output).toMatch(/^accepted\nUsageError /)
  expect(output).toMatch(refusal)
})

test('a body of 100 MB, or one that never ends, neither fills the memory nor keeps the process alive', async () => {
  const server = `const chunk = Buffer.alloc(1e6, 'a')
    const server = require('node:http').createServer(async ({ url }, reply) => {
      reply.writeHead(500, { 'content-type': 'text/plain' }).write('start')
      for (let sent = 0; url === '/huge' && sent < 100; sent++) await new Promise((done) => reply.write(chunk, done))
    }).listen(0, '127.0.0.1', () => console.log(server.address().port))`
  const script = `import * as f from 'flow-assert'
    await fetch('data:,')
    const before = process.memoryUsage().rss
    for (const path of ['/huge', '/endless'])
      for (const status of [200, 500])
        await f.responseContent(fetch('http://127.0.0.1:' + process.argv[2] + path), status).catch(({ name }) => console.log(name))
    console.log(process.resourceUsage().maxRSS * 1024 - before < 100e6)`
  const folder = folderWith('limit-bodies', { 'server.cjs': server, 'try.mjs': script })
  const { child, output } = start(folder, {}, process.execPath, 'server.cjs')
  onTestFinished(() => child.kill())
  await vi.waitFor(() => expect(output()).toMatch(/\d\n/), { timeout: 100_000 })
  expect(await node(folder, '--max-old-space-size=64', 'try.mjs', output().trim())).toEqual({
    code: 0,
    output: `${'AssertionError\nUsageError\n'.repeat(2)}true\n`,
  })
})
