import { FileJob } from "../../parts/files/job";
import type { Content } from "../../parts/files/open-file";
import type { Solved } from "../../replies";
import { _ } from "../../state/language";

const LONGEST_EDITED = 100_000;

export const job = new FileJob<Solved>("table");

export const ofText = (text: string, name?: string): Content => ({
  name: name ?? _("Pasted table"),
  isPasted: !name,
  // The mark says that this is Unicode, so that a download is too.
  blob: new Blob(["\ufeff", text]),
  text: text.length > LONGEST_EDITED ? undefined : text,
});

export const readColumnAs = (label: string, field: string, unit = "") =>
  job.choose({ columns: { ...job.choices.value.columns, [label]: [field, unit] } });
