import type { JSX } from "preact";
import type { Metrics, SpeakerMetrics } from "../../shared/call/insights";
import type { Result, ResultTurn } from "../../shared/call/result";
import { dateAndTime, duration, inWords, speakerOf } from "../format";

/** A bar a turn, up for positive and down for negative. */
export function SentimentChart({
  turns,
  onShow,
}: {
  turns: ResultTurn[];
  onShow: (turnIds: string[]) => void;
}): JSX.Element | null {
  if (turns.length < 2 || !turns.some(({ sentiment }) => sentiment)) return null;
  const count = (label: string): number => turns.filter(({ sentiment }) => sentiment?.label === label).length;
  const description = `${count("positive")} positive and ${count("negative")} negative of ${turns.length} turns`;

  return (
    <section class="panel">
      <h2>Sentiment over the call</h2>
      <svg
        class="mood"
        viewBox={`0 -1 ${turns.length} 2`}
        preserveAspectRatio="none"
        role="img"
        aria-label={description}
      >
        <line x2={turns.length} />
        {turns.map(({ id, sentiment: { score = 0 } = {}, ...speaker }, index) => (
          <rect
            class={score < 0 ? "negative" : "positive"}
            x={index + 0.1}
            width={0.8}
            y={Math.min(0, -score)}
            height={Math.abs(score)}
            onClick={() => onShow([id])}
          >
            <title>{`${speakerOf(speaker)}: ${score}`}</title>
          </rect>
        ))}
      </svg>
      <p class="axis">
        <span>Start</span>
        <span>{description}</span>
        <span>End</span>
      </p>
    </section>
  );
}

const timeOf = (ms: number | undefined): string | undefined => (ms === undefined ? undefined : duration(ms));

const PER_SPEAKER: Record<string, (speaker: SpeakerMetrics) => string | number | undefined> = {
  Turns: ({ turns }) => turns,
  Words: ({ words }) => words,
  "Talk time": ({ talkMs }) => timeOf(talkMs),
  "Words/min": ({ wordsPerMinute }) => wordsPerMinute && Math.round(wordsPerMinute),
  "Cut in": ({ interruptions }) => interruptions,
};

function Facts({ facts }: { facts: Record<string, string | undefined> }): JSX.Element {
  return (
    <dl>
      {Object.entries(facts).map(
        ([name, value]) =>
          value && (
            <div>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

export function TalkMetrics({
  metrics: { speakers, silenceMs, longestHoldMs },
}: {
  metrics: Metrics;
}): JSX.Element | null {
  if (speakers.length === 0) return null;
  const columns = Object.entries(PER_SPEAKER).filter(([, valueOf]) =>
    speakers.some((speaker) => valueOf(speaker) !== undefined),
  );
  return (
    <section class="panel">
      <h2>Talk</h2>
      <table class="metrics">
        <thead>
          <tr>
            {["Speaker", ...columns.map(([title]) => title)].map((title) => (
              <th scope="col">{title}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {speakers.map((speaker) => (
            <tr>
              <th scope="row">{speakerOf(speaker)}</th>
              {columns.map(([, valueOf]) => (
                <td>{valueOf(speaker)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <Facts facts={{ Silence: timeOf(silenceMs), "Longest hold": timeOf(longestHoldMs) }} />
    </section>
  );
}

export function Details({ result }: { result: Result }): JSX.Element {
  const { keyPhrases, classes, locale, roleSource, tasks, corrections, fields = {} } = result;
  const own = Object.entries(fields).map(
    ([name, value]) => [name, typeof value === "string" ? value : JSON.stringify(value)] as const,
  );
  return (
    <section class="panel">
      <h2>Details</h2>
      <Facts
        facts={{
          "Key phrases": keyPhrases?.join(", "),
          Classes: classes?.map(({ category }) => category).join(", "),
          Language: locale,
          Roles: roleSource,
          Corrections: corrections
            ?.map(({ kind, at }) => `${kind === "mask" ? "words masked" : "roles swapped"} (${dateAndTime(at)})`)
            .join(", "),
          Engines: tasks.map(({ name, engine }) => `${inWords(name).toLowerCase()} (${engine})`).join(", "),
          ...Object.fromEntries(own),
        }}
      />
    </section>
  );
}
