import { redact } from "../../dist/index.js";
import { customerSentimentOf, localEngines } from "../../dist/shared/analysis/index.js";
import { hashId } from "../../dist/shared/call/id.js";
import { resolveOptions } from "../../dist/shared/call/options/index.js";

const engines = localEngines({ readConfig: async () => undefined });
const context = { options: resolveOptions({ analyses: { keyPhrases: false } }) };

/** A chat's result by the built guard and local engines. The pipeline around them would take twenty times as long. */
export async function resultOf({ id, turns: said }) {
  const spoken = said.map(({ role, text }, index) => ({ id: String(index + 1), participantId: role, role, text }));
  const masked = redact(spoken, { patternOnly: true });
  const transcript = {
    kind: "chat",
    locale: "en",
    turns: spoken.map((turn, index) => ({ ...turn, ...masked[index] })),
  };
  const { turns: scored = [] } = await engines.textAnalyser.analyse(transcript, context);
  const turns = transcript.turns.map((turn, index) => ({ ...turn, ...scored[index] }));
  return {
    schemaVersion: 1,
    id: hashId(id),
    status: "succeeded",
    source: { kind: "chat" },
    locale: "en",
    turns,
    summaries: await engines.summarizer.summarize(transcript, ["issue", "resolution"]),
    customerSentiment: customerSentimentOf({ turns }),
    tasks: [],
    warnings: [],
  };
}
