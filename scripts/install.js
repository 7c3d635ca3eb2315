// Installs the packages in the given folders from their lockfiles, unless that has been done.
import { execSync } from 'node:child_process'
import { unlessFresh } from './unless-fresh.js'

for (const cwd of process.argv.slice(2)) {
  const lists = [`${cwd}/package.json`, `${cwd}/package-lock.json`]
  await unlessFresh(`${cwd}/node_modules/.cache/installed`, lists, () =>
    execSync('npm ci --include=dev --no-audit --no-fund', { cwd, stdio: 'inherit' }),
  )
}
