import type { ComponentChildren, JSX } from "preact";
import { linkTo, type Route } from "../route";

export interface Column<Row> {
  /** Its name in the address. */
  key: string;
  title: string;
  cell: (row: Row) => ComponentChildren;
  /** Without it, the column cannot be sorted by. A row with no rank comes last either way. */
  rank?: (row: Row) => number | string | null | undefined;
}

interface Props<Row> {
  label: string;
  route: Route;
  /** The first names the row. */
  columns: Column<Row>[];
  rows: Row[];
  /** A column's key, after `-` for the highest first. */
  usualSort: string;
}

const byText = new Intl.Collator(undefined, { numeric: true }).compare;

function sorted<Row>(rows: Row[], rank: Column<Row>["rank"], sign: number): Row[] {
  return [...rows].sort((one, other) => {
    const [a, b] = [rank?.(one) ?? undefined, rank?.(other) ?? undefined];
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
    return sign * (typeof a === "number" && typeof b === "number" ? a - b : byText(String(a), String(b)));
  });
}

/** Its order is in the address, as `sort`. */
export function SortableTable<Row>({
  label,
  route: { path, query },
  columns,
  rows,
  usualSort,
}: Props<Row>): JSX.Element {
  const sort = query.sort ?? usualSort;
  const [sortedBy, isDown] = [sort.replace(/^-/, ""), sort.startsWith("-")];

  function heading({ key, title, rank }: Column<Row>, index: number): JSX.Element {
    const isSorted = key === sortedBy;
    const goesDown = isSorted ? !isDown : index > 0;
    return (
      <th scope="col" aria-sort={isSorted ? (isDown ? "descending" : "ascending") : undefined}>
        {rank ? <a href={linkTo(path, { ...query, sort: goesDown ? `-${key}` : key })}>{title}</a> : title}
      </th>
    );
  }

  return (
    <div class="scrolls" role="region" aria-label={label} tabIndex={0}>
      <table class={columns.length > 7 ? "figures crowded" : "figures"}>
        <thead>
          <tr>{columns.map(heading)}</tr>
        </thead>
        <tbody>
          {sorted(rows, columns.find(({ key }) => key === sortedBy)?.rank, isDown ? -1 : 1).map((row) => (
            <tr key={rows.indexOf(row)}>
              {columns.map(({ cell }, index) =>
                index === 0 ? <th scope="row">{cell(row)}</th> : <td>{cell(row)}</td>,
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
