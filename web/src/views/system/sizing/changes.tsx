// What a design changes. It is a list, as three columns of names do not fit a phone.
import type { Table } from "../../../replies";

export function Changes({ table: { title, columns, rows } }: { table: Table }) {
  const [, oldHeading, newHeading, costHeading] = columns;
  return (
    <div class="size-changes">
      <div class="item-head">
        <h3>{title}</h3>
        <span class="aside" aria-hidden="true">
          {costHeading}
        </span>
      </div>
      <ul>
        {rows.map(({ cells: [link, before, after, cost] }, index) => (
          <li key={index}>
            <span class="link">{link?.text}</span>
            <span class="sizes">
              <span class="before">
                <span class="unseen">{oldHeading} </span>
                {before?.text}
              </span>{" "}
              <span>
                <span aria-hidden="true">{"→\u00a0"}</span>
                <span class="unseen">{newHeading} </span>
                {after?.text}
              </span>
            </span>
            {cost && (
              <span class="amount">
                <span class="unseen">{costHeading} </span>
                {cost.text}
              </span>
            )}
          </li>
        ))}
      </ul>
    </div>
  );
}
