import { loadPyodide, type PyodideAPI } from "pyodide";
import { addressOf, fetchBytes, fetchWheels, runtime } from "./downloads";

type Options = NonNullable<Parameters<typeof loadPyodide>[0]>;

export function loadInterpreter(options: Options = {}): Promise<PyodideAPI> {
  const loader = import(addressOf(runtime.loader));
  return loadPyodide({
    indexURL: new URL(".", addressOf(runtime.wasm)).href,
    stdLibURL: addressOf(runtime.stdlib),
    createPyodideModule: async (settings) => (await loader).default(settings),
    // With no packages listed and our own site as the base, nothing can be sought on another host.
    lockFileContents: JSON.stringify({ info: runtime.info, packages: {} }),
    packageBaseUrl: addressOf(""),
    ...options,
  });
}

const INSTALL = `
import os, sys
wheels = ["/wheels/" + name for name in os.listdir("/wheels")]
installer = next(wheel for wheel in wheels if "/micropip-" in wheel)
sys.path.append(installer)
import micropip
await micropip.install(["emfs:" + wheel for wheel in wheels if wheel != installer], deps=False)
`;

/** The normal start: micropip installs our wheel and pint. */
export async function startFromWheels(): Promise<PyodideAPI> {
  // buildsteps/sitecustomize.py reads this as Python starts.
  const rehearsed = fetchBytes(runtime.rehearsed);
  const [python, wheels] = await Promise.all([
    loadInterpreter({ fsInit: async (files) => files.writeFile("/rehearsed", await rehearsed) }),
    fetchWheels(),
  ]);
  python.FS.mkdir("/wheels");
  for (const { name, content } of wheels) python.FS.writeFile(`/wheels/${name}`, content);
  await python.runPythonAsync(INSTALL);
  return python;
}

// Python read its .pth files as it started, which was before the wheels brought theirs.
const IMPORT = `
import gc, site
site.addsitepackages(None)
from headloss.bridge import handle
gc.freeze()
gc.enable()
handle
`;

export const bridgeOf = (python: PyodideAPI): ((request: string) => string) => python.runPython(IMPORT);
