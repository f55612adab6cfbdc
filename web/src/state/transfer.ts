// Getting things out of the page.

import { _ } from "./language";
import { announce, problem } from "./messages";

/** A spreadsheet must not take text for a formula. */
export const asPlainCell = (text: string) => text.replace(/^[=+\-@\t\r]/, "'$&");

export function download(name: string, content: BlobPart, type: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function downloadBase64(name: string, content: string): void {
  const text = atob(content);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  download(name, bytes, "application/octet-stream");
}

export async function copyText(text: string, done: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    announce(done);
  } catch {
    // There is no clipboard over plain HTTP, nor in some frames.
    if (copyBySelection(text)) announce(done);
    else
      problem.value = _("The browser would not copy this. Select it and copy it yourself: {text}", { text });
  }
}

function copyBySelection(text: string): boolean {
  const box = Object.assign(document.createElement("textarea"), { value: text, className: "unseen" });
  (document.querySelector("dialog[open]") ?? document.body).append(box);
  box.select();
  const isCopied = document.execCommand("copy");
  box.remove();
  return isCopied;
}
