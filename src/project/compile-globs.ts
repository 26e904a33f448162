import picomatch from 'picomatch/posix';

function toSource(glob: string): string {
  // A backslash before a bracket or another special character escapes it; any other is a Windows separator.
  const slashed = glob.replace(/\\(?![()[\]{}!+@])/g, '/').replace(/^\.?\/|\/$/g, '');
  // Route groups such as app/(shop)/ are folder names, not regular expression groups.
  const pattern = slashed.replace(/(?<![\\?*+@!])\(([^()|]*)\)/g, '\\($1\\)') || '**';
  const spellings = /[*?]/.test(pattern) ? [pattern] : [pattern, `${pattern}/**`];
  return spellings.map((each) => picomatch.makeRe(each, { dot: true, nonegate: true }).source).join('|');
}

/** Globs as regular expression sources, which can be cached as JSON. */
export function compileGlobs(globs: readonly string[]): { include: string[]; exclude: string[] } {
  const isExclusion = (glob: string): boolean => glob.startsWith('!') && !glob.startsWith('!(');
  return {
    include: globs.filter((glob) => !isExclusion(glob)).map(toSource),
    exclude: globs.filter(isExclusion).map((glob) => toSource(glob.slice(1))),
  };
}

/** For many names at once, outside a hook. */
export function matcherOf(globs: readonly string[]): (name: string) => boolean {
  const { include, exclude } = compileGlobs(globs);
  const [included, excluded] = [include, exclude].map((sources) => sources.map((source) => new RegExp(source)));
  const matchesAny = (list: RegExp[] = [], name: string): boolean => list.some((pattern) => pattern.test(name));
  return (name) => matchesAny(included, name) && !matchesAny(excluded, name);
}
