import { fileURLToPath } from 'node:url'

export interface Project {
  readonly config: { readonly setupFiles: string[] }
  readonly vite?: { readonly config: { readonly server: { readonly fs: { readonly allow: string[] } } } }
  readonly vitest?: { readonly projects: readonly Project[] }
}

export const SETUP_FILE = fileURLToPath(new URL('./vitest-setup.js', import.meta.url)).replaceAll('\\', '/')

/** First, so that its hooks are around those of the user's own setup files. */
export function addSetup({ config: { setupFiles }, vite }: Project): void {
  const others = setupFiles.filter((file) => file !== SETUP_FILE)
  setupFiles.splice(0, Infinity, SETUP_FILE, ...others)
  // Under jsdom and in a browser, Vite serves only the files that are listed.
  const { allow = [] } = vite?.config.server.fs ?? {}
  const folder = SETUP_FILE.slice(0, SETUP_FILE.lastIndexOf('/'))
  if (!allow.includes(folder)) allow.push(folder)
}

/** A global setup. It reaches the projects that do not inherit the plugins of the root configuration. */
export default function addSetupToProjects(root: Project): void {
  for (const project of root.vitest?.projects ?? []) addSetup(project)
}
