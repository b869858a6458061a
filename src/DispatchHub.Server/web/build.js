// Bundles each src/PAGE/main.tsx into dist/PAGE.html, with its hashed files in dist/assets.
import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { build } from 'esbuild';

const pages = readdirSync('src').filter((folder) => existsSync(`src/${folder}/main.tsx`));

rmSync('dist', { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: [...pages.map((page) => ({ in: `src/${page}/main.tsx`, out: page })), 'src/common/icon.svg'],
  outdir: 'dist/assets',
  publicPath: '/assets',
  entryNames: '[name]-[hash]',
  loader: { '.woff2': 'file', '.svg': 'copy' },
  bundle: true,
  minify: true,
  format: 'esm',
  target: ['chrome111', 'firefox115', 'safari16.4'],
  metafile: true,
  logLevel: 'warning',
});

const outputs = Object.entries(metafile.outputs);
const address = (file) => `/assets/${basename(file)}`;
const [icon] = outputs.find(([file]) => basename(file).startsWith('icon-'));

for (const [script, { entryPoint, cssBundle }] of outputs.filter(([file]) => file.endsWith('.js'))) {
  writeFileSync(
    `dist/${basename(dirname(entryPoint))}.html`,
    `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>DispatchHub</title>
<link rel="icon" href="${address(icon)}">
<link rel="stylesheet" href="${address(cssBundle)}">
<script type="module" src="${address(script)}"></script>
</head>
<body><noscript>DispatchHub needs JavaScript.</noscript></body>
</html>
`,
  );
}
