import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createServer } from 'node:http'
import { createRequire } from 'node:module'
import { delimiter, join, resolve } from 'node:path'
import { build } from 'esbuild'
import { afterAll, beforeAll, expect, inject, test } from 'vitest'
import { read } from '../support/processes.js'
import { EXPECTED_FACTS } from './expected-facts.js'

const { chromium } = createRequire(resolve('test/runtimes/binaries/package.json'))('playwright-core')

function findChromium() {
  const candidates = [
    process.env.CHROMIUM,
    ...process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium')),
  ]
  const found = candidates.find((path) => path && existsSync(path))
  if (!found) throw new Error('Chromium was not found. Install it, or set CHROMIUM to its path.')
  return found
}

let server
let browser

beforeAll(async () => {
  const stdin = { contents: "export { install } from '@sinonjs/fake-timers'", resolveDir: 'test' }
  const clock = await build({
    stdin,
    bundle: true,
    format: 'esm',
    write: false,
    external: ['util', 'timers', 'timers/promises'],
  })
  const scripts = {
    '/flow-assert.js': read(join(inject('project'), 'node_modules/flow-assert/dist/index.js')),
    '/portable.js': read('test/runtimes/fixtures/portable.js'),
    '/clock.js': clock.outputFiles[0].text,
    '/worker.js':
      'onmessage = ({ data }) => { if (!data) throw new Error("crashed"); for (const item of data) postMessage(item) }',
  }
  server = createServer(({ url }, response) => {
    response.setHeader('content-type', url in scripts ? 'text/javascript' : 'text/html; charset=utf-8')
    response.end(scripts[url] ?? '<!doctype html>')
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-quic', '--disable-gpu'],
  })
})

afterAll(async () => {
  await browser?.close()
  server?.close()
})

/** Runs the body of an async function in a fresh page. It is text, so that Vitest leaves its imports alone. */
async function inPage(body) {
  const page = await browser.newPage()
  await page.goto(`http://127.0.0.1:${server.address().port}/`)
  return page.evaluate(
    `(async () => { const messageOf = (wait) => wait.then(String, (error) => error.message); ${body} })()`,
  )
}

const IMPORT = "const f = await import('/flow-assert.js');"

test("it judges the platform's own objects, waits, and blames the right file", async () => {
  expect(await inPage(`${IMPORT} return (await import('/portable.js')).facts(f)`)).toEqual(EXPECTED_FACTS)
})

test('it compares DOM nodes, and values from another frame', async () => {
  const found = await inPage(`${IMPORT}
    const form = (owner, text) => {
      const node = owner.createElement('form')
      node.innerHTML = '<label>Name <input name="who"></label>'
      node.querySelector('input').value = text
      return node
    }
    const frame = document.body.appendChild(document.createElement('iframe')).contentWindow
    return [
      f.isEqual(form(document, 'Ada'), form(frame.document, 'Ada')),
      f.isEqual(frame.eval('[new Date(1), new URL("https://shop.test"), {}]'), [new Date(1), new URL('https://shop.test'), {}]),
      f.assertionFails(/./, () => f.assertEq(form(document, 'Ada'), form(document, 'Bob'))).message,
    ]`)
  expect(found).toEqual([
    true,
    true,
    'Values differ\n  childNodes[0].childNodes[1].value: expected "Bob", got "Ada"',
  ])
})

test('it receives from a Web Worker', async () => {
  const found = await inPage(`${IMPORT}
    const worker = new Worker('/worker.js')
    const box = f.mailbox(worker)
    worker.postMessage([{ n: 1 }, { n: 2 }])
    await f.receiveExactly(box, [{ n: 1 }, { n: 2 }], 60000)
    worker.postMessage(['a'])
    worker.postMessage(null)
    return [await f.receive(box, f._, 60000), await messageOf(f.receive(box, f._, 60000))]`)
  expect(found).toEqual(['a', expect.stringMatching(/crashed/)])
})

test('it waits on real time under a fake clock that was installed first', async () => {
  const message = await inPage(
    `(await import('/clock.js')).install(); ${IMPORT} return messageOf(f.receiveOnly(f.mailbox(), 1, 5))`,
  )
  expect(message).toMatch(/within 5 ms[\s\S]*Fake timers/)
})

test("jest-dom's matchers work as assertions, both ways", async () => {
  const { outputFiles } = await build({
    stdin: {
      contents: `import * as dom from 'flow-assert/dom'\n${read('test/support/dom-matcher-cases.js')}\nexport const wrong = wrongAssertions(dom, document)`,
      resolveDir: inject('project'),
    },
    bundle: true,
    format: 'esm',
    write: false,
  })
  const url = `URL.createObjectURL(new Blob([${JSON.stringify(outputFiles[0].text)}], { type: 'text/javascript' }))`
  expect(await inPage(`return (await import(${url})).wrong`)).toEqual([])
})
