// The Python for tables and networks, and EPANET. A first answer has no need of them.
import type { PyodideAPI } from "pyodide";
import { addressOf, fetchLater, runtime } from "./downloads";
import type { loadEpanet } from "./epanet";

let hasCode = false;
let epanet: Awaited<ReturnType<typeof loadEpanet>> | undefined;

export const needsLater = (request: string) => /^\{"op":"(table|readings|network)"/.test(request);

async function addCode(python: PyodideAPI): Promise<void> {
  python.FS.writeFile("/later.zip", await fetchLater(runtime.later));
  python.registerJsModule("page_epanet", { open: (model: string) => epanet?.open(model) });
  python.runPython("import headloss; headloss.__path__.append('/later.zip/headloss')");
  hasCode = true;
}

export async function prepare(python: PyodideAPI, request: string): Promise<void> {
  if (!hasCode) await addCode(python);
  if (!request.startsWith('{"op":"network"') || (epanet && !epanet.hasCrashed)) return;
  const { wasm, engine } = runtime.epanet;
  const [binary, module] = await Promise.all([fetchLater(wasm), import(addressOf(engine))]);
  epanet = await module.loadEpanet(binary);
}
