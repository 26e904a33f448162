import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

function bundledPackages(chunks) {
  const modules = chunks.flatMap((chunk) => Object.entries(chunk.modules));
  const used = modules.filter(([, { renderedLength }]) => renderedLength > 0);
  return new Set(used.flatMap(([path]) => path.match(/.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/) ?? []));
}

const isCopyright = (line) => /^\s*(mit license )?(copyright\s+(\(c\)|©|\d)|\(c\)|©)/i.test(line);
const isTitle = (line) => /^\W*(the\s+)?(mit|isc)\s+licen[cs]e(\s+\(mit\))?\W*$/i.test(line);

/** Every bundled package's notice. Packages with the same terms share one copy, under all their copyright lines. */
export function licenceNotices(chunks) {
  const holdersByTerms = new Map();
  for (const folder of [...bundledPackages(chunks)].sort()) {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e|^copyright$/i.test(entry));
    const text = file ? readFileSync(join(folder, file), 'utf8') : `Licensed under ${license}.`;
    // What follows Apache's terms is only advice on how to apply them.
    const lines = text
      .replace(/APPENDIX: How to apply[^]*/, '')
      .split(/\r?\n/)
      .filter((line) => !isTitle(line));
    const terms = lines.filter((line) => !isCopyright(line)).join(' ');
    const key = terms.replace(/\s+/g, ' ').replaceAll("'", '"').trim();
    const holder = [`${name} ${version} (${license})`, ...lines.filter(isCopyright).map((line) => `  ${line.trim()}`)];
    holdersByTerms.set(key, [...(holdersByTerms.get(key) ?? []), ...holder]);
  }
  const sections = [...holdersByTerms].map(([terms, holders]) => `${holders.join('\n')}\n\n${terms}\n`);
  return ['hookctl bundles these packages.\n', ...sections].join('\n---\n\n');
}
