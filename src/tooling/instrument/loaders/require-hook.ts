import fs from 'node:fs'
import Module from 'node:module'
import { loadTransformed } from './load.js'

interface CommonJsModule {
  load(file: string): unknown
  _compile(code: string, ...rest: unknown[]): unknown
}

/** Answers the next read of `file` with `code`. Gives the function that ends this. */
function substitute(file: string, code: string): () => void {
  const { readFileSync } = fs
  const restore = (): void => {
    if (fs.readFileSync === read) fs.readFileSync = readFileSync
  }
  const read = ((path, options) => {
    if (path !== file || !options) return readFileSync(path, options)
    restore()
    return code
  }) as typeof readFileSync
  fs.readFileSync = read
  return restore
}

/** Compilers that hook `require`, such as tsx, read the file themselves, so that read is where our text goes in. */
export function hookRequire(): void {
  const prototype = Module.prototype as unknown as CommonJsModule
  const { load } = prototype
  prototype.load = function (this: CommonJsModule, file) {
    const loaded = loadTransformed(file)
    if (!loaded) return load.call(this, file)
    const restore = substitute(file, loaded.code)
    const compile = this._compile
    // Node has read the file already when it came through `import`.
    this._compile = (code, ...rest) => {
      restore()
      return compile.call(this, code === loaded.original ? loaded.code : code, ...rest)
    }
    try {
      return load.call(this, file)
    } finally {
      restore()
    }
  }
}
