import { offsets, readOne, said } from "./reading";

const SAID = [
  ["Tom Reyes", "Hello, how can I help?"],
  ["my mum at work", "The router is down:\nPhone: 555 0100"],
  ["Tom Reyes", "I will send one."],
];
const chat = (stampOf) => SAID.map(([name, text], at) => `${stampOf(at)}${name}: ${text}`).join("\n");

describe("WhatsApp", () => {
  test.each([
    ["Britain", (at) => `18/03/2025, 14:0${at} - `],
    ["the United States", (at) => `[3/18/25, 2:0${at}:00\u202fPM] `],
    ["Mexico", (at) => `18/3/2025 2:0${at} p.\u00a0m. - `],
    ["Germany", (at) => `18.03.25, 2:0${at} nachm. - `],
    ["France", (at) => `18/03/2025 à 14:0${at} - `],
    ["Finland", (at) => `18.3.2025 klo 14.0${at} - `],
    ["Hungary", (at) => `[2025. 03. 18. 14:0${at}:00] `],
    ["Korea", (at) => `2025. 3. 18. 오후 2:0${at} - `],
    ["Taiwan", (at) => `[2025/3/18 下午2:0${at}:00] `],
    ["Egypt", (at) => `\u200f١٨\u200f/٣\u200f/٢٠٢٥، ٢:٠${"٠١٢"[at]} م - `],
    ["Hong Kong", (at) => `18/3/2025\u2009下午2:0${at} - `],
    ["Korea, briefly", (at) => `25. 3. 18. 오후 2:0${at} - `],
    ["Korea, in words", (at) => `2025년 3월 18일 오후 2:0${at} - `],
    ["Quebec", (at) => `[2025-03-18 14 h 0${at} min 00 s] `],
    ["Bangladesh", (at) => `১৮/৩/২০২৫, ২:০${"০১২"[at]} PM - `],
    ["Myanmar", (at) => `၁၈/၃/၂၀၂၅ ၁၄:၀${"၀၁၂"[at]} - `],
    ["Thailand", (at) => `18/3/68 14:0${at} - `],
    ["Malaysia", (at) => `18/03/2025, 2:0${at} PTG - `],
    ["Vietnam", (at) => `14:0${at}, 18/03/2025 - `],
    ["an old iPhone", (at) => `18/03/2025, 14:0${at}:00: `],
    ["a browser", (at) => `[2:0${at} pm, 18/03/2025] `],
  ])("as written in %s", async (_, stampOf) => {
    const transcript = await readOne(chat(stampOf));
    expect(said(transcript)).toEqual(SAID);
    expect(offsets(transcript)).toEqual([0, 60_000, 120_000]);
    expect(transcript.startedAt).toBe("2025-03-18T14:00:00.000");
  });

  const stamp = (at) => `[18/03/2025, 14:0${at}:00] `;

  test.each([
    `${stamp(4)}Tom Reyes changed the subject to "Re: router"`,
    `${stamp(4)}Faults: \u200eTom Reyes left`,
    `\u200e${stamp(4)}Tom Reyes: \u200e<attached: 1.jpg>`,
    `${stamp(4)}Tom Reyes: <Medien ausgeschlossen>`,
    `${stamp(4)}Tom Reyes: This message was deleted`,
    `${stamp(4)}Tom Reyes: Diese Nachricht wurde gelöscht.`,
  ])("%j is no turn", async (line) => {
    expect(said(await readOne(`${chat(stamp)}\n${line}`))).toEqual(SAID);
  });

  test.each([" <Se editó este mensaje.>", " \u200eimage omitted", " \u200e<attached: 1.jpg>"])(
    "%j after a message is not part of it",
    async (tail) => expect(said(await readOne(chat(stamp) + tail))).toEqual(SAID),
  );

  test("keeps a picture's caption", async () => {
    const text = `${chat(stamp)}\n${stamp(4)}Tom Reyes: IMG-1.jpg (file attached)\nIs this your card?`;
    expect(said(await readOne(text)).at(-1)).toEqual(["Tom Reyes", "Is this your card?"]);
  });

  test("keeps its order when the phone's clock goes back", async () => {
    expect(said(await readOne(chat((at) => stamp([5, 1, 2][at]))))).toEqual(SAID);
  });

  test("is not what a program's log is", async () => {
    const log = ["INFO: started", "ERROR: stopped", "INFO: started"].map((line, at) => stamp(at) + line);
    expect((await readOne(log.join("\n"))).kind).toBe("document");
  });
});

