import { effect } from "@preact/signals";
import { type ComponentType, render } from "preact";
import { startEmbedded } from "./embed/start";
import { engine, hasAnswered, prepareSnapshot, startEngine, whenStarted } from "./engine/client";
import { isControlled, startOffline } from "./offline/offline";
import { startPrinting } from "./sheet/printing";
import { NeedsServer } from "./shell/needs-server";
import { isEmbedded } from "./state/embedding";
import { startSession, view } from "./state/session";
import { followTheme } from "./state/theme";
import type { View } from "./state/views";
import { AccuracyView } from "./views/accuracy";
import { HydrantView } from "./views/hydrant";
import { PipeView } from "./views/pipe";
import { PipelineView } from "./views/pipeline";
import { SizeView } from "./views/size";
import { TableView } from "./views/table";

const COMPONENTS: Record<View, ComponentType> = {
  pipe: PipeView,
  size: SizeView,
  pipeline: PipelineView,
  hydrant: HydrantView,
  accuracy: AccuracyView,
  table: TableView,
};

function App() {
  const Component = COMPONENTS[view.value];
  return <Component />;
}

/** Work for later visits waits until this one has its answer. */
function prepareLaterVisits() {
  let isDone = false;
  effect(() => {
    const state = engine.value;
    if (isDone || state.phase !== "ready" || !hasAnswered.value) return;
    isDone = true;
    document.documentElement.dataset.start = state.from;
    if (state.from === "wheels") prepareSnapshot();
    startOffline();
  });
}

function start(root: HTMLElement) {
  const draw = () => {
    root.replaceChildren();
    render(<App />, root);
  };
  if (isEmbedded) {
    startEmbedded(startEngine);
    startSession();
    draw();
    return;
  }
  startEngine();
  startSession();
  // The worker cannot begin its downloads while the page is busy drawing itself, so let it go first.
  whenStarted(draw);
  // A release that cannot start must still be able to update.
  if (isControlled()) startOffline();
  prepareLaterVisits();
}

const root = document.getElementById("app");
followTheme();
startPrinting();
if (root && location.protocol === "file:") {
  document.documentElement.dataset.engine = "failed";
  root.replaceChildren();
  render(<NeedsServer />, root);
} else if (root) start(root);
