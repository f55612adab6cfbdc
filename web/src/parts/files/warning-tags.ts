import { pgettext } from "../../state/language";

const TAGS: Record<string, string> = {
  "age-ignored": pgettext("tag for a warning", "age ignored"),
  "check-reading": pgettext("tag for a warning", "check input"),
  "crane-differs": pgettext("tag for a warning", "Crane K differs"),
  "high-velocity": pgettext("tag for a warning", "high velocity"),
  laminar: pgettext("tag for a warning", "laminar"),
  "low-velocity": pgettext("tag for a warning", "low velocity"),
  "nearest-size": pgettext("tag for a warning", "nearest size"),
  "negative-pressure": pgettext("tag for a warning", "negative pressure"),
  "not-water": pgettext("tag for a warning", "not water"),
  "read-as-thousands": pgettext("tag for a warning", "read as thousands"),
  "round-assumed": pgettext("tag for a warning", "round pipe assumed"),
  "small-pipe": pgettext("tag for a warning", "small pipe"),
  "smoother-than-smooth": pgettext("tag for a warning", "implausibly smooth"),
  "stated-differs": pgettext("tag for a warning", "stated value differs"),
  temperature: pgettext("tag for a warning", "temperature"),
  transitional: pgettext("tag for a warning", "transitional"),
  "unused-input": pgettext("tag for a warning", "unused input"),
  "unusual-c": pgettext("tag for a warning", "unusual C"),
  "very-rough": pgettext("tag for a warning", "very rough"),
  "wall-assumed": pgettext("tag for a warning", "C or roughness assumed"),
};

/** A row's warning in a word or two. */
export const warningTag = (code: string) => TAGS[code] ?? code.replaceAll("-", " ");
