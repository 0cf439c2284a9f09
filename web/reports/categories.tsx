import type { JSX } from "preact";
import type { Report } from "../../shared/review/report";
import type { Route } from "../route";
import { Trend } from "./charts";
import { categoryShare, countIn, pointsBetween, previousCategoryShare, Rate, rateOf } from "./figures";
import { callsOf, Compared, Frame, type Subject, useReport, viewOf } from "./frame";
import { type Column, SortableTable } from "./table";

function columnsFor(subject: Subject, { total, rows }: Report): Column<string>[] {
  const [now, before] = [categoryShare.bind(null, total), previousCategoryShare.bind(null, total)];
  const count = (key: string, title: string, rank: (name: string) => number): Column<string> => ({
    key,
    title,
    rank,
    cell: (name) => <a href={callsOf(subject, { [key]: name })}>{rank(name).toLocaleString()}</a>,
  });
  return [
    {
      key: "name",
      title: "Category",
      rank: (name) => name,
      cell: (name) => <a href={callsOf(subject, { category: name })}>{name}</a>,
    },
    {
      key: "trend",
      title: "Trend",
      cell(name) {
        const row = rows.find(({ value }) => value === name);
        return row && <Trend subject={subject} figures={row} />;
      },
    },
    {
      key: "rate",
      title: "Rate",
      rank: (name) => rateOf(now(name)),
      cell: (name) => <Rate share={now(name)} href={callsOf(subject, { category: name })} />,
    },
    {
      key: "change",
      title: "Change",
      rank: (name) => (rateOf(now(name)) ?? 0) - (rateOf(before(name)) ?? 0),
      cell: (name) => pointsBetween(now(name), before(name)) ?? "–",
    },
    count("withoutCategory", "Not in it", (name) => now(name)[1] - now(name)[0]),
    count("unjudged", "Not judged", (name) => countIn(total.unjudgedCategories, name)),
    {
      key: "who",
      title: "Who",
      cell: (name) => <a href={viewOf(subject, "/compare", { sort: `-category.${name}` })}>Compare</a>,
    },
  ];
}

function Categories({ route, subject }: { route: Route; subject: Subject }): JSX.Element {
  return (
    <Compared subject={subject} report={useReport(subject, { by: "category", daily: "true" })}>
      {(report) => {
        const names = Object.keys(report.total.categories);
        return names.length === 0 ? (
          <p class="placeholder">
            No call of this period is in a category. Categories are your own rules, such as a line that agents must say:
            set them in the option “categories”.
          </p>
        ) : (
          <section class="panel">
            <SortableTable
              label="Categories"
              route={route}
              columns={columnsFor(subject, report)}
              rows={names}
              usualSort="-rate"
            />
            <p class="quiet">
              A rate is of the calls that could be judged. One that lacks the roles or times that a rule needs is not
              judged.
            </p>
          </section>
        );
      }}
    </Compared>
  );
}

export const CategoriesView = (route: Route): JSX.Element => (
  <Frame route={route} title="Categories">
    {(subject) => <Categories route={route} subject={subject} />}
  </Frame>
);
