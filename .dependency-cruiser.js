/** The folders of src/, from the top. Each imports only from those below it. */
const LAYERS = ['cli', 'workbench', 'setup', 'ship', 'agents', 'policies', 'core', 'readers', 'project', 'base'];

const inAny = (layers) => `^src/(${layers.join('|')})/`;

const downwardOnly = LAYERS.slice(1).map((layer, index) => ({
  name: `${layer}-imports-upward`,
  from: { path: inAny([layer]) },
  to: { path: inAny(LAYERS.slice(0, index + 1)) },
}));

const rules = [
  ...downwardOnly,
  { name: 'circle-of-files', from: {}, to: { circular: true } },
  { name: 'imports-from-no-layer', from: {}, to: { path: '^src/', pathNot: inAny(LAYERS) } },
  { name: 'stands-in-no-layer', from: { path: '^src/', pathNot: inAny(LAYERS) }, to: {} },
];

export default {
  forbidden: rules.map((rule) => ({ ...rule, severity: 'error' })),
  // An import of a type counts too.
  options: { includeOnly: '^src/', tsPreCompilationDeps: true },
};
