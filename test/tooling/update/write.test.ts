import { afterEach, expect, test, vi } from 'vitest'
import { fs } from '../../../src/tooling/source/files.js'
import { announceLeader } from '../../../src/tooling/update/session.js'
import { writePending } from '../../../src/tooling/update/write.js'
import { caught } from '../../support/errors.js'
import { inSession, updated } from '../../support/updating.js'

const ONE_CALL = 'f.assertEq(value, f.recorded(1))'

afterEach(() => vi.restoreAllMocks())

/** Ends a plain update, and gives what it printed, with no folder in it. */
function finish({ journal }, { run }) {
  const printed = []
  const { writeSync } = fs()
  vi.spyOn(fs(), 'writeSync').mockImplementation((descriptor, text, ...rest) =>
    descriptor === 2 ? printed.push(text) : writeSync(descriptor, text, ...rest),
  )
  try {
    writePending(journal, journal.pendingFiles(), run)
  } finally {
    vi.restoreAllMocks()
  }
  return printed.join('').replace(/\S*a\.cjs/g, 'a.cjs')
}

async function plainUpdate(session, names, options = {}) {
  const leader = announceLeader(session.journal)
  await session.runAs(leader, names, options)
  return finish(session, leader)
}

test('each call on one line gets its own value, and each written line is named from the top down', () =>
  inSession(
    'f.assertEq(1, f.recorded()); f.assertEq(2, f.recorded())\nf.assertEq(3, f.recorded(0))',
    async (session) => {
      const printed = await plainUpdate(session, {})
      expect(session.read()).toBe(
        'f.assertEq(1, f.recorded(1)); f.assertEq(2, f.recorded(2))\nf.assertEq(3, f.recorded(3))',
      )
      expect(printed.match(/updated \S+/g)).toEqual(['updated a.cjs:2', 'updated a.cjs:2', 'updated a.cjs:3'])
    },
  ))

test('a call after a line separator is found', () =>
  inSession('f.assertEq(1, f.recorded()) // \u2028f.assertEq(2, f.recorded())', async (session) => {
    await plainUpdate(session, {})
    expect(session.read()).toBe('f.assertEq(1, f.recorded(1)) // \u2028f.assertEq(2, f.recorded(2))')
  }))

test('a run that changes nothing says nothing', () =>
  inSession(ONE_CALL, async (session) => {
    expect(await plainUpdate(session, { value: 1 })).toBe('')
    expect(session.read()).toBe(ONE_CALL)
  }))

test('a UUID is written as it is, and the command is named', () =>
  inSession(ONE_CALL, async (session) => {
    const value = '3f2c8a9e-1b4d-4c6f-8a2e-5d7b9c1e3f40'
    expect(await plainUpdate(session, { value })).toContain('npx flow-assert record')
    expect(session.read()).toContain(`recorded('${value}')`)
  }))

test('a time of this run is written as varying, with no word of the command', () =>
  inSession('f.assertEq(new Date(), f.recorded())', async (session) => {
    expect(await plainUpdate(session, {})).not.toContain('flow-assert record')
    expect(session.read()).toContain('f.recorded(f.varying(new Date(')
  }))

test.each([
  ['the recorded value', ONE_CALL.replace('(1)', '(5)')],
  ['another call', `f.assertEq(0, f.recorded(0))\n${ONE_CALL}`],
])('a file in which %s was edited during the run is left alone', (_, edited) =>
  inSession(ONE_CALL, async (session) => {
    const leader = announceLeader(session.journal)
    await session.runAs(leader, { value: 2 })
    session.save(edited)
    expect(() => finish(session, leader)).toThrow(/was left alone, as it has changed since it was loaded/)
    expect(session.read()).toBe(edited)
  }),
)

test('a call that another test file passes with is not written, though that file ran later', () =>
  inSession(ONE_CALL, async (session) => {
    const leader = announceLeader(session.journal)
    await session.runAs(leader, { value: 2 }, { by: 'one' })
    await session.runAs(leader, { value: 1 }, { by: 'other' })
    expect(() => finish(session, leader)).toThrow(/:2 was not written, as this call is reached with two/)
    expect(session.read()).toBe(ONE_CALL)
  }))

test('a value that changes again in the next run of a watch mode is put back', () =>
  inSession(ONE_CALL, async (session) => {
    await plainUpdate(session, { value: 2 })
    const leader = announceLeader(session.journal)
    expect((await caught(() => session.runAs(leader, { value: 3 }))).message).toMatch(/two different values/)
    expect(finish(session, leader)).toContain('put back a.cjs:2')
    expect(session.read()).toBe(ONE_CALL)
  }))

test('a value that has passed since it was written can be updated again', () =>
  inSession(ONE_CALL, async (session) => {
    for (const value of [2, 2, 3]) await plainUpdate(session, { value })
    expect(session.read()).toBe(ONE_CALL.replace('(1)', '(3)'))
  }))

test.each([
  ['is newer than the run', undefined, { since: 0 }, /has changed since it was loaded/],
  ['has a value, under --new', { onlyNew: true }, {}, /--new fills only the calls that are empty/],
])('a call is judged as ever if its file %s', (_, command, options, reason) =>
  inSession(ONE_CALL, async ({ journal, runAs }) => {
    const failure = await caught(() => runAs(announceLeader(journal, command), { value: 2 }, options))
    expect(failure.message).toMatch(reason)
    expect(journal.pendingFiles()).toEqual([])
  }),
)

test.each([
  [ONE_CALL, [1, 2], /it held in one run and not in the other/],
  [`if (value > 2) ${ONE_CALL}`, [2, 3], /only one of the runs had a value for it/],
])('the record command leaves %s for the values %j', async (code, values, reason) => {
  const runs = values.map((value) => ({ value }))
  expect((await caught(() => updated(code, runs))).message).toMatch(reason)
})
