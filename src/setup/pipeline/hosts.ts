import { cloudRun } from './cloud-run.ts';
import type { Host, HostName } from './host.ts';
import { netlify } from './netlify.ts';

export const HOSTS: Record<HostName, Host> = { netlify, 'cloud-run': cloudRun };
