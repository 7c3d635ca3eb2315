import { missingPeer } from './missing-peer.js'

export const matchers: object = await import('@testing-library/jest-dom/matchers').catch(missingPeer)
