import * as imported from 'node:fs'

/** Node's own module, whatever a test has mocked. Before Node 20.16, there is only the imported one. */
export const fs = (): typeof imported => process.getBuiltinModule?.('node:fs') ?? imported

/** A file's text, or nothing if it is not UTF-8 and so would not survive being written back. */
export function readUtf8(file: string): string | undefined {
  const bytes = fs().readFileSync(file)
  const text = bytes.toString()
  return text.includes('\ufffd') && !bytes.equals(Buffer.from(text)) ? undefined : text
}

/** Root may write to any file, and so has to look at its mode. */
export function isReadOnly(file: string): boolean {
  try {
    fs().accessSync(file, fs().constants.W_OK)
    return (fs().statSync(file).mode & 0o222) === 0
  } catch {
    return true
  }
}

/** Replaces a file whole or not at all. A link stays a link, and the mode stays too. */
export function replaceFile(file: string, text: string): void {
  const target = fs().realpathSync(file)
  if (isReadOnly(target)) throw new Error('it is read-only')
  const { mode, uid, gid } = fs().statSync(target)
  const draft = `${target}.${process.pid}.flow-assert~`
  try {
    fs().writeFileSync(draft, text, { mode, flush: true })
    fs().chmodSync(draft, mode)
    if (process.getuid?.() === 0) fs().chownSync(draft, uid, gid)
    fs().renameSync(draft, target)
  } finally {
    fs().rmSync(draft, { force: true })
  }
}

/** A file's text, or an empty one if it cannot be read. A loader may make up files that are not on disk. */
export function textOnDisk(file: string): string {
  try {
    return fs().readFileSync(file, 'utf8')
  } catch {
    return ''
  }
}

export function hashOf(text: string): string {
  return process.getBuiltinModule('node:crypto').createHash('sha1').update(text).digest('hex')
}
