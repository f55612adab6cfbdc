// What a first answer has no need of: the modules that buildsteps/page_modules.py lists as later, and EPANET.
// Python says when it wants one, by failing to import it. The worker then fetches it and asks again.
import type { PyodideAPI } from "pyodide";
import { BROKEN_OFF, NOT_STARTED } from "../protocol";
import type { Bytes } from "../unpacking";
import { addressOf, distrust, fetchLater, LONGEST_SILENCE_MS, runtime } from "./downloads";
import type { loadEpanet } from "./epanet";

// It is the last finder, so Python asks it only for what is nowhere else.
// Its errors are not Exceptions, so that no handler on the way takes them for a fault.
const FINDER = `
import os, sys
from importlib.machinery import PathFinder

class NeedsLaterCode(BaseException): pass
class NeedsEpanet(BaseException): pass

class LaterFinder:
    modules = ${JSON.stringify(runtime.laterModules)}

    def find_spec(self, name, path, target=None):
        if name == "page_epanet":
            raise NeedsEpanet
        if name not in self.modules:
            return None
        if not os.path.exists("/later.zip"):
            raise NeedsLaterCode
        parents = name.split(".")[:-1]
        return PathFinder.find_spec(name, [os.path.join("/later.zip", *parents)])

sys.meta_path.append(LaterFinder())
`;

export const watchImports = (python: PyodideAPI): void => python.runPython(FINDER);

let failures = 0;
let epanet: Awaited<ReturnType<typeof loadEpanet>> | undefined;

/** A browser remembers an import that failed, so the next try has another address. */
function importAfresh(path: string) {
  const stall = new Promise((_, reject) => setTimeout(reject, LONGEST_SILENCE_MS, new Error(BROKEN_OFF)));
  return Promise.race([import(addressOf(path) + (failures ? `?try=${failures}` : "")), stall]).catch(
    (error) => {
      failures++;
      throw error;
    },
  );
}

type Learn = () => Promise<void>;

let code: Promise<Bytes> | undefined;
let isCodeAdded = false;

export const hasLaterCode = () => isCodeAdded;

/** It is added only with its words, so that a failure to fetch those holds up no other request. */
async function addCode(python: PyodideAPI, learnItsWords: Learn): Promise<void> {
  code ??= fetchLater(runtime.later).catch((error) => {
    code = undefined;
    throw error;
  });
  const [archive] = await Promise.all([code, learnItsWords()]);
  python.FS.writeFile("/later.zip", archive);
  [code, isCodeAdded] = [undefined, true];
}

async function addEpanet(python: PyodideAPI): Promise<void> {
  const { wasm, engine } = runtime.epanet;
  const [binary, module] = await Promise.all([fetchLater(wasm), importAfresh(engine)]);
  epanet = await module.loadEpanet(binary).catch((error: unknown) => {
    console.error(error);
    distrust(wasm);
    throw new Error(NOT_STARTED);
  });
  python.registerJsModule("page_epanet", { open: epanet?.open });
}

/** So that the next request that needs EPANET gets a new one. */
export function dropCrashedEpanet(python: PyodideAPI): void {
  if (!epanet?.hasCrashed) return;
  epanet = undefined;
  python.unregisterJsModule("page_epanet");
  python.runPython('import sys; sys.modules.pop("page_epanet", None); None');
}

const REMEDIES = new Map([
  ["NeedsLaterCode", addCode],
  ["NeedsEpanet", addEpanet],
]);
const underWay = new Map<string, Promise<void>>();

/** Fetches what an error of Python's asks for, if it is one of those. Requests that want the same share a fetch. */
export function fetchMissing(python: PyodideAPI, errorType: string, learn: Learn): Promise<void> | undefined {
  const remedy = REMEDIES.get(errorType);
  if (remedy && !underWay.has(errorType)) {
    const fetching = remedy(python, learn).finally(() => underWay.delete(errorType));
    underWay.set(errorType, fetching);
  }
  return underWay.get(errorType);
}
