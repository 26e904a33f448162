import { describe, expect, it } from 'vitest';
import { lacks } from '../../support/tools.ts';
import { gate, phaseIn, tddProject, write } from './project.ts';
import { RUNNER_CASES } from './runner-cases.ts';

for (const runner of RUNNER_CASES) {
  function project(files = {}) {
    const repo = tddProject(
      { ...runner.files, ...files },
      { ...runner.config, packages: runner.packages, timeoutSeconds: 80 },
    );
    // The machine's own pytest plugins would slow each run.
    repo.env.PYTEST_DISABLE_PLUGIN_AUTOLOAD = '1';
    return repo;
  }

  describe.skipIf(runner.tool && lacks(runner.tool))(`the real ${runner.name}`, () => {
    const { testFile, codeFile } = runner;

    it('goes from IDLE through RED to GREEN, running one file whose path has brackets and a space', async () => {
      const unreached = codeFile.replace(/\w+(?=\.\w+$)/, 'unused');
      const repo = project({ ...(runner.hasProbe && { [unreached]: runner.right }) });
      expect((await gate(repo, codeFile)).decision).toBe('deny');
      expect(phaseIn(await write(repo, testFile, runner.test))).toBe('RED');
      expect((await gate(repo, codeFile)).decision).toBe('pass');

      const report = await write(repo, codeFile, runner.wrong);
      expect(phaseIn(report)).toBe('RED');
      if (runner.hasProbe) expect((await gate(repo, unreached)).decision).toBe('deny');
      expect(report).toContain(runner.failure);
      expect(phaseIn(await write(repo, codeFile, runner.right))).toBe('GREEN');
    });

    it('keeps code open that cannot be parsed, so that it can be fixed', async () => {
      const repo = project({ [testFile]: runner.test });
      expect(phaseIn(await write(repo, codeFile, runner.unparsable))).toBe('RED');
    });

    it.each(Object.entries(runner.blocked))('is BLOCKED by a test that %s', async (_, test) => {
      const repo = project({ [codeFile]: runner.right });
      expect(phaseIn(await write(repo, testFile, test))).toBe('BLOCKED');
    });
  });
}
