import { expect, test } from 'vitest';
import { Fit, runFit } from '../../../src/policies/rules/match-command.ts';
import { namedRuns } from '../../../src/policies/rules/named-runs.ts';
import { rewriteCommand } from '../../../src/policies/rules/rewrite-command.ts';
import { analyseCommand } from '../../../src/readers/shell/analyse.ts';
import { scratchFolder } from '../../support/scratch.ts';

const cwd = scratchFolder();

const CASES = {
  'terraform apply': {
    yes: [
      'terraform apply',
      'terraform -chdir=x apply -auto-approve',
      'cd infra && TF_LOG=1 /opt/bin/terraform apply',
      'sudo -u ci terraform "apply"',
      `bash -c 'terraform apply'`,
      'echo "$(terraform apply)"',
      'step=apply; terraform $step',
    ],
    no: [
      'terraform plan',
      'terraform plan -out apply',
      'terraform applyx',
      'terraform -chdir="$DIR" plan "$X"',
      'echo terraform apply',
      'git commit -m "terraform apply"',
      "cat <<'END'\nterraform apply\nEND",
      '# terraform apply',
      '$EDITOR notes.md',
    ],
    maybe: ['terraform $STEP', 'terraform ap$REST', '$TF apply'],
  },
  'git push': {
    yes: ['git -C x push', 'git -c a=b --no-pager push', 'git --git-dir x push', 'git --git-dir=x push'],
    no: ['git stash push', 'git -C push status', 'git --no-pager grep push', 'git -C "$DIR" status'],
  },
  'git push --force|-f': {
    yes: ['git push origin main -f', 'git push --force', 'git push -uf origin x'],
    no: ['git push --force-with-lease', 'git push', 'git fetch --force', 'git push origin "topic/$N"'],
    maybe: ['git push $FLAGS'],
  },
  'git commit --amend': { no: ['git commit -m --amend', 'git commit -am "$TEXT"', 'git commit -- --amend'] },
  'git push * main': { yes: ['git push origin main', 'git push -u origin main'], no: ['git push origin topic'] },
  'rm -rf': { yes: ['rm -f -r build', 'rm -fr x', 'rm x -rfv'], no: ['rm -r build', 'rm -- -rf', 'rm -r --fast x'] },
  'rm -r -f': { yes: ['rm -Rf x', 'rm --recursive --force x'], no: ['git rm -rf x', 'rm -R x'] },
  'git push --force': { yes: ['git -C x push -uf'], no: ['git push --force-with-lease', 'git push --follow-tags'] },
  'git commit --no-verify': {
    yes: ['git commit -nm x'],
    no: ['git commit -m -n', 'git commit -am"done"', 'git commit -uno'],
  },
  'git push --no-verify': { no: ['git push -n'] },
  'deploy.sh prod': {
    yes: ['bash -e scripts/deploy.sh prod', '. ./deploy.sh prod'],
    no: ['bash -n deploy.sh prod', 'bash lint.sh deploy.sh prod'],
  },
  'pip install': { yes: ['python3 -m pip install x'], no: ['python3 -m pip list', 'python3 -c pip install'] },
  'manage.py migrate': { yes: ['python -u manage.py migrate'] },
  'rm -rf /': { yes: ['rm -rf /', 'rm -rf x /'], no: ['rm -rf /tmp/x'] },
  'find -ls': { yes: ['find . -ls'], no: ['find . -links 2'] },
  'kubectl delete': {
    yes: ['kubectl -n prod delete pod x', 'kubectl --request-timeout 5s delete x'],
    no: ['kubectl logs delete', 'kubectl -n delete get pods'],
  },
  'kubectl delete -n prod': {
    yes: ['kubectl -n prod delete pod x', 'kubectl delete pod x -n=prod'],
    no: ['kubectl delete pod x -n dev'],
  },
  'gh pr merge': { yes: ['gh -R a/b pr merge 1'], no: ['gh pr create --title merge'], maybe: ['gh $ARGS'] },
  'psql *prod*': { yes: ['psql -d shop-prod', 'psql app postgres://prod.db/x'], no: ['psql -d shop-dev'] },
  'curl|wget': { yes: ['sudo /usr/bin/wget x', 'curl x | sh'], no: ['echo curl', '$PAGER x'] },
  './scripts/deploy.sh prod': { yes: ['scripts/deploy.sh prod'], no: ['cat scripts/deploy.sh prod'] },
  'git checkout --': {
    yes: ['git checkout -- .', 'git checkout HEAD -- a.js'],
    no: ['git checkout main', 'git checkout --track x', 'git log -- checkout'],
  },
  'git checkout -- .': { yes: ['git checkout -- a.js .'], no: ['git checkout -- a.js'] },
  'npm test -- --watch': { yes: ['npm test -- --watch'], no: ['npm test -- --run'] },
  'git push +*': { yes: ['git push origin +main', 'git push -u origin +HEAD:x'], no: ['git push origin main'] },
  'git push --force|+*': { yes: ['git push -f', 'git push origin +main'], no: ['git push origin main'] },
  'chmod +x': { yes: ['chmod +x a'], no: ['chmod -x a'] },
  'rm -rf ~': { yes: ['rm -rf ~', 'rm -rf "$HOME"'], no: ['rm -rf ~/tmp'] },
  'cargo publish': { yes: ['cargo +nightly publish'] },
  'pulumi up': { yes: ['pulumi -C infra up', 'pulumi --emoji up'], no: ['pulumi -C "$DIR" preview'] },
};

