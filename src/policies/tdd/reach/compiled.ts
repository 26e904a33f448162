// Go and Rust build whole packages, and their tools list those that a test is built from.
import { dirname, join } from 'node:path';
import { namesIn } from '../../../base/list-folder.ts';
import { asArray, asRecord, asString } from '../../../base/records.ts';
import { runProgram } from '../../../base/run-program.ts';
import { realPath } from '../../../project/root.ts';
import { languageOf, packageOf, readSource } from '../source-files.ts';
import type { Reach } from '../state.ts';

const LISTING_SECONDS = 10;
const GO_LIST = ['go', 'list', '-e', '-deps', '-test', '-f', '{{if not .Standard}}{{.Dir}}{{end}}', '.'];
const CARGO_METADATA = ['cargo', 'metadata', '--no-deps', '--offline', '--format-version=1'];

async function listing(words: string[], cwd: string): Promise<string | undefined> {
  const { exitCode, stdout } = await runProgram({ words, cwd, timeoutSeconds: LISTING_SECONDS });
  return exitCode === 0 ? stdout : undefined;
}

export async function goReach(test: string, root: string): Promise<Reach | undefined> {
  const listed = await listing(GO_LIST, dirname(test));
  if (listed === undefined) return undefined;
  const folders = new Set(listed.split(/\r?\n/).flatMap((folder) => (folder ? [realPath(folder)] : [])));
  const files = [...folders].flatMap((folder) => namesIn(folder).map((name) => join(folder, name)));
  // Such a test may build and run any program of its module.
  const startsPrograms = files.some(
    (file) =>
      dirname(file) === dirname(test) &&
      file.endsWith('_test.go') &&
      /"go", *"(?:run|build|install)"/.test(readSource(file)),
  );
  return {
    files: files.filter((file) => languageOf(file) === 'go'),
    packages: startsPrograms ? [packageOf(test, root)] : [],
  };
}

export async function cargoReach(test: string, root: string): Promise<Reach | undefined> {
  const home = packageOf(test, root);
  const listed = await listing(CARGO_METADATA, home);
  if (!listed?.startsWith('{')) return undefined;
  const members = asArray(asRecord(JSON.parse(listed)).packages).map(asRecord);
  const crates = new Set([home]);
  for (const crate of crates) {
    const member = members.find(({ manifest_path }) => realPath(dirname(asString(manifest_path) ?? '')) === crate);
    for (const { path, kind } of asArray(member?.dependencies).map(asRecord)) {
      if (typeof path === 'string' && (kind !== 'dev' || crate === home)) crates.add(realPath(path));
    }
  }
  return { files: [], packages: [...crates] };
}
