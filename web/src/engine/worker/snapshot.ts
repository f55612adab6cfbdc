// A copy of Python's memory with headloss imported, which a later visit restores in place of starting.
// Pyodide calls this experimental, and an engineer signs the answers: any doubt means a normal start.
import { createStore, delMany, get, setMany } from "idb-keyval";
import type { PyodideAPI } from "pyodide";
import type { Interpreter } from "../protocol";
import type { Bytes } from "../unpacking";
import { bridgeOf, loadInterpreter } from "./boot";
import { addressOf, fetchBytes, fetchWheels, runtime } from "./downloads";

/** Pyodide's files are outside its memory, and Python may yet import from them. */
type State = Record<"memory" | "files" | "contents", Bytes>;
type Files = [path: string, size: number][];

/** `release` is this worker's address, which holds the hash of everything that it loads. */
type Stored<Parts> = Parts & { release: string; checksum: string };

// The interpreter is kept unpacked and apart, so that it compiles while the memory is read and checked.
const [STATE, INTERPRETER] = [addressOf(""), addressOf("interpreter")];
const LONGEST_WAIT_MS = 5000;
const DATABASE = "headloss-python";
const store = () => createStore(DATABASE, "snapshots");

async function checksumOf(parts: object): Promise<string> {
  const arrays = Object.values(parts).filter((part) => part instanceof Uint8Array) as Bytes[];
  const digests = await Promise.all(arrays.map((part) => crypto.subtle.digest("SHA-256", part)));
  return digests.map((digest) => new Uint32Array(digest).join()).join();
}

async function verify(stored: Stored<object> | undefined): Promise<void> {
  if (stored?.release !== self.location.href || stored.checksum !== (await checksumOf(stored)))
    throw new Error("the snapshot is damaged");
}

/** Blocked storage throws in some browsers and never answers in others. */
function orNothing<Found>(attempt: () => Promise<Found>): Promise<Found | undefined> {
  const patience = new Promise<undefined>((resolve) => setTimeout(resolve, LONGEST_WAIT_MS));
  return Promise.race([Promise.resolve().then(attempt), patience]).catch(() => undefined);
}

export const readSnapshot = () =>
  orNothing(async () => {
    // Opening would create the database, which a first visit has no time for.
    if (!(await indexedDB.databases()).some(({ name }) => name === DATABASE)) return undefined;
    const from = store();
    const reading = get<Stored<Interpreter<Bytes>>>(INTERPRETER, from);
    const state = get<Stored<State>>(STATE, from).catch(() => undefined);
    const interpreter = await reading;
    return interpreter?.release === self.location.href ? { interpreter, state } : undefined;
  });

const discard = () => delMany([STATE, INTERPRETER], store());

export const discardSnapshot = () => orNothing(() => discard().then(() => undefined));

export async function restore({
  interpreter,
  state,
}: NonNullable<Awaited<ReturnType<typeof readSnapshot>>>): Promise<PyodideAPI> {
  const { loader, stdlib } = interpreter;
  const wasm = WebAssembly.compile(interpreter.wasm);
  // Nothing is answered until both checks have passed.
  const [python, stored] = await Promise.all([
    loadInterpreter(
      { wasm, loader, stdlib },
      { _loadSnapshot: state.then((found) => found?.memory ?? new Uint8Array()) },
    ),
    state,
    verify(interpreter),
    state.then(verify),
  ]);
  let start = 0;
  for (const [path, size] of JSON.parse(new TextDecoder().decode(stored?.files)) as Files) {
    python.FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    python.FS.writeFile(path, stored?.contents.subarray(start, start + size) ?? "");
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
  await discard();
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
  const listing: string = python.runPython(UNPACK);
  bridgeOf(python)('{"op": "warm-up"}');
  const memory = python.makeMemorySnapshot() as Bytes;
  const files = (JSON.parse(listing) as Files).map(([path]) => python.FS.readFile(path) as Bytes);
  const contents = new Uint8Array(await new Blob(files).arrayBuffer());
  const sealed = async (parts: object) => ({
    ...parts,
    release: self.location.href,
    checksum: await checksumOf(parts),
  });
  await setMany(
    [
      [STATE, await sealed({ memory, files: new TextEncoder().encode(listing), contents })],
      [INTERPRETER, await sealed({ wasm, loader, stdlib })],
    ],
    store(),
  );
}
