import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { Card } from "../../shared/review/card";
import type { TopicList, TopicView as Topic } from "../../shared/review/topics/edit";
import { messageOf, request } from "../api";
import { capitalised, titleOf } from "../format";
import { Action } from "../parts/action";
import { Heading } from "../parts/heading";
import { Loaded } from "../parts/loaded";
import { linkTo, type Route } from "../route";
import { useResource } from "../use-resource";
import { Volume } from "./charts";
import { Compared, Frame, type Subject, useReport, viewOf } from "./frame";
import { Totals } from "./overview";

const CLASS = "class:";

const send = (method: string, path: string, body?: object): Promise<Response> =>
  request(`topics/${path}`, { method, body: body && JSON.stringify(body) });

function Example({ id }: { id: string }): JSX.Element | null {
  const { data: call } = useResource<Card>(`calls/${id}`);
  if (!call) return null;
  return (
    <li>
      <a href={`#/calls/${id}`}>{call.issue ?? titleOf(call)}</a>
    </li>
  );
}

/** A form of one control, named `value`. */
function Edit({
  verb,
  act,
  children,
}: {
  verb: string;
  act: (value: string) => Promise<void>;
  children: ComponentChildren;
}): JSX.Element {
  const [error, setError] = useState("");
  function submit(event: SubmitEvent): void {
    event.preventDefault();
    setError("");
    act(new FormData(event.target as HTMLFormElement).get("value") as string).catch((fault: unknown) =>
      setError(messageOf(fault)),
    );
  }
  return (
    <form class="filters" onSubmit={submit}>
      {children}
      <button>{verb}</button>
      {error && (
        <p class="cause" role="alert">
          {error}
        </p>
      )}
    </form>
  );
}

interface Props {
  route: Route;
  id: string;
  list: TopicList;
  onChanged: () => void;
}

function Editing({ route, id, list, onChanged }: Props): JSX.Element {
  const topic = list.topics.find((each) => each.id === id);
  const others = list.topics.filter((each) => each !== topic).sort((a, b) => a.name.localeCompare(b.name));
  const parts = list.merged.filter(({ mergedInto }) => mergedInto === id);

  async function merge(into: string): Promise<void> {
    await send("POST", `${id}/merge`, { into });
    location.hash = linkTo(`/topics/${into}`, route.query);
  }

  return (
    <section class="panel stack">
      <h2>This topic</h2>
      {!topic && <p class="quiet">This is one of your own classes. The option “classification” sets them.</p>}
      {topic && (
        <Edit verb="Rename" act={(name) => send("PATCH", id, { name }).then(onChanged)}>
          <label class="grow">
            Name
            <input name="value" required maxLength={100} defaultValue={topic.name} />
          </label>
        </Edit>
      )}
      {topic && others.length > 0 && (
        <Edit verb="Merge" act={merge}>
          <label class="grow">
            Count its calls under
            <select name="value" required>
              <option value="">Choose a topic</option>
              {others.map((other) => (
                <option value={other.id}>{capitalised(other.name)}</option>
              ))}
            </select>
          </label>
        </Edit>
      )}
      {parts.map((part) => (
        <p class="title" key={part.id}>
          It includes “{part.name}”.{" "}
          <Action act={() => send("DELETE", `${part.id}/merge`).then(onChanged)}>Undo the merge</Action>
        </p>
      ))}
    </section>
  );
}

function Figures({ subject }: { subject: Subject }): JSX.Element {
  return (
    <Compared subject={subject} report={useReport(subject, { by: "topic", daily: "true" })}>
      {(report) => (
        <>
          <Totals subject={subject} total={report.total} />
          <Volume subject={subject} report={report} byDay={viewOf(subject, "/compare", { by: "day" })} />
          <p>
            <a href={viewOf(subject, "/compare")}>Compare agents and queues on this topic</a>
          </p>
        </>
      )}
    </Compared>
  );
}

function Known(props: Props): JSX.Element {
  const { route, id, list } = props;
  const topic: Pick<Topic, "name" | "examples"> | undefined = id.startsWith(CLASS)
    ? { name: id.slice(CLASS.length), examples: [] }
    : list.topics.find((each) => each.id === id);
  if (!topic) return <Heading>There is no such topic</Heading>;
  return (
    <>
      <Frame route={route} title={capitalised(topic.name)}>
        {(subject) => (
          <Figures
            key={list.merged.length}
            subject={{ ...subject, filter: { ...subject.filter, topic: topic.name } }}
          />
        )}
      </Frame>
      <div class="halves">
        {topic.examples.length > 0 && (
          <section class="panel">
            <h2>Typical calls</h2>
            <ul class="examples">
              {topic.examples.map((example) => (
                <Example key={example} id={example} />
              ))}
            </ul>
          </section>
        )}
        <Editing {...props} />
      </div>
    </>
  );
}

/** The address of a topic that has been merged still leads to its calls. */
function standingId(id: string, list: TopicList): string {
  const into = list.merged.find((each) => each.id === id)?.mergedInto;
  return into ? standingId(into, list) : id;
}

export function TopicView({ route, encodedId }: { route: Route; encodedId: string }): JSX.Element {
  const topics = useResource<TopicList>("topics");
  // Unlike decodeURIComponent, this takes any text.
  const id = new URLSearchParams(`id=${encodedId}`).get("id") ?? "";
  return (
    <Loaded resource={topics}>
      {(list) => <Known route={route} id={standingId(id, list)} list={list} onChanged={topics.reload} />}
    </Loaded>
  );
}
