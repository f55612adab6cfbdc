// Python starts at once. The rest of the page is loaded when its words have come.
import { hasStarted, startEngine } from "./engine/client";
import { settleLanguage } from "./state/choosing-language";
import { isEmbedded } from "./state/embedding";
import { followTheme } from "./state/theme";

const root = document.getElementById("app");
followTheme();
if (root) {
  const hasWords = settleLanguage();
  if (!isEmbedded) startEngine();
  const worker = hasStarted();
  hasWords.then(() => import("./app")).then(({ start }) => start(root, worker));
}
