// The picker for a file, and the file that is open.
import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { arriving, isDraggedOver, openAnyFile } from "../../engine/any-file";
import { isEmbedded } from "../../state/embedding";
import { _ } from "../../state/language";
import { Icon } from "../icon";
import { EarlierFiles } from "./earlier";
import type { FileJob } from "./job";
import { TrialProgress } from "./progress";

interface Props {
  job: FileJob<unknown>;
  /** The picker's name, its button, and the button that closes the file. */
  name: string;
  opener: string;
  closer: string;
  /** The button, and the title, of the list of what else this device holds. */
  earlier: string;
  /** The title while no file is open. */
  example?: string;
  aside?: string;
  buttons?: ComponentChildren;
  children?: ComponentChildren;
}

export function SourceCard({ job, name, opener, closer, earlier, example, aside, buttons, children }: Props) {
  const picker = useRef<HTMLInputElement>(null);
  useEffect(() => {
    const { view, file } = arriving.value ?? {};
    if (!file || view !== job.op) return;
    arriving.value = undefined;
    job.open({ name: file.name, blob: file });
  }, [arriving.value]);
  const file = job.source.value;
  return (
    <section class={`card source${isDraggedOver.value ? " dragged-over" : ""}`} aria-label={_("File")}>
      <div class="buttons">
        <button type="button" class={file ? undefined : "primary"} onClick={() => picker.current?.click()}>
          {opener}
        </button>
        {buttons}
        <EarlierFiles job={job} title={earlier} />
        <input
          ref={picker}
          type="file"
          name={name}
          hidden
          onChange={({ currentTarget }) => {
            const [chosen] = currentTarget.files ?? [];
            if (chosen) openAnyFile(chosen);
            currentTarget.value = "";
          }}
        />
      </div>
      {(file || example) && (
        <div class="opened">
          <div>
            <h2>{file?.name ?? example}</h2>
            <p class="aside">{aside}</p>
            {file && !job.isKept.value && !isEmbedded && (
              <p class="aside">
                {_(
                  "This browser cannot store the file. If you reload the page, you will need to open it again.",
                )}
              </p>
            )}
          </div>
          {file && (
            <button type="button" class="quiet" aria-label={closer} onClick={() => job.close()}>
              <Icon name="close" />
            </button>
          )}
        </div>
      )}
      <TrialProgress job={job} />
      {children}
    </section>
  );
}
