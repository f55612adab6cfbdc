// What <headloss-calculator> and the page in its frame say to each other.

export type ToFrame = { type: "show"; fragment: string; theme: string };

export type ToHost =
  { type: "hello" } | { type: "height"; height: number } | { type: "result"; detail: unknown };
