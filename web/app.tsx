import { type JSX, render } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { KEY_REFUSED } from "./api";
import { CallView } from "./call/view";
import { CallsView } from "./calls/view";
import { OverviewView } from "./overview/view";
import { Heading } from "./parts/heading";
import { KeyForm } from "./parts/key-form";
import { type Route, useRoute } from "./route";

function View({ path, query }: Route): JSX.Element {
  if (path === "/") return <CallsView query={query} />;
  if (path === "/overview") return <OverviewView query={query} />;
  const id = /^\/calls\/([\da-f]+)$/.exec(path)?.[1];
  return id ? <CallView key={id} id={id} /> : <Heading>There is no such page</Heading>;
}

function App(): JSX.Element {
  const route = useRoute();
  const [needsKey, setNeedsKey] = useState(false);
  useLayoutEffect(() => addEventListener(KEY_REFUSED, () => setNeedsKey(true)), []);
  const isOverview = route.path === "/overview";

  return (
    <>
      <header>
        <span class="brand">
          <img src="/api/review/icon.svg" alt="" width={26} height={26} /> Aftercall
        </span>
        <nav class="tabs" aria-label="Views">
          <a href="#/" aria-current={isOverview ? undefined : "page"}>
            Calls
          </a>
          <a href="#/overview" aria-current={isOverview ? "page" : undefined}>
            Overview
          </a>
        </nav>
      </header>
      <main>{needsKey ? <KeyForm onSaved={() => setNeedsKey(false)} /> : <View {...route} />}</main>
    </>
  );
}

render(<App />, document.body.appendChild(document.createElement("div")));
