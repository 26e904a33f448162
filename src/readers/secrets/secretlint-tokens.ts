import { creator as onePassword } from '@secretlint/secretlint-rule-1password';
import { creator as github } from '@secretlint/secretlint-rule-github';
import { creator as linear } from '@secretlint/secretlint-rule-linear';
import { creator as npm } from '@secretlint/secretlint-rule-npm';
import { creator as sendgrid } from '@secretlint/secretlint-rule-sendgrid';
import { creator as shopify } from '@secretlint/secretlint-rule-shopify';
import { creator as slack } from '@secretlint/secretlint-rule-slack';
import type { Secret } from './secret.ts';

type Creator = typeof github;
type RuleContext = Parameters<Creator['create']>[0];
type Source = Parameters<NonNullable<ReturnType<Creator['create']>['file']>>[0];

const RULES: [rule: string, label: string, creator: Pick<Creator, 'create'>][] = [
  ['github-token', 'a GitHub token', github],
  ['npm-token', 'an npm token', npm],
  ['slack-token', 'a Slack token or webhook', slack],
  ['sendgrid-key', 'a SendGrid key', sendgrid],
  ['shopify-token', 'a Shopify token', shopify],
  ['linear-key', 'a Linear key', linear],
  ['1password-token', 'a 1Password token', onePassword],
];

/** The Slack rule stops before the last part of an app token, which is the secret one. */
const endOfWord = (text: string, end: number): number => end + text.slice(end, end + 200).search(/[^\w-]|$/);

/**
 * Runs the rules without secretlint's engine, which is twice their size and would put each secret into a message.
 * They read only a file's text and name, and report a range.
 */
export async function findSecretlintTokens(content: string): Promise<Secret[]> {
  const secrets: Secret[] = [];
  for (const [rule, label, creator] of RULES) {
    const context = {
      createTranslator: () => () => undefined,
      report: ({ range: [start, end] }: { range: [number, number] }) =>
        secrets.push({ rule, label, start, end: endOfWord(content, end) }),
    };
    await creator.create(context as unknown as RuleContext, {}).file?.({ content, filePath: '' } as Source);
  }
  return secrets;
}
