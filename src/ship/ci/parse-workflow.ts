import { basename } from 'node:path';
import { parse } from 'yaml';
import { asRecord, asString, isRecord } from '../../base/records.ts';
import type { TreeFile } from '../git/history.ts';
import { withoutComments, type Filters, type Role, type Workflow } from './ci.ts';
import { gitLabTriggers } from './gitlab-triggers.ts';
import { kindOfJob } from './job-role.ts';

const STRONGEST_FIRST: Role[] = ['check', 'other', 'chore'];
/** A file that cannot be read may run for anything. */
const ANY_EVENT = ['push', 'pull_request'];

function readYaml(text: string): Record<string, unknown> {
  try {
    return asRecord(parse(text, { uniqueKeys: false, merge: true, logLevel: 'error' }));
  } catch {
    return {};
  }
}

const asList = (value: unknown): string[] => [value ?? []].flat().map(String);

function triggersOf(on: unknown): Workflow['triggers'] {
  const filtersOf = (value: unknown): Filters =>
    Object.fromEntries(Object.entries(asRecord(value)).map(([name, list]) => [name, asList(list)]));
  const events = isRecord(on) ? Object.keys(on) : asList(on);
  return Object.fromEntries(events.map((event) => [event, filtersOf(asRecord(on)[event])]));
}

export function parseWorkflow({ path, text }: TreeFile): Workflow {
  const content = readYaml(text);
  const name = asString(content.name) ?? basename(path);
  const jobs = Object.entries(isRecord(content.jobs) ? content.jobs : {});
  const title = `${name} ${basename(path)}`;
  const kinds =
    jobs.length > 0 ? jobs.map(([id, job]) => kindOfJob(id, asRecord(job), title)) : [kindOfJob('', {}, title)];
  const delivers = kinds.some((kind) => kind.delivers);
  const roles = kinds.map(({ role, onlyBuilds }) => (onlyBuilds && !delivers ? 'check' : role));
  return {
    path,
    name,
    text: withoutComments(text),
    role: STRONGEST_FIRST.find((role) => roles.includes(role)) ?? 'other',
    delivers,
    triggers: triggersOf(content.on ?? ANY_EVENT),
  };
}

/** GitLab has one pipeline for everything, so it is the check. */
export function parsePipeline({ path, text }: TreeFile, trunk: string): Workflow {
  const triggers = gitLabTriggers(readYaml(text), trunk);
  return { path, name: path, text: withoutComments(text), role: 'check', delivers: false, triggers };
}
