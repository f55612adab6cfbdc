// Assembles the site. Usage: bundle.ts TARGET_FOLDER RUNTIME_FOLDER CORE_FOLDER MANUAL_FOLDER
// Every file that the page loads has its content's hash in its path, so releases cannot mix.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { deflateRawSync, gzipSync } from "node:zlib";
import { type BuildOptions, buildSync } from "esbuild";
import type { Runtime } from "../src/engine/protocol";
import type { Language } from "../src/state/languages";

const [target = "", runtimeFolder = "", coreFolder = "", manualFolder = ""] = process.argv.slice(2);
const site = new Map<string, Uint8Array>();

const hash = (content: Uint8Array | string) =>
  createHash("sha256").update(content).digest("hex").slice(0, 12);

const integrityOf = (content: Uint8Array) =>
  `sha256-${createHash("sha256").update(content).digest("base64")}`;

function add(path: string, content: Uint8Array): string {
  site.set(path, content);
  return path;
}

function build(entry: string, constants: Record<string, unknown>, options: BuildOptions) {
  const define = Object.fromEntries(
    Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]),
  );
  return buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    target: ["es2022", "safari16"],
    define: { ...define, "process.env.NODE_ENV": '"production"' },
    ...options,
    write: false,
    metafile: true,
  });
}

function compile(entry: string, constants: Record<string, unknown>, options: BuildOptions = {}): Uint8Array {
  const [output] = build(entry, constants, options).outputFiles;
  if (!output) throw new Error(`${entry} compiled to nothing`);
  return output.contents;
}

/** The page's script, and then those that it imports at once. Each view's own is fetched when it is needed. */
function addPage(constants: Record<string, unknown>): string[] {
  const names = { outdir: "assets", entryNames: "page-[hash]", chunkNames: "part-[hash]" };
  const { outputFiles, metafile } = build("src/main.ts", constants, {
    format: "esm",
    splitting: true,
    charset: "utf8",
    ...names,
  });
  for (const { path, contents } of outputFiles) add(`assets/${basename(path)}`, contents);
  const needed = new Set(Object.keys(metafile.outputs).filter((path) => path.startsWith("assets/page-")));
  for (const [path, { entryPoint }] of Object.entries(metafile.outputs))
    if (entryPoint === "src/app.tsx") needed.add(path);
  for (const path of needed)
    for (const each of metafile.outputs[path]?.imports ?? [])
      if (each.kind === "import-statement") needed.add(each.path);
  return [...needed];
}

const asset = (name: string, content: Uint8Array) =>
  add(`assets/${name.replace(".", `-${hash(content)}.`)}`, content);

/** The later sheet repeats the first, so that every rule has the same place in the cascade whenever it came. */
function addStyles(entry: string) {
  const contents = readFileSync(entry, "utf8").replace(/^@import .*\/\* later \*\/$/gm, "");
  const stdin = { contents, resolveDir: dirname(entry), loader: "css" as const };
  return {
    first: asset("first.css", compile(entry, {}, { entryPoints: [], stdin })),
    all: asset("page.css", compile(entry, {})),
  };
}

/** Every host serves ".bin", and none takes it for something to unpack. IIS refuses ".xz" and ".whl". */
function packed(folder: string, name: string): string {
  const content = readFileSync(join(folder, `${name}.xz`));
  return add(`python/${hash(content)}/${name}.bin`, content);
}

const translated: Record<string, { name: string; early: Record<string, object> }> = JSON.parse(
  readFileSync(join(coreFolder, "languages.json"), "utf8"),
);

/** The page's part is deflated, because the page has no xz. */
function addLanguage([code, { name }]: [string, { name: string }]): Language {
  const file = (part: string, content: Uint8Array) => ({
    url: add(`languages/${code}/${part}-${hash(content)}.bin`, content),
    integrity: integrityOf(content),
  });
  const page = gzipSync(readFileSync(join(coreFolder, `${code}.page.json`)), { level: 9 });
  const forPython = (part: string) => file(part, readFileSync(join(coreFolder, `${code}.${part}.json.xz`)));
  return { code, name, page: file("page", page), python: forPython("python"), later: forPython("later") };
}

const languages = Object.entries(translated).map(addLanguage);

const withWords = (entry: string, options: BuildOptions = {}) => {
  const words = Object.entries(translated).map(([code, { early }]) => [code, early[`web/${entry}`]]);
  return compile(entry, { WORDS: Object.fromEntries(words) }, options);
};

