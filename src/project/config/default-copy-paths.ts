const PAGES = '{tsx,jsx,vue,svelte,astro,html,md,mdx}';

/** Where the usual layouts keep text that visitors read. */
const COPY_FOLDERS: { folders: string[]; extensions: string }[] = [
  {
    folders: ['app', 'pages', 'routes', 'views', 'layouts', 'components', 'components-next', 'lib/components'],
    extensions: PAGES,
  },
  { folders: ['articles', 'social', 'content', 'posts', '_posts', 'blog'], extensions: '{md,mdx,html}' },
  { folders: ['locales', 'messages', 'i18n'], extensions: 'json' },
];

export const NOT_COPY = [
  '!**/*.{test,spec,stories,story,cy}.*',
  '!**/{__tests__,__mocks__,__fixtures__,__stories__,node_modules}/**',
  '!**/{README,CHANGELOG,CLAUDE,AGENTS}.md',
];

export const DEFAULT_COPY_PATHS = [
  ...COPY_FOLDERS.map(({ folders, extensions }) => `{,src/}{${folders.join(',')}}/**/*.${extensions}`),
  ...NOT_COPY,
];
