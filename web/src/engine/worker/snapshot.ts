// A copy of Python's memory with headloss imported, which a later visit restores in place of starting.
// Pyodide calls this experimental, and an engineer signs the answers: any doubt means a normal start.
// A second worker stores it after a first visit, with the unpacked interpreter: about 35 MB in IndexedDB.
// It is tied to the release, and has SHA-256 checksums.
import { createStore, del, get, set } from "idb-keyval";
import type { PyodideAPI } from "pyodide";
import type { Bytes } from "../unpacking";
import { bridgeOf, loadInterpreter } from "./boot";
import { addressOf, fetchBytes, fetchWheels, runtime } from "./downloads";

interface Layout {
  size: number;
  /** Where each page of `memory` goes. Two fifths of the heap are zeros, which are not stored. */
  pages: number[];
  /** Pyodide's files are outside its memory, and Python may yet import from them. */
  files: [path: string, size: number][];
}

interface Snapshot {
  /** This worker's address, which holds the hash of everything that it loads. */
  release: string;
  /** Blobs, so that each is read apart and the interpreter compiles meanwhile. It is kept unpacked. */
  parts: Record<
    "wasm" | "loader" | "stdlib" | "memory" | "contents" | "layout",
    { content: Blob | ArrayBuffer; checksum: string }
  >;
}

const SITE = addressOf("");
const PAGE = 65536;
const LONGEST_WAIT_MS = 5000;
const DATABASE = "headloss-python";
const store = () => createStore(DATABASE, "snapshots");

const checksumOf = async (bytes: BufferSource) =>
  new Uint32Array(await crypto.subtle.digest("SHA-256", bytes)).join();

/** Blocked storage throws in some browsers and never answers in others. */
function orNothing<Found>(attempt: () => Promise<Found>): Promise<Found | undefined> {
  const patience = new Promise<undefined>((resolve) => setTimeout(resolve, LONGEST_WAIT_MS));
  return Promise.race([Promise.resolve().then(attempt), patience]).catch(() => undefined);
}

export const readSnapshot = () =>
  orNothing(async () => {
    // Opening would create the database, which a first visit has no time for.
    if ((await indexedDB.databases?.())?.every(({ name }) => name !== DATABASE)) return undefined;
    const snapshot = await get<Snapshot>(SITE, store());
    return snapshot?.release === self.location.href ? snapshot : undefined;
  });

export const discardSnapshot = () => orNothing(() => del(SITE, store()).then(() => undefined));

export async function restore({ parts }: Snapshot): Promise<PyodideAPI> {
  async function read(name: keyof typeof parts): Promise<Bytes> {
    const { content, checksum } = parts[name];
    const bytes = new Uint8Array(content instanceof Blob ? await content.arrayBuffer() : content);
    if (checksum !== (await checksumOf(bytes))) throw new Error("the snapshot is damaged");
    return bytes;
  }
  const interpreter = {
    loader: read("loader"),
    wasm: read("wasm").then(WebAssembly.compile),
    stdlib: read("stdlib"),
  };
  const layout = read("layout").then((bytes): Layout => JSON.parse(new TextDecoder().decode(bytes)));
  const memory = Promise.all([layout, read("memory")]).then(([{ size, pages }, stored]) => {
    const whole = new Uint8Array(size);
    for (const [index, at] of pages.entries())
      whole.set(stored.subarray(index * PAGE, (index + 1) * PAGE), at);
    return whole;
  });
  const [python, contents] = await Promise.all([
    loadInterpreter(interpreter, { _loadSnapshot: memory }),
    read("contents"),
  ]);
  let start = 0;
  for (const [path, size] of (await layout).files) {
    python.FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    python.FS.writeFile(path, contents.subarray(start, start + size));
    start += size;
  }
  return python;
}

// An interpreter that has run micropip holds JavaScript objects, which a snapshot cannot. So unpack.
const UNPACK = `
import json, pathlib, site, zipfile
packages = pathlib.Path(site.getsitepackages()[0])
for wheel in pathlib.Path("/wheels").iterdir():
    if not wheel.name.startswith("micropip-"):
        zipfile.ZipFile(wheel).extractall(packages)
json.dumps([[str(file), file.stat().st_size] for file in packages.rglob("*") if file.is_file()])
`;

export async function makeSnapshot(): Promise<void> {
  // Find out that storage is blocked before doing the work.
  await del(SITE, store());
  const paths = runtime.interpreter;
  const [wasm, loader, stdlib, wheels] = await Promise.all([
    fetchBytes(paths.wasm),
    fetchBytes(paths.loader),
    fetchBytes(paths.stdlib),
    fetchWheels(),
  ]);
  const python = await loadInterpreter(
    { wasm: WebAssembly.compile(wasm), loader, stdlib },
    { _makeSnapshot: true },
  );
  python.FS.mkdir("/wheels");
  for (const { name, content } of wheels) python.FS.writeFile(`/wheels/${name}`, content);
  const files: Layout["files"] = JSON.parse(python.runPython(UNPACK));
  bridgeOf(python)('{"op": "warm-up"}');
  const memory = python.makeMemorySnapshot() as Bytes;
  const pageAt = (at: number) => memory.subarray(at, at + PAGE);
  const pages = Array.from({ length: Math.ceil(memory.length / PAGE) }, (_, index) => index * PAGE).filter(
    (at) => pageAt(at).some(Boolean),
  );
  const blobs = {
    wasm: new Blob([wasm]),
    loader: new Blob([loader]),
    stdlib: new Blob([stdlib]),
    memory: new Blob(pages.map(pageAt)),
    contents: new Blob(files.map(([path]) => python.FS.readFile(path) as Bytes)),
    layout: new Blob([JSON.stringify({ size: memory.length, pages, files } satisfies Layout)]),
  };
  // WebKit stores no blobs in a private window.
  await write(blobs, true).catch(() => write(blobs, false));
}

async function write(blobs: Record<keyof Snapshot["parts"], Blob>, asBlobs: boolean): Promise<void> {
  const parts = Object.entries(blobs).map(async ([name, blob]) => {
    const bytes = await blob.arrayBuffer();
    return [name, { content: asBlobs ? blob : bytes, checksum: await checksumOf(bytes) }];
  });
  await set(
    SITE,
    { release: self.location.href, parts: Object.fromEntries(await Promise.all(parts)) },
    store(),
  );
}
