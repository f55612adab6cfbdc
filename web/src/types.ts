// The shapes that headloss.bridge and headloss.schema send.

import type { Drawn } from "./charts/types";

export type Value = string | number | boolean | null | Value[] | { [name: string]: Value };
export type Case = { kind: string; [name: string]: Value };
export type System = "us" | "si";

interface Labelled {
  name: string;
  label: string;
  help: string;
}
export interface QuantityField extends Labelled {
  type: "quantity";
  units: Record<System, string[]>;
  mayBeUnknown: boolean;
  /** The field's default in each unit, if it has one. */
  defaults: Record<string, string>;
}
export interface ChoiceField extends Labelled {
  type: "choice";
  options: [value: string, label: string][];
  default: string | null;
}
export interface TextField extends Labelled {
  type: "text";
  longest: number;
}
export interface GroupField extends Labelled {
  type: "group";
  fields: Fields;
  isPositional: boolean;
}
export interface ListField extends Labelled {
  type: "list";
  item: Field;
  most: number;
}
export type Field =
  QuantityField | ChoiceField | TextField | GroupField | ListField | (Labelled & { type: "flag" });
export type Fields = Record<string, Field>;

export interface Figure {
  key: string;
  label: string;
  si: number;
  number: string;
  unit: string;
  exact: string;
}
export interface Verdict {
  tone: "agrees" | "unsafe" | "conservative";
  brief: string;
  sentence: string;
  details: string[];
  trust: string;
  basis: string;
  figures: Figure[];
}
export interface Remedy {
  label: string;
  clear: string[];
  fill: Record<string, string>;
}
export interface Report {
  method: string;
  headline: Figure[];
  figures: Figure[];
  finding: string;
  verdict: Verdict | null;
  notes: Record<string, string>;
  computed: Record<string, string>;
  remedies: Remedy[];
}
export interface Step {
  title: string;
  equation: string;
  numbers: string;
  result: string;
  note: string;
}

export type ChartOptions = Record<string, Record<string, string>>;

export interface Answer {
  status: string;
  message: string;
  errors: { field: string; reason: string }[];
  units?: System;
  fields: Record<string, { unit?: string; echo?: string; converted?: string; taken?: string }>;
  report?: Report;
  warnings: { code: string; message: string }[];
  working: Step[];
  charts: Record<string, Drawn | null>;
  result?: unknown;
}

export interface PageData {
  version: string;
  format: number;
  largestCase: number;
  kinds: Record<string, Fields>;
  /** The options that apply to every row of a table. */
  tableFields: Fields;
  /** The field that describes the wall, by method. */
  walls: Record<string, string>;
  series: { id: string; name: string; family: string; sizes: [value: string, label: string][] }[];
  outletEdges: [coefficient: string, name: string][];
  assumptions: Record<string, string[]>;
  examples: Case[];
  openings: Case[];
  prepared: { case: Case; charts: ChartOptions; answer: Answer }[];
}
