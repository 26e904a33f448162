// A seal lets any later version tell a workflow that it may replace from one that the user made their own.
import { fingerprint } from '../../base/fingerprint.ts';
import { YAML_SHIELD } from '../tidy/shield.ts';

const SEAL = /^# Written by hookctl \((\w{16})\).*\n/m;

/** What is left of YAML whatever a formatter does to its quotes, indents and lists. */
export const essenceOf = (yaml: string): string => fingerprint(yaml.replace(/[\s"',]/g, ''));

export function sealWorkflow(workflow: string): string {
  const body = `${YAML_SHIELD}\n${workflow}`;
  return `# Written by hookctl (${essenceOf(body)}). \`hookctl init\` updates it until you edit it.\n${body}`;
}

export const hasSeal = (text: string): boolean => SEAL.test(text);

export const isSealIntact = (text: string): boolean => SEAL.exec(text)?.[1] === essenceOf(text.replace(SEAL, ''));
