import { join } from "node:path";
import { appFunctions } from "../../functions/app";
import { useApp } from "../support/app";
import { chat } from "../support/chat";
import { loadAsAzure } from "../support/load-as-azure";

const startApp = useApp();

test("a laptop runs the very functions that Azure registers", async () => {
  const { names, laptopFiles } = loadAsAzure(join(__dirname, "..", ".."));
  expect(names).toEqual(appFunctions.map(({ name }) => name));
  expect(laptopFiles).toEqual([]);

  const app = await startApp();
  await app.process("chat.json", chat("Hello.", "My bill is wrong."));
  const ran = new Set(app.host.instances().map(({ name }) => name));
  expect([...ran]).toEqual(["processCall", "processTask"]);
  expect(names).toEqual(expect.arrayContaining([...ran]));
});
