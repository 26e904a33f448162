import { ExitCode } from '../../base/errors.ts';
import { oneLine, plural } from '../../base/format.ts';
import { print } from '../../base/terminal.ts';
import { findProject } from '../../project/root.ts';
import { findAdvisories } from '../../setup/pipeline/audit/find-advisories.ts';
import { shippedPackages } from '../../setup/pipeline/audit/shipped-packages.ts';

export async function checkDependencies(): Promise<ExitCode> {
  const { root } = findProject(process.cwd());
  const packages = await shippedPackages(root);
  const advisories = await findAdvisories(root, packages);
  const count = plural(advisories.length, 'high or critical advisory', 'high or critical advisories');
  print(
    ...advisories.map(({ severity, name, range, title, url }) =>
      oneLine(`${severity}: ${name} ${range}: ${title} ${url}`, 400),
    ),
    `${count} in ${plural(packages.length, 'production package')}.`,
  );
  if (advisories.length === 0) return ExitCode.ok;
  print('Upgrade the package. To accept an advisory, add its GHSA id to pnpm.auditConfig.ignoreGhsas in package.json.');
  return ExitCode.failed;
}
