// The guard against the release's, in one process and on the same text, by CPU time.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { PROJECT_ROOT } from "../../local/host/project-root";
import type { Finding } from "./finding";
import { median } from "./measure";

const RELEASE = "ebc5d78";
const SETS = ["consultations", "identity-checks", "written", "bank-chats", "one-sided-chats"];
const WARM_UPS = 2;
const ROUNDS = 7;
/** Inside the project, so that both guards find its packages. */
const FOLDER = join(PROJECT_ROOT, ".cache", "bench-guard");

/** Turns that would make a rule read the whole chat again at each one, if it had no bound. */
const REFRAINS = [
  ["k and and and"],
  ["k t", "plum", "at gmail dot com"],
  ["Your password?", "copper kettle morning"],
  ["12 Mill Lane", "mill"],
  ["not 12 it's 13 pin"],
];

/** Both are bundled alike. */
function load(root: string, name: string) {
  const outfile = join(FOLDER, `${name}.js`);
  const entryPoints = [join(root, "shared", "redaction", "guard.ts")];
  buildSync({ entryPoints, outfile, bundle: true, packages: "external", platform: "node", logLevel: "error" });
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- The file has only just been made.
  const { redact } = require(outfile);
  return (conversations) => {
    const before = process.cpuUsage();
    for (const turns of conversations) redact(turns, { patternOnly: true });
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1e6;
  };
}

function readSets() {
  const folder = process.env.AFTERCALL_REFERENCE_DIR;
  if (!folder) throw new Error("Set AFTERCALL_REFERENCE_DIR to the folder that holds eval/.");
  return SETS.flatMap((name) =>
    readFileSync(join(folder, "eval", `${name}.jsonl`), "utf8")
      .trim()
      .split("\n"),
  ).map((line) => JSON.parse(line).turns.map(({ text, role }) => ({ text, role, participantId: role })));
}

export async function measureGuard(): Promise<Finding[]> {
  const conversations = readSets();
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  const archive = execFileSync("git", ["archive", RELEASE, "shared"], { cwd: PROJECT_ROOT, maxBuffer: 1 << 26 });
  execFileSync("tar", ["-x"], { cwd: FOLDER, input: archive });
  const [released, ours] = [load(FOLDER, "release"), load(PROJECT_ROOT, "today")];

  const rounds = Array.from({ length: WARM_UPS + ROUNDS }, () => [released(conversations), ours(conversations)]);
  const [then, now] = [0, 1].map((side) => median(rounds.slice(WARM_UPS).map((round) => round[side])));

  const chat = conversations.flat();
  const [short, long] = [1, 8].map((times) => ours([Array.from({ length: times }, () => chat).flat()]) / times);
  const growths = REFRAINS.map((lines) => {
    const turns = (length) =>
      Array.from({ length }, (_, at) => ({ text: lines[at % lines.length], participantId: String(at % 2) }));
    const [few, many] = [1000, 8000].map((length) => median([1, 2, 3].map(() => ours([turns(length)]))) / length);
    return many / few;
  });
  return [
    {
      measure: `The guard on ${conversations.length} English conversations`,
      target: "no slower than the release's",
      measured: `${(now / then).toFixed(2)} times (${now.toFixed(2)} s against ${then.toFixed(2)} s)`,
      met: now <= then,
      notes: [
        `The guard's first round, with its word lists unread: ${rounds[0][1].toFixed(2)} s against ${rounds[0][0].toFixed(2)} s.`,
      ],
    },
    {
      measure: "The guard on one chat 8 times as long",
      target: "at most 1.25 times as long a turn",
      measured: `${(long / short).toFixed(2)} times`,
      met: long <= short * 1.25,
    },
    {
      measure: "The guard on a few turns, repeated 8 times as often",
      target: "at most twice as long a turn",
      measured: `${Math.max(...growths).toFixed(2)} times, at worst`,
      met: Math.max(...growths) <= 2,
    },
  ];
}
