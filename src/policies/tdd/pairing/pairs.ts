import { basename, dirname, extname, join } from 'node:path';
import { findProject, locateFile, relativeTo } from '../../../project/root.ts';
import { fileAt, type Classifier, type FileKind } from '../scope.ts';
import {
  fileOfModule,
  filesUnder,
  foldersAbove,
  hasRustTests,
  isFile,
  languageOf,
  moduleId,
  packageOf,
  readSource,
  stemOf,
} from '../source-files.ts';
import { wordsIn, type Import } from './import.ts';
import { importsOf } from './imports.ts';
import { modulesByLayout, subjectName } from './layouts.ts';

const MAX_FILES_FOLLOWED = 200;
const MAX_FILES_REACHED = 5000;
const MAX_TESTS_READ = 2000;
const MAX_TESTS_TRACED = 100;
const MAX_IMPORTS = 1000;

export function once<T>(work: (key: string) => T): (key: string) => T {
  const results = new Map<string, T>();
  return (key) => (results.has(key) ? results : results.set(key, work(key))).get(key) as T;
}

/** What the files of one checkout say of its tests and code, with nothing run. All paths are absolute. */
export class Pairs {
  private readonly importsOf = once((file) => importsOf(file, this.root).slice(0, MAX_IMPORTS));
  private readonly fileOf = once(fileOfModule);

  constructor(
    readonly root: string,
    private readonly classify: Classifier,
  ) {}

  kindOf(path: string): FileKind {
    const relative = relativeTo(this.root, path);
    return relative ? this.classify(fileAt(this.root, relative)) : 'exempt';
  }

  /** Whether a file is the project's own, and no installed package's. */
  holds(path: string): boolean {
    return !/(?:^|\/)(?:node_modules|\.?venv)\//.test(relativeTo(this.root, path) ?? 'node_modules/');
  }

  /** A worktree may lie inside the main checkout, and its tests are its own. */
  readonly isInCheckout = once((path) => locateFile(findProject(this.root), path)?.root === this.root);

  private filesOf(imports: Import[]): string[] {
    return imports.flatMap(({ modules }) => modules.flatMap((module) => this.fileOf(module) ?? []));
  }

  /** What a test imports, with what its helpers and steps import and what a barrel file passes on to it. */
  readonly importsOfTest = once((test): Import[] => {
    const used = new Set(wordsIn(readSource(test)));
    const isUsed = ({ reexports }: Import): boolean =>
      reexports !== undefined && (reexports.length === 0 || reexports.some((name) => used.has(name)));
    const files = new Set([test, ...this.stepsOf(test)]);
    const found: Import[] = [];
    for (const file of files) {
      const imports = this.kindOf(file) === 'code' ? this.importsOf(file).filter(isUsed) : this.importsOf(file);
      found.push(...imports);
      for (const next of this.filesOf(imports.filter(({ isLinked }) => !isLinked))) {
        if (!['go', 'other'].includes(languageOf(next)) && files.size < MAX_FILES_FOLLOWED) files.add(next);
      }
    }
    return found;
  });

  filesNamedBy(test: string): string[] {
    return this.filesOf(this.importsOfTest(test));
  }

  /** These files and all that they import, at any depth, as far as their text shows. */
  importedFrom(entries: string[]): string[] {
    const files = new Set(entries);
    for (const file of files) {
      if (files.size > MAX_FILES_REACHED) break;
      if (!this.holds(file) || (languageOf(file) === 'other' && extname(file))) continue;
      // Python runs a package before any module in it.
      const parents = languageOf(file) === 'py' ? [join(dirname(file), '__init__.py')].filter(isFile) : [];
      for (const next of [...this.filesOf(this.importsOf(file)), ...parents]) files.add(next);
    }
    return [...files];
  }

  /** Whether a test is plainly about some code: it imports it by name, is named after it, or lies inside it. */
  isSubject(test: string, code: string): boolean {
    const id = moduleId(code);
    const isImported = ({ modules, isLinked }: Import): boolean => !isLinked && modules.includes(id);
    return test === code || modulesByLayout(test, this.root).includes(id) || this.importsOfTest(test).some(isImported);
  }

  testsInPackageOf(path: string): string[] {
    const home = packageOf(path, this.root);
    return filesUnder(home).filter((file) => this.kindOf(file) === 'test' && packageOf(file, this.root) === home);
  }

  /** The likeliest tests for some code, the closest first. */
  closestTests(code: string, among = this.testsInPackageOf(code)): string[] {
    const name = basename(moduleId(code));
    const distance = (test: string, index: number): number => {
      if ([name, stemOf(code)].includes(subjectName(test))) return 0;
      return index < MAX_TESTS_READ && readSource(test).includes(name) ? 1 : 2;
    };
    const closest = among
      .map((path, index) => ({ path, distance: distance(path, index) }))
      .sort((a, b) => a.distance - b.distance)
      .slice(0, MAX_TESTS_TRACED);
    return [...[code].filter(hasRustTests), ...closest.map(({ path }) => path)];
  }

  /** The closest test on disk that is plainly about some code. */
  ownTestOf(code: string, among?: string[]): string | undefined {
    return this.closestTests(code, among).find((test) => this.isSubject(test, code));
  }

  /** A feature's step definitions: those of its own name, or else all that are near it. */
  stepsOf(test: string): string[] {
    if (languageOf(test) !== 'gherkin') return [];
    const home = packageOf(test, this.root);
    const suite = foldersAbove(test, home).find((folder) => basename(folder) === 'features') ?? dirname(test);
    const stepsUnder = (folder: string): string[] => filesUnder(folder).filter((file) => this.kindOf(file) === 'steps');
    const near = stepsUnder(suite);
    const steps = near.length > 0 ? near : stepsUnder(home);
    const named = steps.filter((file) => subjectName(file) === subjectName(test));
    return named.length > 0 ? named : steps;
  }
}
