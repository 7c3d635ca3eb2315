import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

function filesAt(path) {
  if (!existsSync(path)) return []
  return statSync(path).isDirectory()
    ? readdirSync(path).flatMap((name) => filesAt(join(path, name)))
    : [path]
}

function digestOf(paths) {
  const hash = createHash('sha256')
  for (const file of paths.flatMap(filesAt).sort()) hash.update(`${file}\0`).update(readFileSync(file))
  return hash.digest('hex')
}

/** Does the work, unless the files and folders at `paths` are just as the last run left them. */
export async function unlessFresh(stamp, paths, work) {
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digestOf(paths)) return
  rmSync(stamp, { force: true })
  await work()
  mkdirSync(dirname(stamp), { recursive: true })
  writeFileSync(stamp, digestOf(paths))
}
