import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { source as axeSource } from "axe-core";
import { chromium } from "playwright-core";
import { eventually, startCommand, useFolders } from "../support/command";

/** Starts `serve`, or a command like it, and a browser for the tests of one file. A test fails if a script runs or a request goes elsewhere. */
export function usePage(commandFor = (data) => ["serve", "--data", data]) {
  let server, browser;
  const trouble = [];

  async function stop() {
    server.child.kill("SIGINT");
    await server.exited;
  }

  /** Checks the view in light, in dark and on a narrow screen. With SCREENSHOT_DIR set, it also takes pictures. */
  async function expectAccessible(view) {
    const { page } = rig;
    await page.evaluate(axeSource);
    for (const [colorScheme, width] of [
      ["dark", 390],
      ["light", 1280],
    ]) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 900 });
      // A chart takes its new width a frame or two later.
      await eventually(async () => (await page.evaluate("document.documentElement.scrollWidth")) <= width);
      if (process.env.SCREENSHOT_DIR)
        await page.screenshot({ path: join(process.env.SCREENSHOT_DIR, `${view}-${colorScheme}.png`) });
      const { violations } = await page.evaluate("axe.run()");
      expect(
        violations
          .filter(({ impact }) => ["serious", "critical"].includes(impact))
          .map(({ id, nodes }) => [id, nodes[0].html]),
      ).toEqual([]);
    }
  }

  const rig = { page: undefined, origin: "", data: "", expectAccessible, stop };
  beforeAll(async () => {
    rig.data = folderWith();
    server = startCommand([...commandFor(rig.data), "--port", "0"]);
    // The demo prints nothing until its calls are processed, which takes long on a busy machine.
    await Promise.race([once(server.child.stdout, "data"), server.exited]);
    [rig.origin] = await eventually(() => /http:\/\/127\.0\.0\.1:\d+/.exec(server.output.stdout));
    const executablePath = process.env.PATH.split(delimiter)
      .map((folder) => join(folder, "chromium"))
      .find(existsSync);
    browser = await chromium.launch({ executablePath });
    const page = (rig.page = await browser.newPage({ viewport: { width: 1280, height: 900 } }));
    page.setDefaultTimeout(60_000);
    page.on("dialog", (dialog) =>
      dialog.type() === "confirm" ? dialog.accept() : (trouble.push("a script ran"), dialog.dismiss()),
    );
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on(
      "request",
      (request) =>
        request.url().includes(rig.origin) || request.url().startsWith("data:") || trouble.push(request.url()),
    );
  });
  afterEach(() => expect(trouble.splice(0)).toEqual([]));
  afterAll(async () => {
    await browser?.close();
    await stop();
  });
  // Its folders go after the server has stopped.
  const folderWith = useFolders();
  return rig;
}
