import { type JSX, render } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { KEY_REFUSED } from "./api";
import { CallView } from "./call/view";
import { CallsView } from "./calls/view";
import { Heading } from "./parts/heading";
import { KeyForm } from "./parts/key-form";
import { CategoriesView } from "./reports/categories";
import { CompareView } from "./reports/compare";
import { OverviewView } from "./reports/overview";
import { TopicView } from "./reports/topic";
import { linkTo, type Route, useRoute } from "./route";

const TABS = [
  { path: "/", title: "Calls", Shown: CallsView },
  { path: "/overview", title: "Overview", Shown: OverviewView },
  { path: "/compare", title: "Compare", Shown: CompareView },
  { path: "/categories", title: "Categories", Shown: CategoriesView },
];

const TOPIC = "/topics/";

function View(route: Route): JSX.Element {
  const { path } = route;
  const tab = TABS.find((each) => each.path === path);
  if (tab) return <tab.Shown {...route} />;
  if (path.startsWith(TOPIC)) return <TopicView key={path} route={route} encodedId={path.slice(TOPIC.length)} />;
  const id = /^\/calls\/([\da-f]+)$/.exec(path)?.[1];
  return id ? <CallView key={id} id={id} /> : <Heading>There is no such page</Heading>;
}

function App(): JSX.Element {
  const route = useRoute();
  const [needsKey, setNeedsKey] = useState(false);
  useLayoutEffect(() => addEventListener(KEY_REFUSED, () => setNeedsKey(true)), []);
  const current = route.path.startsWith(TOPIC) ? "/overview" : route.path.replace(/^\/calls\/.*/, "/");
  // The reports share their period.
  const { from, to, days } = route.query;

  return (
    <>
      <header>
        <span class="brand">
          <img src="/api/review/icon.svg" alt="" width={26} height={26} /> Aftercall
        </span>
        <nav class="tabs" aria-label="Views">
          {TABS.map(({ path, title }) => (
            <a
              href={linkTo(path, path === "/" ? {} : { from, to, days })}
              aria-current={path === current ? "page" : undefined}
            >
              {title}
            </a>
          ))}
        </nav>
      </header>
      <main>{needsKey ? <KeyForm onSaved={() => setNeedsKey(false)} /> : <View {...route} />}</main>
    </>
  );
}

render(<App />, document.body.appendChild(document.createElement("div")));
