import { readArchivedMessages } from "../../shared/inputs/formats/wecom";
import { read, refusal, sourceOf } from "./reading";

const msg_list = [
  { msgid: "CAQQ-a1=", encrypt_info: { secret_key: "SECRET1" } },
  { msgid: "maria@example.com", secret_key: "SECRET2" },
  { msgid: "CAQQ-a1=", secret_key: "SECRET3" },
];

test("each distinct message is an empty turn, and no key is in the transcript", async () => {
  const turn = { participantId: "unknown", role: "unknown", text: "" };
  expect(await read({ msg_list })).toEqual([
    {
      transcript: {
        kind: "chat",
        archived: true,
        turns: [
          { ...turn, id: "CAQQ-a1=" },
          { ...turn, id: "#2" },
        ],
      },
    },
  ]);
});

test("the keys are read from the file, by turn", async () => {
  expect(await readArchivedMessages(sourceOf({ msg_list }))).toEqual([
    { turnId: "CAQQ-a1=", msgid: "CAQQ-a1=", secretKey: "SECRET1" },
    { turnId: "#2", msgid: "maria@example.com", secretKey: "SECRET2" },
  ]);
});

test.each([
  [1, true, false, []],
  ["2", false, true, []],
  [3, false, false, ["recap"]],
  [[1, 3], true, false, ["recap"]],
])("analyze_task %j chooses the analyses", async (analyze_task, sentiment, flags, aspects) => {
  const [{ options }] = await read({ analyze_task, msg_list });
  expect(options).toEqual({ analyses: { sentiment, flags }, summaries: { aspects } });
});

test.each([
  [{ msg_list: [] }, /at least one message/],
  [{ msg_list: [{ msgid: "a" }] }, /msg_list\[0].*secret_key/],
  [{ msg_list: [{ secret_key: "SECRET1" }] }, /msg_list\[0]\.msgid/],
  [{ msg_list, analyze_task: 4 }, /analyze_task/],
])("wrong list %# is refused", async (content, message) => {
  await expect(read(content)).rejects.toMatchObject(refusal("invalid-input", message));
});
