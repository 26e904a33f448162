import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const VERSION = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version;

/** `import text from './file?raw'`, as in Vite, so that the tests can import the source too. */
const rawImports = {
  name: 'raw-imports',
  load: {
    filter: { id: /\?raw$/ },
    handler: (id) => ({ code: readFileSync(id.replace(/\?raw$/, ''), 'utf8'), moduleType: 'text' }),
  },
};

/** The chunks of `input` with all its dependencies. CommonJS, since ES modules start more slowly. */
export async function bundle(input, options) {
  const { output } = await build({
    cwd: ROOT,
    input,
    platform: 'node',
    preserveEntrySignatures: 'allow-extension',
    resolve: { mainFields: ['module', 'main'] },
    transform: { target: 'node20', define: { HOOKCTL_VERSION: JSON.stringify(VERSION) } },
    plugins: [rawImports],
    // Whether an `import()` earns a chunk of its own depends on who else needs the file.
    checks: { ineffectiveDynamicImport: false, pluginTimings: false },
    write: false,
    output: {
      format: 'cjs',
      strict: true,
      dynamicImportInCjs: false,
      minify: { compress: true, mangle: true, codegen: { removeWhitespace: true, asciiOnly: true } },
      comments: false,
      generatedCode: { symbols: false },
      ...options,
    },
  });
  return output;
}
