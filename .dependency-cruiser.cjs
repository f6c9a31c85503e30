// The order of the folders, which `npm run lint` holds. See docs/architecture.md.

/** Schemas, messages and views. They compute no prices, so every process may load them. */
const SHARED = ['base', 'dates', 'schema', 'protocol', 'views']

/** In these two lists, a folder may import only the folders before it. */
const ENGINE = [
  ...SHARED,
  'kernels',
  'numerics',
  'sampling',
  'import',
  'market',
  'products',
  'models',
  'analytic',
  'estimators',
  'monte-carlo',
  'calibration',
  'pricing',
  'risk',
  'studies',
  'report',
  'host',
]
const RENDERER = ['stores', 'composables', 'ui', 'screens', 'app']

const within = (root, folders) => `^${root}/(${folders.join('|')})/`
const forbid = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to })

function layerOrder(name, root, folders) {
  return folders.map((folder, i) =>
    forbid(
      name,
      'A folder may import only the folders before it in .dependency-cruiser.cjs.',
      { path: within(root, [folder]) },
      { path: `^${root}/`, pathNot: within(root, folders.slice(0, i + 1)) },
    ),
  )
}

/** Fails for every file that matches, even one that imports nothing and that nothing imports. */
function unlisted(path, root, folders) {
  return {
    name: 'unlisted-folder',
    comment: 'Give the folder a place in the order in .dependency-cruiser.cjs.',
    severity: 'error',
    from: {},
    module: { path, pathNot: within(root, folders), numberOfDependentsLessThan: 100 },
  }
}

module.exports = {
  forbidden: [
    forbid('cycle', 'No module may depend on itself, even for a type.', {}, { circular: true }),
    forbid(
      'unresolved',
      'Every import must name a file or an installed package.',
      {},
      { couldNotResolve: true },
    ),
    ...layerOrder('engine-order', 'src-engine', ENGINE),
    ...layerOrder('renderer-order', 'src-renderer', RENDERER),
    unlisted('^src-engine/', 'src-engine', ENGINE),
    unlisted('^src-renderer/[^/]+/', 'src-renderer', RENDERER),
    forbid(
      'renderer-imports-engine',
      'The renderer draws. It asks the engine for everything else through the bridge.',
      { path: '^src-renderer/' },
      { path: '^src-engine/', pathNot: within('src-engine', SHARED) },
    ),
    forbid(
      'main-imports-engine',
      'The main process never computes.',
      { path: '^src-main/', pathNot: '^src-main/cli/' },
      { path: '^src-engine/', pathNot: within('src-engine', [...SHARED, 'host']) },
    ),
    ...['src-main', 'src-renderer'].map((root) =>
      forbid('cross-process', 'Only the engine is shared.', { pathNot: `^${root}/` }, { path: `^${root}/` }),
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    // Count type-only imports, which compilation erases.
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default'],
    },
  },
}
