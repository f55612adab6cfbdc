// The view on screen and the case in each view. Every change to a case goes through here, which applies rules.ts and
// adds a step to that case's history.
import { batch, computed, signal } from "@preact/signals";
import type { Case, System } from "../replies";
import { sameValue, textAt, withValue } from "./case";
import { data } from "./data";
import { takenBack } from "./differences";
import { embedding, isEmbedded, readEmbedding } from "./embedding";
import { onNavigation, recordStep, replaceStep, writtenAt } from "./history";
import { _ } from "./language";
import { fromFragment, LinkError, type Place, toFragment } from "./link";
import { locale } from "./locale";
import { distinct, followRows, type Note, type Noted, notesOfSameRows } from "./memo";
import { announce, problem } from "./messages";
import { forgetReplacedCoefficients } from "./methods";
import type { CaseRecord } from "./records";
import { followRules } from "./rules";
import { addStep, continuesRun, forgetSteps, stepsOf, travel } from "./steps";
import { isLong, writeAtPause, writeNow } from "./unhurried";
import { VIEWS, type View } from "./views";
import {
  keepDraft,
  keepInTab,
  lastCase,
  preferences,
  remember,
  rememberPreferences,
  rememberUnlessWorkIsUnsaved,
  type Work,
  workOn,
} from "./work";

export const view = signal<View>(preferences.view ?? "pipe");
const works = signal<Record<string, Work>>({});

/** The units for new cases. */
export const preferredUnits = signal<System>(preferences.units ?? locale.units);

/** Counts the cases opened, so that a form can start afresh with each. */
export const opened = signal(0);

export const isLinkRefused = signal(false);

/** A kind's work in this tab; failing that the last case on this device, or else the opening example. */
function workOf(kind: string): Work {
  const isOpening = (each: Case) =>
    each.kind === kind && each.units === preferredUnits.peek() && each.decimal === locale.decimal;
  return works.value[kind] ?? workOn(lastCase(kind) ?? data.openings.find(isOpening) ?? blankCase(kind));
}

export const work = computed(() => workOf(VIEWS[view.value].kind));
export const current = computed(() => work.value.case);

export const decimalMark = computed(() => textAt(current.value, "decimal") || ".");

export const blankCase = (kind: string): Case => ({
  kind,
  units: preferredUnits.peek(),
  decimal: locale.decimal,
});

function putOnScreen(next: Work, nextView: View): void {
  batch(() => {
    if (next.origin !== works.peek()[next.case.kind]?.origin) opened.value++;
    works.value = { ...works.value, [next.case.kind]: next };
    view.value = nextView;
    problem.value = undefined;
  });
}

/** Gives its address. */
function show(next: Work, nextView: View): string {
  writeNow();
  putOnScreen(next, nextView);
  return toFragment(nextView, next.case);
}

/** A change by the user. `field` makes one step of a run of keystrokes, and `places` are all that were set. */
export function edit(next: Case, field?: string, places = field ? [field] : []): void {
  const before = work.peek();
  editNoted({ case: next, memo: places.length ? before.memo : followRows(before, next) }, field, places);
}

/** The same, for a change to the memo too. */
export function editNoted(next: Noted, field?: string, places: string[] = []): void {
  const now = work.peek();
  const { kind } = now.case;
  // A slow reply must not be written into another view's case.
  if (next.case.kind !== kind) return;
  const isRunOn = continuesRun(kind, field);
  const before = (isRunOn && stepsOf(kind).past.at(-1)) || now;
  const isOwnControl = places.length === 1 && places[0] === field;
  const after = followRules(next, { before, isRunOn, places, field: isOwnControl ? field : undefined });
  const isChanged = !sameValue(after.case, now.case);
  batch(() => {
    if (isChanged) addStep(now, field);
    amend(isChanged ? after : { ...after, case: now.case }, (fragment) => recordStep(fragment, field), field);
  });
}

/** Changes the case as a part of the latest step. `field` is being typed in. */
export function amend(next: Noted, writeAddress = replaceStep, field?: string): void {
  const { origin, case: before } = work.peek();
  const after = { ...next, origin };
  const itsView = view.peek();
  putOnScreen(after, itsView);
  if (after.case === before) return;

  const writing = {
    address: () => writeAddress(toFragment(itsView, after.case)),
    draft: () => keepDraft(after, itsView),
  };
  if (field && isLong(after.case)) writeAtPause(writing);
  else {
    writeNow();
    writing.address();
    writing.draft();
  }
}

/** Writes rows from a table, and says so. `base` is the case as it was given to Python, perhaps less a blank row. */
export function bringRows(next: Case, text: string, base: Case): void {
  const before = work.peek();
  const given = { case: base, memo: followRows(before, base) };
  // They are the user's, even where an example had the same.
  const isRowOfExample = ({ about, place }: Note) => about === "example" && place.includes("[");
  const memo = followRows(given, next).filter((note) => !isRowOfExample(note));
  editNoted(forgetReplacedCoefficients(base, { case: next, memo }));
  if (current.peek() === before.case) announce(text);
  else offerUndo(text);
}

