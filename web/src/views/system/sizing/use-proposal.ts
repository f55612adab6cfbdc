// Python's search for sizes, in short requests. To cancel is to stop asking.
import { useLayoutEffect, useState } from "preact/hooks";
import { ask } from "../../../engine/client";
import { adviceOn } from "../../../engine/release";
import type { Case, Proposal } from "../../../replies";
import { sameValue } from "../../../state/case";

interface Run {
  content: Case;
  links: number[];
  proposal: Proposal;
  isRunning: boolean;
}

const askForSizes = ({ content, links }: Run) =>
  ask<Proposal>({ op: "sizes", case: content, links }).catch(
    async (error): Promise<Proposal> => ({ problem: await adviceOn(error) }),
  );

/** A proposal is given only for this very case and these links. Any change ends the run. */
export function useProposal(content: Case, links: number[], startsAtOnce: boolean) {
  const fresh: Run = { content, links, proposal: {}, isRunning: true };
  const [latest, setRun] = useState(startsAtOnce ? fresh : undefined);
  const run = latest?.content === content && sameValue(latest.links, links) ? latest : undefined;

  useLayoutEffect(() => {
    if (!run) setRun(undefined);
    if (!run?.isRunning) return;
    let isWanted = true;
    askForSizes(run).then((proposal) => {
      if (isWanted) setRun({ ...run, proposal, isRunning: Boolean(proposal.headway) });
    });
    return () => {
      isWanted = false;
    };
  }, [run]);

  return {
    proposal: run?.proposal ?? {},
    isRunning: run?.isRunning ?? false,
    start: () => setRun({ ...fresh, proposal: { designs: run?.proposal.designs } }),
    cancel: () => setRun(run && { ...run, isRunning: false }),
  };
}
