import { signal } from "@preact/signals";
import { useTellingHost } from "../../engine/use-answer";
import { FieldInput } from "../../parts/fields/field";
import { Section } from "../../parts/fields/section";
import { FileJob } from "../../parts/files/job";
import { ListingCard } from "../../parts/files/listing";
import { ProgressBar } from "../../parts/files/progress";
import { SourceCard } from "../../parts/files/source";
import { useListing } from "../../parts/files/use-listing";
import { useKeptOpen } from "../../parts/kept-open";
import { Figures } from "../../parts/results/figures";
import { Summary } from "../../parts/results/summary";
import { Switch } from "../../parts/switch";
import type { NetworkReply } from "../../replies";
import { Page } from "../../shell/page";
import { textAt } from "../../state/case";
import { _, pgettext } from "../../state/language";
import { ofFile } from "../../state/printing";
import { current, opened, preferredUnits } from "../../state/session";
import { Exhibits } from "./exhibits";
import { FireFlow } from "./fire-flow";
import { MapCard } from "./map";

const KINDS = [
  ["junctions", _("Junctions")],
  ["pipes", _("Pipes")],
] as const;
const listedKind = signal("junctions");
const job = new FileJob<NetworkReply>("network", {
  // A mistake in an option names its field.
  refusal: ({ answer }) =>
    answer.status === "invalid" && !answer.errors.length ? answer.message : undefined,
  // With no file it is the example town, in the units of the day.
  example: () => textAt(current.value, "units") || preferredUnits.value,
});

export function NetworkView() {
  const { key, reply, stop, isCurrent } = job.useReply();
  const [isAudited, of] = [reply?.answer.status === "ok", listedKind.value];
  const listing = useListing(job, of, isAudited && key, isCurrent);
  const keptOpen = useKeptOpen("no demand");
  useTellingHost(isCurrent ? reply?.answer : undefined, key);
  const name = job.source.value?.name ?? _("An example town");
  ofFile.sheet = {
    kind: "network",
    name,
    answer: isCurrent ? reply?.answer : undefined,
    exhibits: <Exhibits listing={isCurrent ? listing : undefined} />,
  };
  const downloads = [
    ["inp", pgettext("in a file's name", "converted"), _("Converted .inp")],
    ["xlsx", pgettext("in a file's name", "audit"), ".xlsx"],
    [
      "csv",
      of === "pipes" ? pgettext("in a file's name", "pipes") : pgettext("in a file's name", "junctions"),
      "CSV",
    ],
  ] as const;
  const isEncodingInDoubt =
    textAt(current.value, "encoding") !== "" ||
    reply?.answer.warnings.some(({ code }) => code === "encoding");
  return (
    <Page answer={reply?.answer}>
      <div class="columns schedule network">
        <div class="inputs">
          <SourceCard
            job={job}
            name="network-file"
            opener={_("Open an EPANET .inp")}
            closer={_("Close the model")}
            earlier={_("Earlier models")}
            example={_("An example town")}
            aside={_("A model never leaves this device.")}
          />
          <form
            key={opened.value}
            class="card"
            aria-label={_("Options")}
            onSubmit={(event) => event.preventDefault()}
          >
            <Section title={_("C basis, time and pressure")} names={["basis", "time", "minimum_pressure"]} />
            <FireFlow />
            {isEncodingInDoubt && <FieldInput name="encoding" />}
          </form>
        </div>
        <div class="outputs" aria-busy={!isCurrent}>
          <Summary>
            <ProgressBar job={job} stop={stop} />
            {isAudited && (
              <details class="section" ref={keptOpen}>
                <summary>{_("Including junctions with no demand")}</summary>
                <Figures figures={reply?.answer.report?.verdict?.figures ?? []} />
              </details>
            )}
            {isAudited && (
              <div class="buttons downloads">
                {downloads.map(([extension, suffix, label]) => (
                  <button
                    key={extension}
                    type="button"
                    disabled={!isCurrent}
                    onClick={() => job.save(extension, suffix, of)}
                  >
                    {label}
                  </button>
                ))}
                <button type="button" disabled={!isCurrent} onClick={() => print()}>
                  {_("Print")}
                </button>
              </div>
            )}
          </Summary>
          {reply?.map && <MapCard job={job} map={reply.map} />}
        </div>
      </div>
      {isAudited && (
        <ListingCard job={job} listing={listing}>
          <Switch
            label={_("List")}
            options={KINDS}
            value={of}
            onChange={(next) => {
              listedKind.value = next;
              job.list({ sort: "", descending: false });
            }}
          />
        </ListingCard>
      )}
    </Page>
  );
}