function addRuntime(): Runtime {
  const wheels = [runtimeFolder, coreFolder].flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith(".whl"))
      .map((name) => packed(folder, name)),
  );
  const interpreter = {
    wasm: packed(runtimeFolder, "pyodide.asm.wasm"),
    loader: packed(runtimeFolder, "pyodide.asm.mjs"),
    stdlib: packed(runtimeFolder, "python_stdlib.zip"),
  };
  const rehearsed = packed(coreFolder, "rehearsed.marshal");
  const plainLoader = asset("pyodide.js", readFileSync("node_modules/pyodide/pyodide.asm.mjs"));
  const { info } = JSON.parse(readFileSync("node_modules/pyodide/pyodide-lock.json", "utf8"));
  const sizesOf = (...paths: string[]) =>
    Object.fromEntries(paths.map((path) => [path, site.get(path)?.length ?? 0]));
  const sizes = sizesOf(...Object.values(interpreter), rehearsed, ...wheels);
  const later = packed(coreFolder, "later.zip");
  const epanet = {
    wasm: packed(runtimeFolder, "EpanetEngine.wasm"),
    engine: asset("epanet.js", compile("src/engine/worker/epanet.ts", {}, { format: "esm" })),
  };
  return {
    interpreter,
    plainLoader,
    rehearsed,
    wheels,
    later,
    laterModules: JSON.parse(readFileSync(join(coreFolder, "later.json"), "utf8")),
    epanet,
    sizes,
    languages: Object.fromEntries(
      languages.map((each) => [each.code, { first: each.python.url, later: each.later.url }]),
    ),
    laterSizes: sizesOf(
      later,
      epanet.wasm,
      ...languages.flatMap((each) => [each.python.url, each.later.url]),
    ),
    info,
  };
}

const runtime = addRuntime();
const worker = asset(
  "python.js",
  compile("src/engine/worker/python.ts", { RUNTIME: runtime }, { format: "esm", external: ["node:*", "ws"] }),
);
// Deflated, because a host may not compress, and this is most of the page's script.
const pageData = deflateRawSync(readFileSync(join(coreFolder, "page-data.json")), { level: 9 }).toString(
  "base64",
);
const styles = addStyles("src/styles/index.css");
const [script = "", ...parts] = addPage({
  PAGE_DATA: pageData,
  PYTHON_WORKER: worker,
  LANGUAGES: languages,
  ALL_STYLES: styles.all,
});
// Chromium fetches and draws the icon again whenever the address changes, which here is on every key.
const favicon = `data:image/png;base64,${readFileSync("favicon.png", "base64")}`;
const html = readFileSync("index.html", "utf8")
  .replace("{favicon}", favicon)
  .replace("{script}", script)
  .replace("{obstacles}", asset("obstacles.js", withWords("src/obstacles.ts", { target: "es2015" })))
  .replace("<!-- parts -->", parts.map((path) => `<link rel="modulepreload" href="${path}" />`).join(""))
  .replace("{style}", styles.first);
add("index.html", Buffer.from(html));
for (const name of readdirSync("public")) add(name, readFileSync(join("public", name)));

function addFolder(path: string, folder: string): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const [inSite, source] = [`${path}/${entry.name}`, join(folder, entry.name)];
    if (entry.isDirectory()) addFolder(inSite, source);
    else if (!entry.name.startsWith("sitemap")) add(inSite, readFileSync(source));
  }
}

addFolder("manual", manualFolder);

add("embed.js", withWords("src/embed/element.ts"));

// The integrity check fails an install whose files changed under it, as when a deploy overtakes it.
const precache = [...site]
  .filter(([url]) => url !== runtime.plainLoader && !url.startsWith("languages/"))
  .map(([url, content]) => ({
    url,
    revision: /^(assets|python)\//.test(url) ? null : hash(content),
    integrity: integrityOf(content),
  }));
add(
  "sw.js",
  compile("src/offline/worker/service-worker.ts", {
    PRECACHE: precache,
    LANGUAGES: languages,
    LOADER: [runtime.plainLoader, runtime.interpreter.loader],
  }),
);

rmSync(target, { recursive: true, force: true });
for (const [path, content] of site) {
  mkdirSync(dirname(join(target, path)), { recursive: true });
  writeFileSync(join(target, path), content);
}
