// The worker that runs Python, so that the page never waits for it.
import type { PyodideAPI } from "pyodide";
import type { FromWorker, Start, ToWorker } from "../protocol";
import { bridgeOf, startFromWheels } from "./boot";
import { downloads, resume } from "./downloads";
import { dropCrashedEpanet, fetchMissing, hasLaterCode, watchImports } from "./later";
import { discardSnapshot, makeSnapshot, readSnapshot, restore } from "./snapshot";
import { fetchWords, type Handle, languageOf, learn, unlearnt } from "./words";

const send = (message: FromWorker) => self.postMessage(message);
const lastLine = (error: unknown) =>
  String(error instanceof Error ? error.message : error)
    .trim()
    .split("\n")
    .pop() ?? "";
const fail = (error: unknown) => send({ type: "failed", reason: lastLine(error) });

let python: PyodideAPI;
let handle: Handle;

function saveSnapshot() {
  downloads.report = ({ trouble }) => trouble && fail(trouble);
  return makeSnapshot();
}

async function start(how: Start, language: string) {
  Object.assign(downloads, { report: send, cache: how === "retry" ? "reload" : "default" });
  send({ type: "started" });
  unlearnt(language, false).forEach(fetchWords);
  const snapshot = await (how === "usual" ? readSnapshot() : discardSnapshot());
  if (snapshot) send({ type: "restoring" });
  python = await (snapshot ? restore(snapshot) : startFromWheels());
  handle = bridgeOf(python);
  watchImports(python);
  // For the benchmark and the developer console.
  Object.assign(self, { python });
  send({ type: "ready", from: snapshot ? "snapshot" : "wheels" });
}

/** Python's own exception leaves the interpreter sound. Any other does not. */
const isFromPython = (error: unknown): error is Error & { type: string } =>
  error instanceof Error && error.name === "PythonError";

function answer(id: number, request: string) {
  const language = languageOf(request);
  const words = unlearnt(language, hasLaterCode());
  if (words.length) return answerAfter(learn(words, handle), id, request);
  try {
    dropCrashedEpanet(python);
    send({ type: "reply", id, reply: handle(request) });
  } catch (error) {
    const learnLater = () => learn(unlearnt(language, true), handle);
    const fetching = isFromPython(error) && fetchMissing(python, error.type, learnLater);
    if (fetching) return answerAfter(fetching, id, request);
    console.error(error);
    if (isFromPython(error)) send({ type: "fault", id, reason: lastLine(error) });
    else fail(error);
  }
}

/**
 * Requests that wait for the same download are answered in the order that they came. Others are not held up.
 * A table's or a network's requests, whose order matters, are all in one language and so wait alike.
 */
function answerAfter(download: Promise<void>, id: number, request: string): void {
  download.then(
    () => answer(id, request),
    (error) => send({ type: "fault", id, reason: lastLine(error), isDownload: true }),
  );
}

self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if (data.type === "start") start(data.how, data.language).catch(fail);
  else if (data.type === "resume") resume();
  else if (data.type === "make-snapshot") saveSnapshot().then(() => send({ type: "snapshot-made" }), fail);
  else answer(data.id, data.request);
};
self.onunhandledrejection = (event) => {
  event.preventDefault();
  fail(event.reason);
};
