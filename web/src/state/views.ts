import { _, pgettext } from "./language";

/** Each view's name in a link, its short name, the kind of case that it edits, and its place in the manual. */
export const VIEWS = {
  pipe: { label: _("Pipe"), kind: "pipe", help: "using.html#pipe" },
  size: { label: pgettext("tab: to choose a pipe's size", "Size"), kind: "size", help: "using.html#size" },
  pipeline: { label: _("Pipeline"), kind: "pipeline", help: "using.html#pipeline" },
  system: { label: _("System"), kind: "system", help: "systems.html" },
  hydrant: { label: _("Hydrant"), kind: "hydrant", help: "using.html#hydrant" },
  accuracy: { label: _("Accuracy"), kind: "pipe", help: "using.html#accuracy" },
  fit: {
    label: pgettext("view: a curve fitted to measurements", "Fit"),
    kind: "fit",
    help: "using.html#fit",
  },
  table: { label: _("Table"), kind: "table", help: "tables.html" },
  network: { label: _("Network"), kind: "network", help: "networks.html" },
} as const;

export type View = keyof typeof VIEWS;

export const isView = (name: string): name is View => Object.hasOwn(VIEWS, name);

/** Some kinds of case, such as `convert`, have no view of their own. */
export const hasView = (kind: string) => isView(kind) && VIEWS[kind].kind === kind;
