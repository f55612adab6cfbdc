import { useReadiness } from "../../engine/readiness";
import { useReply } from "../../engine/use-reply";
import type { ListedPage } from "../../replies";
import type { FileJob } from "./job";

/** The rows of the solution that `key` names, if there is one. The page is ready once they are on screen. */
export function useListing(
  job: FileJob<unknown>,
  of: string,
  key: string | false | undefined,
  isCurrent: boolean,
) {
  const rows = useReply<Partial<ListedPage>>(
    key && isCurrent ? job.request("rows", { of, wish: job.listed.value, key }) : undefined,
  );
  useReadiness(isCurrent && (!key || rows.isCurrent));
  return rows.reply;
}
