import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { ExitCode, UserError } from '../../base/errors.ts';
import { findCheckout, findProject, realPath } from '../../project/root.ts';
import { applyPlan } from '../../setup/apply-plan.ts';
import type { Plan } from '../../setup/draft.ts';
import type { InitOptions } from '../../setup/init-context.ts';
import { planInit } from '../../setup/plan-init.ts';
import { planUninstall, type UninstallOptions } from '../../setup/plan-uninstall.ts';
import { printPlan, printPlanJson } from '../../setup/print-plan.ts';
import { homeFolder } from '../../project/state/folders.ts';
import { printable } from '../../base/format.ts';
import { print, style } from '../../base/terminal.ts';
import { stopRemembering } from '../../project/state/remember.ts';

/** The project around the current folder, but never one beyond the edge of its repository. */
function surroundingRoot(): string {
  const { root } = findProject('.');
  const top = findCheckout(realPath(process.cwd()))?.top ?? root;
  return top.length > root.length ? top : root;
}

function chooseRoot(dir: string | undefined): string {
  const root = dir === undefined ? surroundingRoot() : realPath(resolve(dir));
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UserError(`${dir} is not a folder. Give the folder of your project.`);
  }
  if (root === realPath(homeFolder())) {
    throw new UserError("that is your home folder, whose settings apply everywhere. Give a project's folder.");
  }
  return root;
}

async function carryOut(plan: Plan, command: string, { dryRun: isDryRun, json }: InitOptions): Promise<ExitCode> {
  if (!isDryRun) await applyPlan(plan);
  if (!json) print(style.bold(`hookctl ${command} in ${printable(plan.root)}`));
  (json ? printPlanJson : printPlan)(plan, { isDryRun });
  return ExitCode.ok;
}

export async function init(dir: string | undefined, options: InitOptions): Promise<ExitCode> {
  stopRemembering();
  return carryOut(await planInit({ root: chooseRoot(dir) }, options), 'init', options);
}

export async function uninstall(dir: string | undefined, options: InitOptions & UninstallOptions): Promise<ExitCode> {
  return carryOut(await planUninstall(chooseRoot(dir), options), 'uninstall', options);
}
