import type { JSX } from "preact";
import type { Context } from "../../shared/call/findings";
import type { Result } from "../../shared/call/result";
import { inWords } from "../format";

interface Entry {
  title: string;
  text?: string;
  contexts?: Context[];
}

interface Props {
  result: Result;
  onShow: (turnIds: string[]) => void;
}

function Entries({
  heading,
  entries,
  onShow,
}: { heading: string; entries: Entry[] } & Pick<Props, "onShow">): JSX.Element | null {
  if (entries.length === 0) return null;
  return (
    <section class="panel">
      <h2>{heading}</h2>
      {entries.map(({ title, text, contexts = [] }) => {
        const content = (
          <>
            <strong>{title}</strong> <span dir="auto">{text}</span>
          </>
        );
        return contexts.length ? (
          <button class="entry" title="Show its turns" onClick={() => onShow(contexts.map(({ turnId }) => turnId))}>
            {content}
          </button>
        ) : (
          <p class="entry">{content}</p>
        );
      })}
    </section>
  );
}

/** All that points at turns: summaries, chapters, answers and categories. */
export function Summaries({
  result: { summaries = [], answers = [], categories = [], unjudgedCategories = [] },
  onShow,
}: Props): JSX.Element {
  const titles = summaries.filter(({ aspect }) => aspect === "chapterTitle");
  const narratives = summaries.filter(({ aspect }) => aspect === "narrative");
  const chapters = Array.from({ length: Math.max(titles.length, narratives.length) }, (_, index) => ({
    title: titles[index]?.text ?? `Chapter ${index + 1}`,
    text: narratives[index]?.text,
    contexts: (titles[index] ?? narratives[index])?.contexts,
  }));
  const others = summaries.filter((summary) => !titles.includes(summary) && !narratives.includes(summary));

  return (
    <>
      <Entries
        heading="Summary"
        entries={others.map(({ aspect, ...rest }) => ({ title: inWords(aspect), ...rest }))}
        onShow={onShow}
      />
      <Entries heading="Chapters" entries={chapters} onShow={onShow} />
      <Entries
        heading="Questions"
        entries={answers.map(({ question, answer, contexts }) => ({ title: question, text: answer, contexts }))}
        onShow={onShow}
      />
      <Entries
        heading="Categories"
        entries={[
          ...categories.map(({ name, contexts }) => ({ title: name, contexts })),
          ...unjudgedCategories.map((name) => ({ title: name, text: "Not judged" })),
        ]}
        onShow={onShow}
      />
    </>
  );
}
