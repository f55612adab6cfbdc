// Runs buildsteps/bytecode.py in Pyodide. Usage: precompile.ts TARGET_FOLDER ARCHIVE...
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { loadPyodide } from "pyodide";

const [target = "", ...archives] = process.argv.slice(2);
const step = (name: string) => readFileSync(new URL(`../../buildsteps/${name}`, import.meta.url), "utf8");

const python = await loadPyodide({ env: { PYTHONHASHSEED: "0", PYTHONNODEBUGRANGES: "1" } });
// In the working folder, where bytecode.py can import it.
python.FS.mkdir("buildsteps");
python.FS.writeFile("buildsteps/page_modules.py", step("page_modules.py"));
python.runPython(step("bytecode.py"));
const repack = python.runPython("lambda source, *rest: repack(Path(source), Path('/tmp/packed'), *rest)");
for (const archive of archives) {
  const name = basename(archive);
  python.FS.writeFile(`/tmp/${name}`, readFileSync(archive));
  repack(`/tmp/${name}`, step("stdlib.txt"), step("sitecustomize.py"));
  writeFileSync(join(target, name), python.FS.readFile("/tmp/packed"));
  if (name.startsWith("headloss-"))
    writeFileSync(join(target, "later.zip"), python.FS.readFile("/tmp/later.zip"));
}
