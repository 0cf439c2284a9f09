// Makes samples/broadband-call.wav with flite and ffmpeg. The people and their details are invented.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const RATE = 8000;
const AGENT = { voice: "awb", channel: 0 };
const CUSTOMER = { voice: "rms", channel: 1 };
const LINES = [
  [AGENT, "Thank you for calling support. How can I help you today?"],
  [CUSTOMER, "My internet stopped working this morning, and I cannot get online."],
  [AGENT, "I am sorry about that. What is your name, please?"],
  [CUSTOMER, "My name is Daniel Johnson."],
  [AGENT, "The service was suspended because your last payment failed."],
  [CUSTOMER, "I would like to pay that now."],
  [AGENT, "Please read me the long number on your card."],
  [CUSTOMER, "four five three nine."],
  [CUSTOMER, "one four eight eight."],
  [CUSTOMER, "zero three four three."],
  [CUSTOMER, "six four six seven."],
  [AGENT, "The payment went through, and I have restored your internet service."],
  [CUSTOMER, "Great, it is working again. Thank you for your help."],
];

const run = (command, args, input) => execFileSync(command, args.flat(), { input, maxBuffer: 1e8 });
const scratch = mkdtempSync(join(tmpdir(), "sample-call-"));
const parts = LINES.flatMap(([{ voice, channel }, text]) => {
  const line = join(scratch, "line.wav");
  run("flite", ["-voice", voice, "-t", text, "-o", line]);
  const filters = `pan=stereo|c${channel}=c0,aresample=${RATE},apad=pad_dur=0.4`;
  return run("ffmpeg", ["-v", "error", "-i", line, "-af", filters, "-f", "s16le", "-"]);
});
rmSync(scratch, { recursive: true });

const target = join(import.meta.dirname, "..", "samples", "broadband-call.wav");
const input = ["-f", "s16le", "-ar", String(RATE), "-ac", "2", "-i", "-"];
run("ffmpeg", ["-v", "error", "-y", input, "-c:a", "pcm_mulaw", "-bitexact", target], Buffer.concat(parts));
