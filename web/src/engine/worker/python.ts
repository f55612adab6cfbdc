// The worker that runs Python, so that the page never waits for it.
import type { PyodideAPI } from "pyodide";
import type { FromWorker, Start, ToWorker } from "../protocol";
import { bridgeOf, startFromWheels } from "./boot";
import { downloads, resume } from "./downloads";
import { needsLater, prepare } from "./later";
import { discardSnapshot, makeSnapshot, readSnapshot, restore } from "./snapshot";
import { fetchWords, learn, newLanguage } from "./words";

const send = (message: FromWorker) => self.postMessage(message);
const lastLine = (error: unknown) =>
  String(error instanceof Error ? error.message : error)
    .trim()
    .split("\n")
    .pop() ?? "";
const fail = (error: unknown) => send({ type: "failed", reason: lastLine(error) });

let python: PyodideAPI;
let waiting = Promise.resolve();
let handle: (request: string) => string;

function saveSnapshot() {
  downloads.report = ({ trouble }) => trouble && fail(trouble);
  return makeSnapshot();
}

async function start(how: Start, language: string) {
  Object.assign(downloads, { report: send, cache: how === "retry" ? "reload" : "default" });
  send({ type: "started" });
  fetchWords(language);
  const snapshot = await (how === "usual" ? readSnapshot() : discardSnapshot());
  if (snapshot) send({ type: "restoring" });
  python = await (snapshot ? restore(snapshot) : startFromWheels());
  handle = bridgeOf(python);
  // For the benchmark and the developer console.
  Object.assign(self, { python });
  send({ type: "ready", from: snapshot ? "snapshot" : "wheels" });
}

function answer(id: number, request: string) {
  try {
    send({ type: "reply", id, reply: handle(request) });
  } catch (error) {
    console.error(error);
    // Python's own exception leaves the interpreter sound. Any other does not.
    if (error instanceof Error && error.name === "PythonError")
      send({ type: "fault", id, reason: lastLine(error) });
    else fail(error);
  }
}

/** In the order that they came. */
function answerLater(id: number, request: string) {
  waiting = waiting
    .then(() => Promise.all([prepare(python, request), learn(request, handle)]))
    .then(
      () => answer(id, request),
      (error) => send({ type: "fault", id, reason: lastLine(error), isDownload: true }),
    );
}

self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if (data.type === "start") start(data.how, data.language).catch(fail);
  else if (data.type === "resume") resume();
  else if (data.type === "make-snapshot") saveSnapshot().then(() => send({ type: "snapshot-made" }), fail);
  else if (needsLater(data.request) || newLanguage(data.request)) answerLater(data.id, data.request);
  else answer(data.id, data.request);
};
self.onunhandledrejection = (event) => {
  event.preventDefault();
  fail(event.reason);
};
