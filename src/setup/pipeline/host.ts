import type { Finding } from '../../base/finding.ts';
import type { Config } from '../../project/config/schema.ts';
import type { Draft } from '../draft.ts';
import type { NodeVersion } from './node-version.ts';
import type { Toolchain } from './toolchain.ts';
import type { Member } from './workspace.ts';

export type HostName = NonNullable<Config['pipeline']>;

/** The project's files. */
export interface Sources {
  draft: Draft;
  toolchain: Toolchain;
  members: Member[];
}

/** What the workflows are written for. */
export interface Site extends Sources {
  node: NodeVersion;
  /** Steps that set up Node and install the project's dependencies. */
  install: string[];
  /** Steps after which hookctl runs. */
  setUpHookctl: string[];
}

/** A host's part of the workflows. Each list of steps has one with the id `deploy`, whose outputs are `url` and, before production, `artifact`. */
export interface HostSteps {
  env: string;
  permissions: string;
  test: string[];
  preview: string[];
  /** Runs once the preview has passed its smoke test. */
  sign: string[];
  production: string[];
  /** A regular expression for Bash that `artifact` matches. */
  artifactPattern: string;
  /** Shell lines that serve the site on $PORT, where that is possible without the host. */
  serve: string[] | undefined;
  /** The folders that hookctl may have chosen to deploy, now or in its first release. */
  folders: string[];
}

export interface Host {
  /** A command that the host's workflows run, by which `doctor` recognises them. */
  program: string;
  secrets: string[];
  variables: string[];
  /** What matters at the host, where `doctor` cannot look. */
  cautions: string[];
  steps(site: Site): HostSteps;
  /** Plans the files that the steps rely on. */
  prepare?(sources: Sources): void;
  /** What the host still needs of this checkout. */
  needs(sources: Sources): Finding[];
  /** What the person has to do at the host. */
  nextSteps(site: Site): string[];
}
