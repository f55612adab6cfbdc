// The sheet exists only while the browser prints, however printing was started.
import { render } from "preact";
import { answerOnScreen } from "../engine/use-answer";
import { data } from "../state/data";
import { alone } from "../state/printing";
import { current } from "../state/session";
import { Exhibit, Imprint, Sheet } from "./sheet";

const root = Object.assign(document.createElement("article"), { className: "sheet" });

function show(): void {
  const content = current.peek();
  if (!data.assumptions[content.kind]) return;
  document.body.append(root);
  render(
    alone ? (
      <>
        <Exhibit drawn={alone} />
        <Imprint />
      </>
    ) : (
      <Sheet content={content} answer={answerOnScreen(content)} />
    ),
    root,
  );
}

function hide(): void {
  render(null, root);
  root.remove();
}

export function startPrinting(): void {
  addEventListener("beforeprint", show);
  addEventListener("afterprint", hide);
  matchMedia("print").addEventListener("change", ({ matches }) => (matches ? show() : hide()));
}
