// What the page and the Python worker say to each other.

export type Interpreter<Part> = Record<"wasm" | "loader" | "stdlib", Part>;

/** Where Python's files are, relative to the site's root. */
export interface Runtime {
  interpreter: Interpreter<string>;
  /** For a host whose policy forbids importing the unpacked one. */
  plainLoader: string;
  /** What the build compiled ahead: see buildsteps/rehearsal.py. */
  rehearsed: string;
  wheels: string[];
  /** The Python for pipelines, systems, tables and networks. It and EPANET are fetched when first needed. */
  later: string;
  /** What is in it, from buildsteps/page_modules.py. */
  laterModules: string[];
  epanet: { wasm: string; engine: string };
  /** Python's words, by language: those of its first code, and those that only the later code says. */
  languages: Record<string, { first: string; later: string }>;
  sizes: Record<string, number>;
  laterSizes: Record<string, number>;
  info: unknown;
}

/** `fresh` ignores the snapshot, and `retry` also goes past the browser's cache. */
export type Start = "usual" | "fresh" | "retry";

export type ToWorker =
  | { type: "start"; how: Start; language: string }
  | { type: "resume" }
  | { type: "make-snapshot" }
  | { type: "ask"; id: number; request: string };

/** The page has words for these. Any other reason is a status or a program's own message. */
export const BROKEN_OFF = "broken-off";
export const NOT_OURS = "not-ours";
/** EPANET came, and could not be started. */
export const NOT_STARTED = "not-started";

/** In megabytes. With `trouble`, a download is waiting to be tried again. */
export type Progress = { type: "progress"; left: number; total: number; trouble?: string };

export type FromWorker =
  | Progress
  | { type: "started" }
  | { type: "restoring" }
  | { type: "ready"; from: "snapshot" | "wheels" }
  | { type: "snapshot-made" }
  | { type: "failed"; reason: string }
  | { type: "reply"; id: number; reply: string }
  | { type: "fault"; id: number; reason: string; isDownload?: boolean };