/** Announces the latest step. The message's Undo takes back that step alone, for as long as that can be done. */
export function offerUndo(text: string): void {
  const [itsView, after] = [view.peek(), work.peek()];
  const { kind } = after.case;
  const before = stepsOf(kind).past.at(-1);
  const isLatest = () => stepsOf(kind).past.at(-1) === before;

  function without(): Case | undefined {
    const now = workOf(kind);
    if (!before || !stepsOf(kind).past.includes(before) || now.origin !== after.origin) return undefined;
    return isLatest() ? before.case : takenBack(before.case, after.case, now.case);
  }
  function run(): void {
    const next = without();
    if (!next || !before) return;
    if (current.peek().kind !== kind) goTo(itsView);
    if (isLatest()) step("past");
    else
      editNoted({
        case: next,
        memo: distinct([...notesOfSameRows(before, next), ...followRows(work.peek(), next)]),
      });
  }
  announce(text, { label: _("Undo"), run, isOffered: () => without() !== undefined });
}

/** Undoes or redoes one step of the case on screen. */
export function step(to: "past" | "future"): void {
  const now = work.peek();
  batch(() => {
    const there = travel(now, to);
    if (!there) return;
    recordStep(show(there, view.peek()));
    if (there.origin === now.origin) keepDraft(there, view.peek());
    else remember(there.case, view.peek());
  });
}

/** Puts other work in the place of its kind's, as a step. */
function replace(next: Work, nextView: View): string {
  return batch(() => {
    const before = works.peek()[next.case.kind];
    if (before && !sameValue(before.case, next.case)) addStep(before);
    return show(next, nextView);
  });
}

/** `record` is where it is stored, if it is opened from there. */
export function openCase(next: Case, record?: CaseRecord): void {
  const fits = VIEWS[view.value].kind === next.kind;
  recordStep(replace(workOn(next, record), fits ? view.value : (next.kind as View)));
  remember(next, view.value);
}

/** When each kind's case last started afresh. Back must not bring an earlier file's options to the open one. */
const freshAt: Record<string, number> = {};

/** Sets a kind's case, whichever view is on screen, with nothing to undo. A file's options begin so. */
export function startAfresh(next: Case): void {
  batch(() => {
    forgetSteps(next.kind);
    freshAt[next.kind] = Date.now();
    if (next.kind !== current.peek().kind) {
      works.value = { ...works.value, [next.kind]: workOn(next) };
      return;
    }
    replaceStep(show(workOn(next), view.value));
    remember(next, view.value);
  });
}

export const hasEdits = () => stepsOf(current.peek().kind).past.length > 0;

export function goTo(next: View): void {
  recordStep(show(workOf(VIEWS[next].kind), next));
  rememberPreferences({ view: next });
}

export function chooseUnits(units: System): void {
  preferredUnits.value = units;
  rememberPreferences({ units });
  edit(withValue({ ...current.value, units }, ["show"], undefined));
}

/** Leaves out of this tab the cases that pass a test. */
export function closeCases(test: (content: Case) => boolean): void {
  works.value = Object.fromEntries(Object.entries(works.peek()).filter(([, each]) => !test(each.case)));
}

export const linkToCase = () =>
  new URL(location.pathname + toFragment(view.value, current.value), location.href).href;

/** Back and Forward lead to versions that this tab has had. Their draft keeps the latest, so they start another. */
function linkedWork(linked: Case, at: View): Work {
  const now = works.peek()[linked.kind];
  if (now && toFragment(at, now.case) === toFragment(at, linked)) return now;
  const { past, future } = stepsOf(linked.kind);
  const known = [...past, ...future].findLast((each) => sameValue(each.case, linked));
  const found = workOn(linked);
  return known ? { ...known, origin: { parent: known.origin.parent, ...found.origin } } : found;
}

/** With `prefersTab`, the link gives only its view, if this tab has a case for that. */
export function followLink(link: string, prefersTab = false): void {
  try {
    const place: Place = fromFragment(link) ?? { view: view.value };
    const { kind } = VIEWS[place.view];
    if (writtenAt() < (freshAt[kind] ?? 0) || (prefersTab && works.peek()[kind])) place.case = undefined;
    batch(() => {
      if (isEmbedded) {
        embedding.value = readEmbedding(link) ?? embedding.value;
        if (place.units === "us" || place.units === "si") preferredUnits.value = place.units;
        works.value = {};
        forgetSteps(kind);
      }
      isLinkRefused.value = false;
      opened.value++;
      const fragment = replace(place.case ? linkedWork(place.case, place.view) : workOf(kind), place.view);
      if (!place.case) replaceStep(fragment);
    });
    if (place.case) rememberUnlessWorkIsUnsaved(place.case, place.view);
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    isLinkRefused.value = true;
    problem.value = `${isEmbedded ? _("This calculator's link or attributes could not be read.") : _("This link could not be opened. The case on screen is not the one in the link.")} ${error.message}`;
    works.value = { ...works.peek(), [current.peek().kind]: work.peek() };
  }
}

export function startSession(): void {
  const { restored, areLatest } = keepInTab(() => works.peek());
  works.value = restored;
  followLink(location.hash, areLatest);
  onNavigation(() => followLink(location.hash));
}
