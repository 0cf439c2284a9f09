import { NAMED } from "./examples";
import { readOne } from "./reading";

const withItems = (items) => readOne({ conversationItems: items.map((item) => ({ text: "Hello", ...item })) });

test.each([
  ["1", "unknown"],
  ["agent", "agent"],
  ["Agent_1", "agent"],
  ["Speaker A", "unknown"],
  ["spk_0", "unknown"],
  ["SPEAKER_00", "unknown"],
  ["S2", "unknown"],
  ["Caller", "customer"],
  ["user", "customer"],
  ["assistant", "agent"],
  ["system", "unknown"],
  ["Customer Service", "agent"],
  ["客户", "customer"],
])("the label %s is kept, as %s", async (participantId, role) => {
  const transcript = await withItems([{ participantId }]);
  expect(transcript.turns[0]).toMatchObject({ participantId, role });
  expect(transcript.labels).toBeUndefined();
});

test.each([
  ["Maria Lopez", "unknown"],
  ["maria", "unknown"],
  ["M. L.", "unknown"],
  ["Li", "unknown"],
  ["李明", "unknown"],
  ["Agent (Maria)", "agent"],
  ["Agent Maria", "agent"],
  ["Maria Lopez - Customer", "customer"],
  ["Chris Guest", "unknown"],
  ["maria@example.com", "unknown"],
  ["+44 7700 900123", "unknown"],
  ["555 010 999", "unknown"],
  ["Caller 5550109999", "customer"],
  ["user_88412", "customer"],
  ["U02ABCDEF", "unknown"],
])("the label %s is replaced, as %s", async (label, role) => {
  const transcript = await withItems([{ participantId: label }]);
  expect(transcript.turns[0]).toMatchObject({ participantId: "speaker-1", role });
  expect(transcript.labels).toEqual([{ participantId: "speaker-1", label }]);
});

test.each(Object.entries(NAMED))("no turn of %s holds a speaker's name", async (_, text) => {
  const { turns, labels } = await readOne(text);
  expect(JSON.stringify(turns)).not.toMatch(/Maria|Lopez|Tom|Reyes/);
  expect(labels.map(({ label }) => label)).toEqual(["Tom Reyes", "Maria Lopez"]);
});

test("one speaker is one participant in any case or spacing, and a stand-in is nobody else's id", async () => {
  const labels = ["Maria  Lopez", "speaker-1", " MARIA LOPEZ", "Agent", "AGENT "];
  const { turns } = await withItems(labels.map((participantId) => ({ participantId })));
  expect(turns.map(({ participantId }) => participantId)).toEqual([
    "speaker-2",
    "speaker-1",
    "speaker-2",
    "Agent",
    "Agent",
  ]);
});

test("a name beside a harmless id is masked too", async () => {
  const { turns, labels } = await withItems([{ participantId: "1", name: "Maria Lopez" }]);
  expect(turns[0].participantId).toBe("1");
  expect(labels).toEqual([{ participantId: "1", label: "Maria Lopez" }]);
});

test("a stated role outweighs the label", async () => {
  const { turns } = await withItems([{ participantId: "user", role: "agent" }]);
  expect(turns[0].role).toBe("agent");
});

const GUID = "0b1e6a52-7c0d-4c57-9a43-2f6f3a9d8e11";

test.each([
  [
    ["t1", "turn-2", GUID, `${GUID}/15-0`],
    ["t1", "turn-2", GUID, `${GUID}/15-0`],
  ],
  [
    ["maria-1", "m@example.com", "5550109999", "1984-03-07"],
    ["1", "2", "3", "4"],
  ],
  [
    ["7", "7", "", null],
    ["7", "2", "3", "4"],
  ],
  [
    [undefined, "1", "1"],
    ["1-2", "1", "3"],
  ],
])("the ids %j become %j", async (ids, expected) => {
  const { turns } = await withItems(ids.map((id) => ({ id, participantId: "1" })));
  expect(turns.map(({ id }) => id)).toEqual(expected);
});