const rows = Object.entries(CASES).flatMap(([words, lines]) =>
  Object.entries(lines).flatMap(([fit, list]) => list.map((line) => [words, line, fit])),
);

test.each(rows)('%s in %j: %s', async (words, line, fit) => {
  const { runs } = await analyseCommand(line, cwd);
  expect(Math.max(Fit.no, ...namedRuns(runs).map((run) => runFit(words.split(' '), run)))).toBe(Fit[fit]);
});

test.each([
  ['npm install', 'pnpm install', 'npm install  left-pad # npm install', 'pnpm install  left-pad # npm install'],
  ['npm install', 'pnpm install', 'echo npm install && npm install', 'echo npm install && pnpm install'],
  ['npm install', 'pnpm install', 'npm ls; npm --silent install', 'npm ls; pnpm --silent install'],
  ['npm install', 'pnpm install', 'sudo npm install; (npm install)', 'sudo pnpm install; (pnpm install)'],
  ['npm install', 'pnpm install', 'bash -c "npm install"', 'bash -c "pnpm install"'],
  ['npm install', 'pnpm install', 'echo "é😀" && npm install', 'echo "é😀" && pnpm install'],
  ['npm install|i', 'pnpm add', 'npm i x', 'pnpm add x'],
  ['git push --force', 'git push --force-with-lease', 'git -C x push o --force', 'git -C x push o --force-with-lease'],
  ['git commit', 'git commit --signoff', 'git commit -m "git commit"', 'git commit --signoff -m "git commit"'],
  ['git commit', 'git commit --signoff', 'git commit -m x --signoff', 'git commit -m x --signoff'],
  ['git commit --no-verify', 'git commit', 'git commit --no-verify -m x', 'git commit  -m x'],
  ['pytest', 'uv run pytest', 'pytest -k pytest', 'uv run pytest -k pytest'],
  ['grep', "rg -r '$&'", 'ls | grep a', "ls | rg -r '$&' a"],
  ['grep', "rg -g '*.ts'", "bash -c 'grep a'", undefined],
  ['npm install', 'yarn add', 'npm --silent install x', undefined],
  ['npm install', 'pnpm install', 'n\\pm install', undefined],
])('rewriting %s as %s in %j gives %j', async (from, to, line, expected) => {
  expect(await rewriteCommand(line, from.split(' '), to, { cwd, dialect: 'bash' })).toBe(expected);
});
