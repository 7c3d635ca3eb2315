import { UsageError } from '../index.js'

export function missingPeer(cause: unknown): never {
  throw new UsageError(
    'flow-assert/dom could not load @testing-library/jest-dom. Install it: npm install --save-dev @testing-library/jest-dom',
    { cause },
  )
}
