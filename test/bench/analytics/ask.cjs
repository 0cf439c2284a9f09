// Starts the built app on a store, asks one route six times, and prints the times, the last answer and the peak memory.
const { startApp } = require("../../../dist/local/app");
const { loadSettings } = require("../../../dist/shared/settings");

async function main(path) {
  const { host } = await startApp({ settings: loadSettings(process.env), log() {} }, { timers: false, queues: false });
  const seconds = [];
  let answer;
  for (let round = 0; round < 6; round++) {
    const startedMs = performance.now();
    answer = await (await host.fetch(new Request(`http://localhost/api/${path}`))).json();
    seconds.push((performance.now() - startedMs) / 1000);
  }
  const peakBytes = process.resourceUsage().maxRSS * 1024;
  process.stdout.write(JSON.stringify({ seconds, answer, peakBytes }), () => process.exit());
}

void main(process.argv[2]);
