// What the page and the Python worker say to each other.

/** Where Python's files are, relative to the site's root. */
export interface Runtime {
  wasm: string;
  loader: string;
  stdlib: string;
  /** What the build compiled ahead: see buildsteps/rehearsal.py. */
  rehearsed: string;
  wheels: string[];
  /** Fetched when the Network view first asks. */
  networks: { code: string; wasm: string; engine: string };
  sizes: Record<string, number>;
  info: unknown;
}

/** `fresh` ignores the snapshot, and `retry` also goes past the browser's cache. */
export type Start = "usual" | "fresh" | "retry";

export type ToWorker =
  { type: "start"; how: Start } | { type: "make-snapshot" } | { type: "ask"; id: number; request: string };

export type FromWorker =
  | { type: "progress"; share: number }
  | { type: "restoring" }
  | { type: "ready"; from: "snapshot" | "wheels" }
  | { type: "snapshot-made" }
  | { type: "failed"; reason: string }
  | { type: "reply"; id: number; reply: string }
  | { type: "fault"; id: number; reason: string };
