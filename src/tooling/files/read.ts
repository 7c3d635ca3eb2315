import { readFileSync } from 'node:fs'

/** A file's text, or an empty one if it cannot be read. A loader may make up files that are not on disk. */
export function textOnDisk(file: string): string {
  try {
    return readFileSync(file, 'utf8')
  } catch {
    return ''
  }
}
