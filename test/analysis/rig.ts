import { localEngines } from "../../shared/analysis";
import { resolveOptions } from "../../shared/call/options";

const ROLES = { A: "agent", C: "customer" };

/**
 * A turn from a line such as "A: Hello [Sam]" or "C 1.5-4: Hi": the speaker, times in seconds, and masked text in
 * brackets. A and C are the agent and the customer; any other speaker has no role.
 */
function turnOf(line, index, mask) {
  const [, speaker, from, to, said] = /^(\w+)(?: ([\d.]+)-([\d.]+))?: ?([^]*)$/.exec(line);
  const entities = [];
  const text = said.replace(/\[(.*?)\]/g, (_match, hidden, at) => {
    entities.push({ category: "Person", offset: at - 2 * entities.length, length: hidden.length, foundBy: ["guard"] });
    return mask.repeat(hidden.length);
  });
  const times = from && { offsetMs: from * 1000, durationMs: Math.round((to - from) * 1000) };
  return { id: String(index + 1), participantId: speaker, role: ROLES[speaker] ?? "unknown", ...times, text, entities };
}

export const call = (lines, { mask = "*", ...fields } = {}) => ({
  kind: "chat",
  locale: "en-US",
  turns: lines.map((line, index) => turnOf(line, index, mask)),
  ...fields,
});

export const document = (text) => call([`1: ${text}`], { kind: "document" });

/** As a small recogniser writes it. */
export const unpunctuated = (lines) =>
  lines.map(
    (line) =>
      line.slice(0, 2) +
      line
        .slice(2)
        .toLowerCase()
        .replace(/[.,?!]/g, ""),
  );

export const withoutRoles = (transcript) => ({
  ...transcript,
  turns: transcript.turns.map((turn) => ({ ...turn, role: "unknown" })),
});

export const engines = localEngines({ readConfig: async () => undefined });

export const context = (overrides = {}) => ({ options: resolveOptions(overrides) });

/** The text that each context points at. */
export const pointedAt = ({ turns }, contexts) =>
  contexts.map(({ turnId, offset, length }) =>
    turns.find(({ id }) => id === turnId).text.slice(offset, offset + length),
  );
