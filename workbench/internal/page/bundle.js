// Bundles src into dist, with the licences of the libraries that go in. The same source gives the same bytes.
import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
rmSync("dist", { recursive: true, force: true });
const { metafile } = buildSync({
  absWorkingDir: process.cwd(),
  entryPoints: { app: "src/main.tsx" },
  outdir: "dist",
  bundle: true,
  format: "esm",
  target: ["chrome110", "firefox121", "safari16"],
  charset: "utf8",
  // Names stay, so that an error in a browser can be traced.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 2000,
  preserveSymlinks: true,
  metafile: true,
  logLevel: "warning",
});
for (const name of ["index.html", "icon.svg"]) copyFileSync(`src/${name}`, `dist/${name}`);

const inputs = Object.keys(metafile.inputs);
const libraries = new Set(inputs.flatMap((path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
const licences = [...libraries].sort().map((folder) => {
  const name = folder.split("node_modules/").at(-1);
  return `=== ${name} ===\n${readFileSync(`${folder}/LICENSE`, "utf8").trim()}\n`;
});
writeFileSync("dist/licences.txt", licences.join("\n"));
