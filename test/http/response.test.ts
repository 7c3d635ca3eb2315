import { once } from 'node:events'
import { createServer } from 'node:http'
import { request } from '@playwright/test'
import axios from 'axios'
import Fastify from 'fastify'
import * as f from 'flow-assert'
import { Hono } from 'hono'
import supertest from 'supertest'
import { afterAll, describe, expect, test, vi } from 'vitest'
import { caught, expectMisuse } from '../support/errors.js'

const JSON_TYPE = 'application/json'
const REPLIES = {
  '/user': [201, JSON_TYPE, '{"id":81}'],
  '/problem': [200, 'application/problem+json', '{"a":1}'],
  '/string': [200, JSON_TYPE, '"tea"'],
  '/marked': [200, JSON_TYPE, '\ufeff[1]'],
  '/number': [200, 'text/plain', '12'],
  '/latin': [200, 'text/plain; charset=iso-8859-1', Buffer.from('café', 'latin1')],
  '/bytes': [200, 'application/octet-stream', Buffer.of(255, 0)],
  '/untyped': [200, undefined, Buffer.from('a')],
  '/empty': [204, undefined, undefined],
  '/html': [200, JSON_TYPE, '<html>Bad gateway'],
  '/broken': [500, 'text/plain', 'no such table\u001b[2J'],
}
const headersFor = (type) => ({
  ...(type && { 'Content-Type': type }),
  'Set-Cookie': ['a=made-up-SECRET', 'b=2'],
  Vary: ['a', 'b'],
})

const server = createServer(({ url }, outgoing) => {
  const [status, type, body] = REPLIES[url.split('?')[0]] ?? [500, 'text/plain']
  outgoing.writeHead(status, headersFor(type))
  if (url === '/endless') outgoing.write('starting')
  else if (url === '/cut') outgoing.write('starting', () => setTimeout(() => outgoing.destroy(), 20))
  else outgoing.end(body)
})
await once(server.listen(0, '127.0.0.1'), 'listening')
const base = `http://127.0.0.1:${server.address().port}`
const [fastify, hono, playwright] = [Fastify(), new Hono(), await request.newContext()]
for (const [path, [status, type, body]] of Object.entries(REPLIES)) {
  fastify.get(path, (_, reply) => void reply.hijack().raw.writeHead(status, headersFor(type)).end(body))
  const headers = Object.entries(headersFor(type)).flatMap(([name, values]) =>
    [values].flat().map((value) => [name, value]),
  )
  hono.get(path, () => new Response(body, { status, headers }))
}
afterAll(async () => {
  server.closeAllConnections()
  server.close()
  await playwright.dispose()
})

const CLIENTS = {
  fetch: (path, method = 'GET') => fetch(base + path, { method }),
  hono: (path, method = 'GET') => hono.request(path, { method }),
  supertest: (path, method = 'GET') => supertest(base)[method.toLowerCase()](path),
  axios: (path, method = 'GET') => axios({ baseURL: base, url: path, method, proxy: false }),
  'axios for bytes': (path, method = 'GET') =>
    axios(base + path, { method, proxy: false, responseType: 'arraybuffer' }),
  fastify: (url, method = 'GET') => fastify.inject({ url, method }),
  playwright: (path, method = 'GET') => playwright.fetch(base + path, { method }),
}
/** These clients have read the body as UTF-8 before we see it. */
const LOST = { supertest: ['/latin'], axios: ['/latin', '/bytes'] }

