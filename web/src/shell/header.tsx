import { useContext } from "preact/hooks";
import { engine } from "../engine/client";
import { AnswerContext, systemOf } from "../parts/fields/form";
import { Switch } from "../parts/switch";
import { _, pgettext } from "../state/language";
import { chooseUnits, view } from "../state/session";
import { VIEWS } from "../state/views";
import { Tabs } from "./navigation";

const SYSTEMS = [
  ["us", pgettext("system of units", "US")],
  ["si", "SI"],
] as const;

function Progress() {
  const state = engine.value;
  if (state.phase !== "loading") return null;
  const { left = 1, total = 1 } = state.download ?? {};
  return <progress aria-label={_("Loading Python")} value={0.05 + 0.85 * (1 - left / total)} />;
}

export function Header() {
  return (
    <header>
      <div class="bar">
        <h1>
          <img src="icon.svg" alt="" width={28} height={28} />
          headloss
        </h1>
        <Tabs />
        <a
          class="help"
          href={`manual/${VIEWS[view.value].help}`}
          target="_blank"
          hreflang="en"
          rel="noopener"
        >
          {pgettext("link to the manual, which is in English: say so", "Help")}
        </a>
        <Switch
          label={_("Units")}
          options={SYSTEMS}
          value={systemOf(useContext(AnswerContext))}
          onChange={chooseUnits}
        />
      </div>
      <Progress />
    </header>
  );
}
