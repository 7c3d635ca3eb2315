import { mailbox } from 'flow-assert'

/** A timeout for waits that are meant to succeed, which no busy machine reaches. */
export const PATIENTLY = 60_000

export function holding(...messages) {
  const box = mailbox()
  messages.forEach(box.send)
  return box
}
