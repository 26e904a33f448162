const CHECKOUT = { uses: 'actions/checkout@v6' };

/** JSON is YAML too, but the text of a workflow is searched by line. */
export function workflow(name, on, ...steps) {
  const lines = steps.map((step) =>
    Object.entries(step)
      .map(([key, value]) => `${key}: ${value}`)
      .join('\n        '),
  );
  return `name: ${name}\non: ${on}\njobs:\n  main:\n    runs-on: ubuntu-latest\n    steps:\n${lines.map((line) => `      - ${line}\n`).join('')}`;
}

export const ON_MAIN = '{ push: { branches: [main] } }';
export const ON_MAIN_AND_PRS = '{ push: { branches: [main] }, pull_request: {} }';

export const tests = (on) => workflow('CI', on, CHECKOUT, { run: 'npm test' });
export const labeler = (on) => workflow('Sort', on, CHECKOUT, { uses: 'actions/labeler@v5' });
export const releasing = (step) => workflow('Release', ON_MAIN, CHECKOUT, { run: 'npm ci' }, step);

/** Takes `{ ci: text }` to `{ '.github/workflows/ci.yml': text }`. */
export const workflowFiles = (texts) =>
  Object.fromEntries(Object.entries(texts).map(([name, text]) => [`.github/workflows/${name}.yml`, text]));
