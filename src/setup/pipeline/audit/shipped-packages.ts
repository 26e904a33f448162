import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { UserError } from '../../../base/errors.ts';
import { oneLine } from '../../../base/format.ts';
import { asRecord, asString } from '../../../base/records.ts';
import { detectPackageManager, readPackageJson } from '../../../project/package-json.ts';
import { findCheckout } from '../../../project/root.ts';
import { findMembers } from '../workspace.ts';

export interface Package {
  name: string;
  version: string;
}

function findInstalled(name: string, from: string): string | undefined {
  const folder = join(from, 'node_modules', name);
  if (existsSync(join(folder, 'package.json'))) return realpathSync(folder);
  return dirname(from) === from ? undefined : findInstalled(name, dirname(from));
}

function namesUsedBy(manifest: Record<string, unknown>, isOwn: boolean): string[] {
  const { dependencies, optionalDependencies, peerDependencies, peerDependenciesMeta } = manifest;
  const isRequired = (name: string): boolean => asRecord(asRecord(peerDependenciesMeta)[name]).optional !== true;
  const peers = isOwn ? [] : Object.keys(asRecord(peerDependencies)).filter(isRequired);
  return [...Object.keys({ ...asRecord(dependencies), ...asRecord(optionalDependencies) }), ...peers];
}

/** What production loads, found as Node finds it, so that no lock file's format matters. */
export async function shippedPackages(root: string): Promise<Package[]> {
  if (!findCheckout(root))
    throw new UserError('This is no git repository, so its packages cannot be listed. Run: git init');
  const members = await findMembers(root);
  const own = new Set(['.', ...members.map(({ folder }) => folder)].map((folder) => realpathSync(join(root, folder))));
  const folders = new Set(own);
  const packages = new Map<string, Package>();
  for (const folder of folders) {
    const manifest = readPackageJson(folder) ?? {};
    const [name, version] = [asString(manifest.name), asString(manifest.version)];
    if (name && version && !own.has(folder)) packages.set(`${name}@${version}`, { name, version });
    for (const used of namesUsedBy(manifest, own.has(folder))) {
      const installed = findInstalled(used, folder);
      const isRequired = used in asRecord(manifest.dependencies) && !(used in asRecord(manifest.optionalDependencies));
      if (installed) folders.add(installed);
      else if (isRequired && own.has(folder)) {
        const install = `${detectPackageManager(root)} install`;
        throw new UserError(`${oneLine(used)} is not in node_modules, so it cannot be audited. Run: ${install}`);
      }
    }
  }
  return [...packages.values()];
}
