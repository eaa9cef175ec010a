import { build } from 'vite';

async function bundled(entry) {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    build: {
      lib: { entry, formats: ['iife'], name: 'inline' },
      write: false,
      // Only what it calls, and not the libraries that the same files import for the app.
      rolldownOptions: { treeshake: { moduleSideEffects: false } },
    },
  });
  return output[0].code.trim();
}

/**
 * Writes a script into the end of the built page, where it runs with nothing to fetch.
 * @returns {import('vite').Plugin}
 */
export function inlineScript(entry) {
  return {
    name: 'inline-script',
    apply: 'build',
    transformIndexHtml: {
      order: 'post',
      handler: async () => [{ tag: 'script', children: await bundled(entry), injectTo: 'body' }],
    },
  };
}
