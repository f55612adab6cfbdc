// The Embed button's dialog: the markup for the case on screen.
import { useState } from "preact/hooks";
import { Switch } from "../parts/switch";
import { _, pgettext } from "../state/language";
import { pairsOf, toFragment } from "../state/link";
import { current, view } from "../state/session";
import { copyText } from "../state/transfer";

const FORMS = [
  ["element", _("Calculator")],
  ["chart", _("Chart only")],
  ["iframe", _("No script")],
] as const;

// Line ends are escaped too: a blank line would end the block in Markdown.
const escaped = (text: string) => text.replace(/[&"<>\n\r]/g, (sign) => `&#${sign.charCodeAt(0)};`);
const addressOf = (path: string) => escaped(new URL(path, location.href).href);

function snippet(form: string): string {
  if (form === "iframe") {
    const address = addressOf(`./${toFragment(view.value, current.value)}&embed=1`);
    return `<iframe src="${address}" title="headloss" width="100%" height="800" loading="lazy"></iframe>`;
  }
  const options = [
    ...(view.value === "pipe" ? [] : [["view", view.value]]),
    ...(form === "chart" ? [["only", "chart"]] : []),
  ];
  const attributes = [...options, ...pairsOf(current.value)].map(
    ([name = "", value = ""]) => ` ${name.replaceAll("_", "-")}="${escaped(value)}"`,
  );
  return `<script src="${addressOf("embed.js")}"></script>\n<headloss-calculator${attributes.join("")}></headloss-calculator>`;
}

export function Snippet() {
  const [form, setForm] = useState("element");
  const text = snippet(form);
  return (
    <>
      <p>{_("Paste this into a web page or its Markdown for a live calculator with this case.")}</p>
      <Switch label={_("What to embed")} options={FORMS} value={form} onChange={setForm} />
      <div class="control">
        <textarea class="snippet" aria-label={_("HTML code")} readOnly rows={7} value={text} />
      </div>
      <div class="buttons">
        <button type="button" class="primary" onClick={() => copyText(text, _("Copied."))}>
          {_("Copy")}
        </button>
        <a class="help" href="manual/embedding.html" hreflang="en" target="_blank" rel="noopener">
          {pgettext("link to the manual, which is in English: say so", "More options")}
        </a>
      </div>
    </>
  );
}
