import { useContext } from "preact/hooks";
import { laterTrouble, retry } from "../../engine/client";
import { fileNameOf } from "../../engine/files";
import { useReply } from "../../engine/use-reply";
import type { Exported } from "../../replies";
import { _ } from "../../state/language";
import { current } from "../../state/session";
import { download } from "../../state/transfer";
import { DialogButton } from "../dialog";
import { FetchTrouble } from "../fetch-trouble";
import { AnswerContext } from "../fields/form";

export const ExportButton = () => (
  <DialogButton label={_("Export to EPANET")} title={_("Export to EPANET")}>
    {() => <Export />}
  </DialogButton>
);

function Export() {
  const shown = useContext(AnswerContext)?.report?.shown;
  const { reply, fault } = useReply<Exported>({
    op: "export",
    case: current.value,
    shown: shown?.scenario ? shown : undefined,
  });
  const text = reply?.text;
  if (fault && fault === laterTrouble.value)
    return (
      <FetchTrouble title={_("Part of the calculator could not be fetched.")} reason={fault} retry={retry} />
    );
  if (!text) return <p>{fault ?? reply?.problem ?? _("Waiting for Python…")}</p>;
  return (
    <>
      <p>{_("The solved case as an EPANET input file.")}</p>
      {reply.notes?.map((note) => (
        <p key={note} class="callout">
          {note}
        </p>
      ))}
      <button
        type="button"
        class="primary"
        onClick={() => download(`${fileNameOf(current.value)}.inp`, text, "application/octet-stream")}
      >
        {_("Download the .inp")}
      </button>
    </>
  );
}
