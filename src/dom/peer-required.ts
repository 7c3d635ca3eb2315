// The CommonJS build has this in the place of `peer.ts`, as it cannot wait for an import.

import { missingPeer } from './missing-peer.js'

function load(): object {
  try {
    return require('@testing-library/jest-dom/matchers')
  } catch (error) {
    return missingPeer(error)
  }
}

export const matchers: object = load()