describe.each(Object.entries(CLIENTS))('%s', (name, get) => {
  test.each([
    ['/user', { id: 81 }],
    ['/problem', { a: 1 }],
    ['/string', 'tea'],
    ['/marked', [1]],
    ['/number', '12'],
    ['/latin', 'café'],
    ['/bytes', Uint8Array.of(255, 0)],
    ['/untyped', Uint8Array.of(97)],
    ['/empty', undefined],
  ])('gives the body of %s', async (path, body) => {
    if (LOST[name]?.includes(path)) await expectMisuse(() => f.responseContent(get(path)), /Ask it for bytes/)
    else expect(await f.responseContent(get(path))).toStrictEqual(body)
  })

  test('gives none for HEAD', async () => {
    // Fastify's `inject` keeps what a raw reply writes, even for HEAD.
    expect(await f.responseContent(get(name === 'fastify' ? '/empty' : '/user', 'HEAD'))).toBeUndefined()
  })

  test('reads headers in any case, and repeated ones', () =>
    f.assertResponse(get('/user'), { status: 201, headers: { VARY: 'a, b', 'set-cookie': [/^a=/, 'b=2'] } }))

  test('names JSON that does not parse', async () => {
    expect((await caught(() => f.responseContent(get('/html')))).message).toMatch(
      /not JSON.*Body: <html>Bad gateway/s,
    )
  })

  test('shows the body as text, and no header that was not named', async () => {
    const { message, actual } = await caught(() =>
      f.assertResponse(get('/broken'), { status: 200, headers: { etag: 'a' } }),
    )
    expect(message).toMatch(
      /status: expected 200, got 500.*headers\.etag: missing.*Response: 500.*Body: no such table\\u001b/s,
    )
    expect(message + JSON.stringify(actual)).not.toMatch('SECRET')
  })
})

const { fetch: get } = CLIENTS

test('the body can still be read afterwards, and is not read where it is not needed', async () => {
  expect(await (await f.assertResponse(get('/user'), { body: { id: 81 } })).json()).toEqual({ id: 81 })
  const pull = vi.fn()
  await f.assertResponse(new Response(new ReadableStream({ pull }, { highWaterMark: 0 })))
  expect(pull).not.toHaveBeenCalled()
})

test('a failure has the method and the URL, with no credentials', async () => {
  const url = `${base.replace('//', '//ada:made-up-SECRET@')}/broken?page=2&api_key=made-up-SECRET`
  expect((await caught(() => f.assertResponse(axios(url, { proxy: false }), 200))).message).toMatch(
    `Response: 500 to GET ${base}/broken?page=2&api_key=***\n`,
  )
})

test.each([
  [() => f.assertResponse(get('/endless'), 200), /starting\n +… and it had not ended/],
  [() => f.responseContent(get('/cut'), 500), /^The body broke off/],
  [
    () => f.responseContent(new Response('a', { headers: { 'content-type': 'text/plain; charset=tea' } })),
    /charset that is not known/,
  ],
  [() => f.assertResponse(new Response('a\n'.repeat(1e6), { status: 404 })), /Body:(\n +a){12}\n +…$/],
  [() => f.assertResponse(undefined), /^Expected a response/],
  [
    () =>
      f.assertResponse(
        get('/user').then(async (one) => (await one.text()) && one),
        200,
      ),
    /not shown, as it is read already/,
  ],
])('%s fails', async (check, message) => {
  expect(await caught(check)).toMatchObject({
    name: 'AssertionError',
    message: expect.stringMatching(message),
  })
})

test.each([
  [() => f.responseContent(get('/endless'), 500), /did not end within/],
  [() => f.responseContent(new Response(new Uint8Array(2 ** 24 + 1))), /limit of 16 MiB/],
  [() => f.responseContent(get('/user').then(async (one) => (await one.text()) && one)), /read already/],
  [() => f.responseContent(axios(`${base}/user`, { proxy: false, responseType: 'stream' })), /as a stream/],
  [() => f.assertResponse(new Response(), { statusCode: 200 }), /unknown option "statusCode"/],
  [() => f.assertResponse(new Response(), {}), /checks nothing/],
  [() => f.assertResponse(new Response(), undefined), /the status must be/],
  [() => f.assertResponse(new Response(), { headers: {} }), /names at least one/],
  [() => f.assertResponse(new Response(), { headers: { A: '1', a: '1' } }), /twice/],
  [() => f.assertResponse({ status: 200 }), /a response of Fetch/],
])('%s is refused', (check, message) => expectMisuse(check, message))

test("a client's own error is thrown as it is", async () => {
  const error = new Error('refused')
  expect(await caught(() => f.assertResponse(Promise.reject(error)))).toBe(error)
})
