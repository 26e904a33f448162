import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { join, posix } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parseConfig } from '../../../src/project/config/parse-config.ts';
import { CHECKOUT, HOOKCTL, makeFolder, makeRepo } from '../../support/scratch.ts';
import { blocksOf, PAGES, readPage } from './pages.ts';
import { lacks } from '../../support/tools.ts';

const commandsOf = (page) =>
  blocksOf(page, 'sh')
    .flatMap((block) => block.split('\n'))
    .filter((line) => line.startsWith('hookctl '));

test.for(PAGES.filter((page) => commandsOf(page).length > 0))(
  'the commands in %s run, in order',
  async (page, { skip }) => {
    skip(commandsOf(page).some((line) => line.includes('--lang python')) && lacks('python3'));
    const site = createServer((_, response) => response.end('ok'));
    await once(site.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void site.close());
    const files = ['README.md', '.env.example', 'src/articles/a.md', 'apps/web/keep', '../site/keep'].map((name) => [
      name,
      '',
    ]);
    const repo = await makeRepo({ 'package.json': { name: 'site' }, ...Object.fromEntries(files) }).wire();
    repo.addRemote();

    for (const command of commandsOf(page)) {
      const local = command.replace(/https?:\/\/\S+/, `http://127.0.0.1:${site.address().port}`);
      const { code, stdout, stderr } = await repo.run('sh', ['-c', `hookctl() { node "$0" "$@"; }; ${local}`, HOOKCTL]);
      expect(stderr, command).toBe('');
      // With no forge, a watcher may refuse, but only after it has understood its arguments.
      if (command.includes('-watch')) expect(stdout, command).toContain('CLAUDE: ');
      else expect(code, `${command}\n${stdout}`).toBe(0);
    }
  },
);

test.each(PAGES.flatMap((page) => blocksOf(page, 'json').map((text) => [page, text])))(
  'a config example in %s is valid',
  (_, text) => {
    expect(parseConfig(text)).toMatchObject({ push: expect.anything() });
  },
);

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .trim()
      .replaceAll(' ', '-');
  const broken = [...readPage(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, file, anchor]) => {
    const target = file ? posix.join(posix.dirname(page), file) : page;
    if (!existsSync(join(CHECKOUT, target))) return true;
    return (
      anchor &&
      !readPage(target)
        .match(/^#+ .*/gm)
        .map(anchorOf)
        .includes(anchor)
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the README's picture is what `npm run picture` draws", async () => {
  const folder = makeFolder();
  const { code, stderr } = await folder.run(process.execPath, [join(CHECKOUT, 'scripts/picture.js'), 'drawn.svg']);
  expect([code, stderr]).toEqual([0, '']);
  expect(folder.read('drawn.svg')).toBe(readPage('docs/terminal.svg'));
});
