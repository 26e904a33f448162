import { copyFileSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ExitCode, UserError } from '../../../base/errors.ts';
import { oneLine } from '../../../base/format.ts';
import { asArray, asRecord, isRecord } from '../../../base/records.ts';
import { runProgram, type ProgramResult } from '../../../base/run-program.ts';
import { readPackageJson } from '../../../project/package-json.ts';
import { readPnpmWorkspace } from '../workspace.ts';
import type { Package } from './shipped-packages.ts';

export type Advisory = Record<'name' | 'range' | 'severity' | 'title' | 'url', string>;

const SERIOUS = ['high', 'critical'];
const TIMEOUT_SECONDS = 300;

/** Each package gets an alias, so that two versions of one can lie side by side. */
function writeProject(folder: string, packages: Package[]): void {
  const dependencies = Object.fromEntries(packages.map(({ name, version }, n) => [`p${n}`, `npm:${name}@${version}`]));
  const locked = Object.fromEntries(packages.map((each, n) => [`node_modules/p${n}`, each]));
  const lock = { lockfileVersion: 3, packages: { '': { dependencies }, ...locked } };
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ dependencies }));
  writeFileSync(join(folder, 'package-lock.json'), JSON.stringify(lock));
}

/** npm asks the bulk endpoint, and knows the registry, its credentials and the proxy. */
async function runNpmAudit(root: string, packages: Package[]): Promise<ProgramResult> {
  const cwd = mkdtempSync(join(tmpdir(), 'hookctl-audit-'));
  try {
    writeProject(cwd, packages);
    if (existsSync(join(root, '.npmrc'))) copyFileSync(join(root, '.npmrc'), join(cwd, '.npmrc'));
    // Offline, npm asks nobody and reports no advisory.
    const words = ['npm', 'audit', '--json', '--package-lock', '--no-offline'];
    return await runProgram({ words, cwd, timeoutSeconds: TIMEOUT_SECONDS, preferLocal: false });
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

function readReport(text: string): Record<string, unknown> {
  try {
    return asRecord(JSON.parse(text));
  } catch {
    return {};
  }
}

/** Where pnpm keeps them, so that a team's list goes on counting. */
function acceptedIds(root: string): unknown[] {
  const configs = [asRecord(readPackageJson(root)?.pnpm).auditConfig, readPnpmWorkspace(root).auditConfig];
  return configs.flatMap((config) => asArray(asRecord(config).ignoreGhsas));
}

/** The high and critical advisories for these packages that the project has not accepted. */
export async function findAdvisories(root: string, packages: Package[]): Promise<Advisory[]> {
  if (packages.length === 0) return [];
  const { stdout, stderr, output } = await runNpmAudit(root, packages);
  const { vulnerabilities, message } = readReport(stdout);
  if (!isRecord(vulnerabilities)) {
    const cause = oneLine(String(message || stderr || output || 'no answer in time'), 400);
    throw new UserError(`Nothing was audited, because npm audit failed: ${cause}`, ExitCode.failed);
  }
  const accepted = acceptedIds(root);
  const advisories = Object.values(vulnerabilities).flatMap((each) => asArray(asRecord(each).via).filter(isRecord));
  return (advisories as Advisory[]).filter(
    ({ severity, url }) => SERIOUS.includes(severity) && !accepted.includes(String(url).split('/').at(-1)),
  );
}
