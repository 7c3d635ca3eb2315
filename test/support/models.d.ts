export interface User {
  id: number
  name: string
  role: 'admin' | 'guest'
  nickname?: string
  createdAt: Date
  owner: { id: number; tags: string[] } | null
  prices: Map<string, { net: number }>
}

export type Notice = { type: 'saved'; id: number } | { type: 'failed'; reason: string }

export type Outcome = { ok: true; value: User } | { ok: false; error: 'timeout' }
