import { readFileSync } from "node:fs";
import { join } from "node:path";
import { systemClock } from "../../shared/clock";
import { startWecom } from "../simulators/wecom";
import { useApp } from "../support/app";
import { runCommand, useFolders } from "../support/command";
import { virtualClock } from "../support/virtual-clock";

const startApp = useApp();
const makeFolder = useFolders();
let wecom;
afterEach(() => wecom.close());

const archive = [
  { msgid: "first", secretKey: "PRIVATE-1", sentiment: 2 },
  { msgid: "second", secretKey: "PRIVATE-2", spam: 2 },
  { msgid: "third", secretKey: "PRIVATE-3", refusedWith: 710601 },
];
const listed = archive.map(({ msgid, secretKey }) => ({ msgid, encrypt_info: { secret_key: secretKey } }));

test("aftercall run gives sentiment, flags and a summary's handle", async () => {
  wecom = await startWecom({ clock: systemClock, archive, jobSeconds: 0 });
  const cwd = makeFolder({ "chat.json": { msg_list: [...listed, listed[0]] } });
  const run = await runCommand(["run", "chat.json", "--out", "out"], { cwd, env: wecom.settings });
  const text = readFileSync(join(cwd, "out", "chat.json.result.json"), "utf8");

  expect(run.code).toBe(0);
  const result = JSON.parse(text);
  expect(result.turns.map(({ id, sentiment, flags }) => [id, sentiment?.label, flags])).toEqual([
    ["first", "negative", undefined],
    ["second", "neutral", ["spam", "pornographic"]],
    ["third", undefined, undefined],
  ]);
  expect(result.summaryHandles).toMatchObject([{ resultId: "result-of-2", turnIds: ["first", "second"] }]);
  expect(result.tasks.filter(({ engine }) => engine === "wecom")).toHaveLength(3);
  expect(result.warnings.filter(({ message }) => message.includes("turn third"))).toHaveLength(3);
  expect(text + run.stdout + run.stderr).not.toContain("PRIVATE");
});

test("no key, token or secret reaches storage, a history or a log, while jobs run or after one fails", async () => {
  const clock = virtualClock();
  wecom = await startWecom({ clock, archive, jobSeconds: 120 });
  wecom.refuse("add", -1);
  const app = await startApp({ clock, env: wecom.settings });

  async function allThatIsKept() {
    const rows = [];
    for (const table of Object.values(app.account.tables)) for await (const row of table.listEntities()) rows.push(row);
    return JSON.stringify([rows, app.traces(), await app.containerText("work"), await app.containerText("results")]);
  }

  const id = await app.post("chat.json", { msg_list: listed });
  await clock.advance(90_000);
  const whileRunning = await allThatIsKept();
  wecom.revokeToken();
  wecom.refuse("result", 40058);
  const result = await app.result(id);

  expect(result.status).toBe("partial");
  expect(wecom.tokens).toHaveLength(2);
  for (const jobid of wecom.jobs.keys()) expect(whileRunning).toContain(jobid);
  const kept = whileRunning + (await allThatIsKept());
  const { WECOM_SUITE_SECRET, WECOM_PERMANENT_CODE } = wecom.settings;
  for (const secret of ["PRIVATE", WECOM_SUITE_SECRET, WECOM_PERMANENT_CODE, ...wecom.tokens])
    expect(kept).not.toContain(secret);
  expect((await app.retry(id)).status).toBe("succeeded");
});
