interface Deno {
  readonly permissions: { querySync(request: { name: 'env'; variable: string }): { state: string } }
}

/** An environment variable, where the runtime has them and lets them be read. An empty one counts as not set. */
export function environmentVariable(variable: string): string | undefined {
  // Deno would ask its user for the permission.
  const { Deno } = globalThis as { Deno?: Deno }
  if (Deno && Deno.permissions.querySync({ name: 'env', variable }).state !== 'granted') return undefined
  return globalThis.process?.env?.[variable] || undefined
}
