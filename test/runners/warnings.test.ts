import { test } from 'vitest'
import { tool } from '../support/processes.js'
import { nodeTest, TSX } from './setup-scenarios.js'
import { expectWarningsSeen } from './warning-scenario.js'

test.concurrent.each(
  Object.entries({
    Vitest: { header: 'vitest', command: [tool('vitest/vitest.mjs'), 'run'] },
    'Vitest with threads': {
      header: 'vitest',
      command: [tool('vitest/vitest.mjs'), 'run', '--pool=threads'],
    },
    Jest: {
      files: { 'package.json': JSON.stringify({ jest: { transform: { '\\.ts$': '@swc/jest' } } }) },
      command: [tool('jest/bin/jest.js')],
    },
    Mocha: { command: ['../node_modules/mocha/bin/mocha.js', '--ui=tdd', '--require', 'tsx'] },
    'node:test': nodeTest(process.execPath, ...TSX),
  }),
)('a warning is seen once, with its line, under %s', (name, runner) => expectWarningsSeen(name, runner))
