import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { systemClock } from "../../shared/clock";
import { wecomEngine } from "../../shared/engines/wecom";
import { loadSettings } from "../../shared/settings";
import { engineContext, failureOf, workbench } from "../http/workbench";
import { startWecom } from "../simulators/wecom";
import { useApp } from "../support/app";
import { useFolders } from "../support/command";

const startApp = useApp();
const makeFolder = useFolders();
const archive = [{ turnId: "t0", msgid: "m0", secretKey: "KEY" }];
let wecom;
afterEach(() => wecom?.close().then(() => (wecom = undefined)));

async function engineWith(settingsOf) {
  const bench = workbench();
  wecom = await startWecom({ clock: bench.clock, archive });
  const engine = wecomEngine(bench.platform({ WECOM_ENDPOINT: wecom.url, ...settingsOf() }));
  const analyse = (context = engineContext()) => bench.finish(() => engine.analyse(archive, "spam", context));
  return { engine, analyse };
}

test("a self-built app signs in, and is told that WeCom serves only providers", async () => {
  const { engine, analyse } = await engineWith(() => wecom.selfBuiltSettings);
  await engine.check();
  for (const attempt of [engine.checkPermission, analyse]) {
    expect((await failureOf(attempt())).message).toMatch(/48002.*self-built.*WECOM_SUITE_ID/);
  }
});

test("a self-built app's wrong secret is named", async () => {
  const { engine } = await engineWith(() => ({ ...wecom.selfBuiltSettings, WECOM_SECRET: "wrong" }));
  expect((await failureOf(engine.check())).message).toContain("WECOM_SECRET");
});

test("a token in the settings works until it ends, and then says so", async () => {
  const { engine, analyse } = await engineWith(() => ({ WECOM_ACCESS_TOKEN: wecom.issueToken() }));
  await engine.checkPermission();
  expect((await analyse()).turns).toHaveLength(1);
  wecom.revokeToken();
  expect((await failureOf(analyse())).message).toMatch(/Renew .*WECOM_ACCESS_TOKEN/);
});

test("a token in a file is renewed without a restart, from PowerShell too", async () => {
  const file = join(makeFolder(), "token");
  const { analyse } = await engineWith(() => ({ WECOM_ACCESS_TOKEN_FILE: file }));
  for (const encoding of ["utf8", "utf16le"]) {
    wecom.revokeToken();
    writeFileSync(file, `\uFEFF${wecom.issueToken()}\r\n`, encoding);
    expect((await analyse()).turns).toHaveLength(1);
  }
});

test("the app reads the token from a blob in config, and keeps it out of its traces", async () => {
  wecom = await startWecom({ clock: systemClock, archive, jobSeconds: 0 });
  const app = await startApp({ env: { WECOM_ENDPOINT: wecom.url, WECOM_ACCESS_TOKEN_FILE: "wecom/token" } });
  const list = { analyze_task: 2, msg_list: [{ msgid: "m0", encrypt_info: { secret_key: "KEY" } }] };
  const { id, tasks } = await app.process("list.json", list);
  expect(tasks.find(({ error }) => error).error.message).toContain("WECOM_ACCESS_TOKEN_FILE");

  await app.account.containers.config.getBlockBlobClient("wecom/token").uploadData(Buffer.from(wecom.issueToken()));
  expect((await app.retry(id)).status).toBe("succeeded");
  expect(app.traces()).not.toContain(wecom.tokens[0]);
});

test.each([
  [{ WECOM_CORP_ID: "c" }, /WECOM_SECRET: Needed.*WECOM_SUITE_ID/],
  [{ WECOM_SECRET: "s" }, /WECOM_CORP_ID: Needed/],
  [{ WECOM_CORP_ID: "c", WECOM_SUITE_ID: "s" }, /WECOM_PERMANENT_CODE: Needed/],
  [{ WECOM_CORP_ID: "c", WECOM_SECRET: "s", WECOM_ACCESS_TOKEN: "t" }, /one way/],
])("%j is refused at the start", (env, fault) => expect(() => loadSettings(env)).toThrow(fault));
