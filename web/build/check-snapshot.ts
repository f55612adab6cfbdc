// Pyodide cannot restore a snapshot larger than its starting heap (its issue 6254).
// Usage: check-snapshot.ts STANDARD_LIBRARY WHEEL...
import { readFileSync } from "node:fs";
import { loadPyodide } from "pyodide";

const [stdLibURL, ...wheels] = process.argv.slice(2);
const python = await loadPyodide({ stdLibURL, _makeSnapshot: true });
const megabytes = () => (python as unknown as { _module: { HEAP8: Int8Array } })._module.HEAP8.length / 1e6;
const start = megabytes();
for (const wheel of wheels)
  python.unpackArchive(new Uint8Array(readFileSync(wheel)), "zip", { extractDir: "/wheels" });
python.runPython(`
import site
site.addsitedir("/wheels")
from headloss.bridge import warm_up
warm_up()
`);
if (megabytes() > start) {
  console.error(
    `The start-up snapshot no longer fits: Python's heap grew past its starting ${start.toFixed(1)} MB. ` +
      "Import the new code where it is first used, or warm less up in bridge.warm_up.",
  );
  process.exit(1);
}
