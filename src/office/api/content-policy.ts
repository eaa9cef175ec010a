import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The tablet's page has a script written into it, which is allowed by its hash and no other. */
function inlineScripts(webRoot: string): string[] {
  const page = join(webRoot, 'index.html');
  if (!existsSync(page)) return [];
  const scripts = readFileSync(page, 'utf8').matchAll(/<script>(.*?)<\/script>/gs);
  return [...scripts].map(
    ([, code = '']) => `'sha256-${createHash('sha256').update(code).digest('base64')}'`,
  );
}

export function contentPolicy(webRoot: string | undefined): Record<string, string[]> {
  return {
    defaultSrc: ["'none'"],
    // The barcode scanner is WebAssembly.
    scriptSrc: ["'self'", "'wasm-unsafe-eval'", ...(webRoot ? inlineScripts(webRoot) : [])],
    styleSrc: ["'self'"],
    imgSrc: ["'self'", 'data:'],
    connectSrc: ["'self'"],
    manifestSrc: ["'self'"],
    workerSrc: ["'self'"],
    baseUri: ["'none'"],
    formAction: ["'self'"],
    frameAncestors: ["'none'"],
  };
}
