import { beforeAll, describe, expect, test } from 'vitest';
import { events } from '../../support/hooks.ts';
import { PAGE, reviewedSite } from '../../policies/voice/reviewed-site.ts';

const FILES = {
  [PAGE]: 'Old words.\n',
  'src/app/page.tsx': 'export default () => <p>Hello</p>;\n',
  'src/lib/a.ts': 'const oldName = 1;\n',
  'drafts/b.md': 'A game-changer.\n',
};

describe.concurrent('before a review', () => {
  let site;
  beforeAll(async () => {
    site = await reviewedSite(FILES);
  });

  test.each([
    `echo Hello > ${PAGE}`,
    `echo Hello >> ${PAGE}`,
    `echo Hello >| ${PAGE}`,
    `date &> ${PAGE}`,
    `date 2> ${PAGE}`,
    `cat > ${PAGE} <<'E'\nHello\nE`,
    `cat <<E > "${PAGE}"\nHi $USER\nE`,
    `{ echo a; echo b; } > ${PAGE}`,
    `for w in a b; do echo $w; done > ${PAGE}`,
    `echo Hello | tee -a ${PAGE}`,
    `echo Hello | sudo tee /tmp/x ${PAGE} > /dev/null`,
    `sed -i s/Old/New/ ${PAGE}`,
    `sed -i '' -e s/Old/New/ ${PAGE}`,
    `sed -Ei.bak s/Old/New/ ${PAGE}`,
    `sed --in-place s/Old/New/ src/articles/*.md`,
    `perl -pi -e s/Old/New/ ${PAGE}`,
    `perl -i.bak -pe s/Old/New/ ${PAGE}`,
    `awk -i inplace 1 ${PAGE}`,
    `cp drafts/b.md ${PAGE}`,
    'cp drafts/b.md src/articles',
    'cp -t src/articles drafts/*.md',
    'cp -r drafts src/articles/new',
    'mv drafts/b.md src/articles/',
    'git mv drafts/b.md src/articles/b.md',
    `install -m 644 drafts/b.md ${PAGE}`,
    'rsync -a drafts/ src/articles/',
    `cp /nowhere/x ${PAGE}`,
    `cp ${PAGE} src/articles/second.md`,
    `dd if=drafts/b.md of=${PAGE}`,
    `curl -sSo ${PAGE} http://127.0.0.1:1`,
    'cd src/articles && echo Hello > new.md',
    'cd src; cd app; echo Hi > ../articles/c.md',
    'pushd src/articles; echo Hi > c.md; popd',
    'd=src/articles; echo Hello > $d/c.md',
    'echo Hello > "src/articles/$(date +%F).md"',
    `bash -c 'echo Hello > ${PAGE}'`,
    `echo Hello > /tmp/t.md && mv /tmp/t.md ${PAGE}`,
    'cd "$(git rev-parse --show-toplevel)/src/articles" && echo Hi > c.md',
    'for f in src/articles/*.md; do sed -i s/Old/New/ "$f"; done',
    'find src -name "*.md" -exec sed -i s/Old/New/ {} +',
    'grep -rl Old src | xargs sed -i s/Old/New/',
    'git grep -l Old | xargs sed -i s/Old/New/',
    'grep -rl Old src | grep -v test | sort -u | xargs sed -i s/Old/New/',
    'ls src/articles/*.md | xargs sed -i s/Old/New/',
    'mkdir -p src/articles/n && cd $_ && echo Hello > a.md',
    'mkdir -p src/articles/n && cp drafts/b.md src/articles/n',
    'mkdir new; echo Hello > new/a.md; cp -r new src/articles/',
    "python3 -c \"import shutil; shutil.copy('drafts/b.md', 'src/articles/a.md')\"",
    `python3 -c "open('${PAGE}', 'w').write('Hi')"`,
    `node -e "fs.writeFileSync('${PAGE}', 'Hi')"`,
    `python3 - <<E\np = Path('${PAGE}')\np.write_text('Hi')\nE`,
    `git apply <<E\n--- a/${PAGE}\n+++ b/${PAGE}\n@@ -1 +1 @@\n-Old words.\n+New words.\nE`,
  ])('denies %s', async (command) => {
    expect(await site.send(events.bash(command))).toMatchObject({
      decision: 'deny',
      reason: expect.stringContaining('src/articles/'),
    });
  });

  test.each([
    `cat ${PAGE}`,
    `grep Old ${PAGE} > /tmp/found`,
    `sed s/Old/New/ ${PAGE}`,
    `sed -n 1p ${PAGE} 2>&1`,
    `wc -l < ${PAGE}`,
    `cp ${PAGE} /tmp/a.md`,
    `cp ${PAGE} drafts/`,
    `rm ${PAGE}`,
    `echo "> ${PAGE}"`,
    `cd /tmp && echo Hello > ${PAGE}`,
    '(cd src/articles); echo Hello > a.md',
    'echo Hello > src/articles/notes.txt',
    `echo "Old words." > ${PAGE}`,
    'touch src/articles/new.md',
    `git add ${PAGE}`,
    `git mv ${PAGE} src/articles/renamed.md`,
    'mv src/articles src/content',
    `cat > src/app/page.tsx <<'E'\nexport default () => <p className="big">Hello</p>;\nE`,
    'grep -rl oldName . | xargs sed -i s/oldName/newName/g',
    "grep -rl oldName src | xargs sed -i 's/\\boldName\\b/a/g; s/old\\.name(/b(/'",
    'ln -s ../../drafts src/articles/drafts',
    `python3 -c "print(open('${PAGE}').read())"`,
  ])('passes %s', async (command) => {
    expect((await site.send(events.bash(command))).stdout).toBe('');
  });

  test.each([
    "Set-Content -Path src\\articles\\a.md -Value 'Hello'",
    "'Hello' | Out-File src/articles/a.md",
    'echo Hello > src\\articles\\a.md',
    'Copy-Item drafts\\b.md src\\articles',
  ])('denies PowerShell: %s', async (command) =>
    expect((await site.send(events.before('PowerShell', { command }))).decision).toBe('deny'),
  );
});

describe.concurrent('after PASS, text that is known is checked', () => {
  let site;
  beforeAll(async () => {
    site = await reviewedSite(FILES);
    await site.review('Anything');
  });

  test.each([
    [`cat >> ${PAGE} <<E\nA game-changer.\nE`, 'deny'],
    [`printf '%s\\n' 'We leverage it' | tee ${PAGE}`, 'deny'],
    [`cp drafts/b.md ${PAGE}`, 'deny'],
    [`sed -i 's/Old/A game-changer/' ${PAGE}`, 'deny'],
    [`echo "$USER is a game-changer" > ${PAGE}`, 'deny'],
    [`sed -i 's/game-changer/help/' ${PAGE}`, 'pass'],
    [`date > ${PAGE}`, 'pass'],
    [`echo Hello > ${PAGE}`, 'pass'],
  ])('%s: %s', async (command, want) => {
    expect((await site.send(events.bash(command))).decision).toBe(want);
  });
});
