// Runs buildsteps/rehearsal.py in Pyodide. Usage: rehearse.ts CORE_FOLDER WHEEL...
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadPyodide } from "pyodide";

const [core = "", ...wheels] = process.argv.slice(2);
const [{ case: opening, charts }] = JSON.parse(readFileSync(join(core, "page-data.json"), "utf8")).prepared;

const rehearsal = readFileSync(new URL("../../buildsteps/rehearsal.py", import.meta.url));
const python = await loadPyodide({
  env: { PYTHONHASHSEED: "0", PYTHONNODEBUGRANGES: "1" },
  fsInit: async (files, { sitePackages }) => files.writeFile(`${sitePackages}/sitecustomize.py`, rehearsal),
});
for (const wheel of wheels)
  python.unpackArchive(new Uint8Array(readFileSync(wheel)), "zip", { extractDir: "/wheels" });
python.pyimport("site").addsitedir("/wheels");
const request = JSON.stringify({ op: "answer", case: opening, charts });
writeFileSync(join(core, "rehearsed.marshal"), python.pyimport("sitecustomize").rehearse(request).toJs());
