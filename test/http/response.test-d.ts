import type { AxiosResponse } from 'axios'
import type { LightMyRequestResponse } from 'fastify'
import * as f from 'flow-assert'
import * as step from 'flow-assert/pipe'
import { expectTypeOf } from 'vitest'
import { z } from 'zod'

declare const response: Response, ofAxios: AxiosResponse, ofFastify: LightMyRequestResponse
const User = z.object({ name: z.string() })

expectTypeOf(f.assertResponse(Promise.resolve(response), 200)).toEqualTypeOf<Promise<Response>>()
expectTypeOf(await f.responseContent(ofAxios)).toBeUnknown()
expectTypeOf(
  await f.responseContent(ofFastify, { status: (n) => n < 400, body: f.conformsTo(User) }),
).toEqualTypeOf<{ name: string }>()
expectTypeOf((await f.flow(response).responseContent({ body: f.conformsTo(User) })).name).toBeString()
expectTypeOf(await f.pipe(response, step.assertResponse(200))).toEqualTypeOf<Response>()
// @ts-expect-error no such key
f.assertResponse(response, { statusCode: 200 })
// @ts-expect-error no response
f.assertResponse('OK', 200)
