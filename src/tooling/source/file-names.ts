export function isUsersScript(file: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(file) && !/[\\/]node_modules[\\/]/.test(file)
}

export function isTypeScript(file: string): boolean {
  return /\.[cm]?tsx?$/.test(file)
}

/** Files that are named as tests, and so are left out of coverage reports. */
export const TEST_FILE = /^(?!.*[\\/]node_modules[\\/]).*[._-](test|spec)\.[cm]?[jt]sx?$/
