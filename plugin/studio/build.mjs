// Builds the studio: node plugin/studio/build.mjs MODULE_FOLDER OUTPUT_FOLDER
// A page on disk may load classic scripts and style sheets and nothing else, so that is all that the folder holds.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { build } from "vite";

const here = dirname(fileURLToPath(import.meta.url));
const root = resolve(here, "../..");
const [module, output] = process.argv.slice(2);

/** The first that matches. What only an installation needs is in no pack. */
const packs = [
  [undefined, /^share\/slatwright\/(freecad|samples|examples)\//],
  ["cjk", /CJK/],
  ["fonts", /\/fonts\/NotoSans-/],
  ["scripts", /\/fonts\//],
  ["maps", /\/proj\//],
  ["ifc", /^(mesher\.js|web-ifc\.wasm)$/],
  ["program", /./],
];

const bundled = new Set(["@fontsource-variable/inter"]);

function notePackages(paths) {
  for (const path of paths) {
    const name = /.*node_modules\/((@[^/]+\/)?[^/]+)/.exec(path)?.[1];
    if (name) bundled.add(name);
  }
}

/** A classic script for a worker, which defines `globalName`. Vite takes ten times as long over web-ifc. */
function workerScript(entry, globalName) {
  const options = { bundle: true, minify: true, target: "es2022", write: false, metafile: true, logLevel: "error" };
  const { outputFiles, metafile } = buildSync({ entryPoints: [join(root, entry)], globalName, ...options });
  notePackages(Object.keys(metafile.inputs));
  return outputFiles[0].contents;
}

async function writePage(contents) {
  const lib = {
    entry: join(here, "main.tsx"),
    name: "studio",
    formats: ["iife"],
    fileName: () => "studio.js",
    cssFileName: "studio",
  };
  const [result] = await build({
    configFile: false,
    root,
    logLevel: "warn",
    define: { PACKS: JSON.stringify(contents) },
    build: {
      outDir: resolve(output),
      emptyOutDir: false,
      reportCompressedSize: false,
      target: "es2022",
      lib,
      rollupOptions: { onwarn: (warning, warn) => warning.code === "EMPTY_IMPORT_META" || warn(warning) },
    },
  });
  notePackages(result.output.flatMap((file) => file.moduleIds ?? []));
  cpSync(join(here, "index.html"), join(output, "index.html"));
}

function filesIn(path) {
  if (statSync(join(module, path)).isFile()) return [[path, readFileSync(join(module, path))]];
  return readdirSync(join(module, path))
    .sort()
    .flatMap((name) => filesIn(`${path}/${name}`));
}

function assets() {
  return [
    ...["slatwright.js", "slatwright.wasm", "share"].flatMap(filesIn),
    ["worker.js", workerScript("plugin/studio/jobs/worker.ts")],
    ["mesher.js", workerScript("geometry/exchange/ifc/mesher/mesher.ts", "mesher")],
    ["web-ifc.wasm", readFileSync(join(root, "node_modules/web-ifc/web-ifc.wasm"))],
  ];
}

/** Returns the paths in each. */
function writePacks(files) {
  const contents = {};
  for (const [path, bytes] of files) {
    const [name] = packs.find(([, pattern]) => pattern.test(path));
    if (name) (contents[name] ??= {})[path] = gzipSync(bytes).toString("base64");
  }
  mkdirSync(join(output, "packs"), { recursive: true });
  for (const [name, pack] of Object.entries(contents)) {
    writeFileSync(join(output, "packs", `${name}.js`), `slatwrightPack("${name}", ${JSON.stringify(pack)});\n`);
  }
  return Object.fromEntries(Object.entries(contents).map(([name, pack]) => [name, Object.keys(pack)]));
}

function writeLicences() {
  cpSync(join(module, "licences"), join(output, "licences"), { recursive: true, dereference: true });
  cpSync(join(root, "LICENSE"), join(output, "LICENSE.txt"));
  for (const name of bundled) {
    const folder = join(root, "node_modules", name);
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${name} is part of the studio, but has no licence file.`);
    cpSync(join(folder, licence), join(output, "licences", `${name.replace("@", "").replace("/", "-")}.txt`));
  }
}

if (!output || !existsSync(join(module, "slatwright.wasm"))) {
  console.error("Usage: node plugin/studio/build.mjs MODULE_FOLDER OUTPUT_FOLDER, after scripts/package module");
  process.exit(2);
}
for (const folder of ["packs", "licences"]) rmSync(join(output, folder), { recursive: true, force: true });
await writePage(writePacks(assets()));
writeLicences();
