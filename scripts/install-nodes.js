// Installs the Nodes of the runtime tests from conda-forge, since Node's makers publish none on npm.
import { spawnSync } from 'node:child_process'
import { NODE_VERSIONS, nodeFolder, nodeProgram, ownNode } from '../test/runtimes/binary.js'

const versionOf = (program) => spawnSync(program, ['--version'], { encoding: 'utf8' }).stdout?.trim()

function install(major, version) {
  const channel = ['--channel', 'conda-forge', '--override-channels']
  const { error, status } = spawnSync(
    'micromamba',
    ['create', '--yes', '--quiet', '--prefix', nodeFolder(major), ...channel, `nodejs=${version}`],
    { stdio: 'inherit' },
  )
  if (status === 0) return
  const [cause, remedy] =
    error?.code === 'ENOENT'
      ? ['micromamba is not on PATH', 'Install micromamba']
      : ['micromamba failed', 'Check that it can reach conda-forge']
  console.error(
    `Node ${version} could not be installed, as ${cause}. ${remedy}, or set NODE_${major} to the path of that Node.`,
  )
  process.exit(1)
}

for (const [major, version] of Object.entries(NODE_VERSIONS)) {
  if (!ownNode(major) && versionOf(nodeProgram(major)) !== `v${version}`) install(major, version)
}
