// The network audit's Python and its engine, which a first answer has no need of.
import type { PyodideAPI } from "pyodide";
import { addressOf, fetchLater, runtime } from "./downloads";
import type { loadEpanet } from "./epanet";

let epanet: Awaited<ReturnType<typeof loadEpanet>> | undefined;

export async function prepareNetworks(python: PyodideAPI): Promise<void> {
  if (epanet && !epanet.hasCrashed) return;
  const { code, wasm, engine } = runtime.networks;
  const [archive, binary, module] = await Promise.all([
    fetchLater(code),
    fetchLater(wasm),
    import(addressOf(engine)),
  ]);
  const isFirst = !epanet;
  epanet = await module.loadEpanet(binary);
  if (!isFirst) return;
  python.FS.writeFile("/networks.zip", archive);
  python.registerJsModule("page_epanet", { open: (model: string) => epanet?.open(model) });
  python.runPython("import headloss; headloss.__path__.append('/networks.zip/headloss')");
}