test("Teams' pane is read although the copy begins inside a name, and holds pictures and notices", async () => {
  const text =
    "AI-generated content may be incorrect\n\nTom Reyes\nstarted transcription\n\nom Reyes\n0 minutes 3 seconds0:03\n" +
    "Tom Reyes 0 minutes 3 seconds\nHello?\nTom Reyes 1 minute\nAnyone?\n\n![](https://example.com/photo)\n\nLopez, Maria\n\n" +
    "1 hour 2 minutes 1 second1:02:01\n\nLopez, Maria 1 hour 2 minutes 1 second\n\nYes.";
  const transcript = await readOne(text);
  expect(said(transcript)).toEqual([
    ["Tom Reyes", "Hello?"],
    ["Tom Reyes", "Anyone?"],
    ["Lopez, Maria", "Yes."],
  ]);
  expect(offsets(transcript)).toEqual([3000, 60_000, 3_721_000]);
});

test.each([
  ["Speechmatics", "SPEAKER: S1 \nHello? \nSPEAKER: S2 \nYes. "],
  ["Salesforce", "Chat Started: today\n( 1s ) Tom: Hello?\n(\u00a01m\u00a02s\u00a0)\u00a0Maria: Yes."],
  [
    "whisper.cpp",
    "[00:00:01.000 --> 00:00:02.000] (speaker 0) Hello?\n[00:00:03.000 --> 00:00:04.000] (speaker\u00a01)\u00a0Yes.",
  ],
  ["Whisper", "[00:01.000 --> 00:02.000] Hello?\n[00:03.000\u00a0-->\u00a000:04.000]\u00a0Yes."],
])("the text of %s is read with the spaces that copying leaves", async (_, text) => {
  expect((await readOne(text)).turns.map((turn) => turn.text)).toEqual(["Hello?", "Yes."]);
});

test("Teams' saved transcript keeps a first speaker who is marked unlike the rest", async () => {
  const text =
    "Fault-20250318_093000-Meeting Recording\nMarch 18, 2025, 9:30AM\n2m 4s\n\nTom Reyes (0:01): Hello?\n\n" +
    "Maria Lopez   0:03\nYes.\n\nTom Reyes   0:05\nGood.";
  expect((await readOne(text)).turns.map((turn) => turn.text)).toEqual(["Hello?", "Yes.", "Good."]);
});

test("SBV's [br] is a line break", async () => {
  const { turns } = await readOne("0:00:01.000,0:00:02.000\nWhat is[br]the password?");
  expect(turns.map(({ text }) => text)).toEqual(["What is the password?"]);
});

test("Salesforce's chat is read on one line, and across a transfer", async () => {
  const text =
    "Chat Started: Tuesday, March 18, 2025, 09:30:00 (+0000) Chat Origin: Web Agent Ada Q ( 3s ) Ada: Hello? " +
    "( 9s ) Maria: Billing, please. Chat Transferred From Ada Q To Tom R Agent Tom R ( 1h 1m 2s ) Tom: Yes?";
  const transcript = await readOne(text);
  expect(said(transcript)).toEqual([
    ["Ada", "Hello?"],
    ["Maria", "Billing, please."],
    ["Tom", "Yes?"],
  ]);
  expect(transcript.turns[0].role).toBe("agent");
  expect(offsets(transcript)).toEqual([3000, 9000, 3_662_000]);
});
