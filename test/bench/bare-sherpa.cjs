// The yardstick for on-device speech: sherpa-onnx alone, with Aftercall's models and a thread for each core.
// Usage: node bare-sherpa.cjs <models as JSON> <WAV>. Prints how many words it heard.
const { once } = require("node:events");
const { availableParallelism } = require("node:os");
const { isMainThread, parentPort, Worker, workerData } = require("node:worker_threads");
const { LinearResampler, OfflineRecognizer, readWaveMultiChannel, Vad } = require("sherpa-onnx-node");

const RATE = 16_000;
const WINDOW = 512;
const PADDING = 0.2 * RATE;

function wordsIn({ models: { detector, recogniser }, sound, sampleRate }) {
  const { encoder, decoder, tokens } = recogniser;
  const modelConfig = { moonshine: { encoder, mergedDecoder: decoder }, tokens, numThreads: 1 };
  const recognizer = new OfflineRecognizer({ modelConfig });
  const vad = new Vad({ sileroVad: { model: detector, windowSize: WINDOW }, sampleRate: RATE, numThreads: 1 }, 60);
  const samples = new LinearResampler(sampleRate, RATE).flush(sound);
  let words = 0;

  function recogniseFound() {
    for (; !vad.isEmpty(); vad.pop()) {
      const { start, samples: speech } = vad.front(false);
      const padded = samples.subarray(Math.max(0, start - PADDING), start + speech.length + PADDING);
      const stream = recognizer.createStream();
      stream.acceptWaveform({ samples: padded, sampleRate: RATE });
      recognizer.decode(stream);
      words += recognizer.getResult(stream).text.match(/\S+/g)?.length ?? 0;
    }
  }

  for (let start = 0; start < samples.length; start += WINDOW) {
    vad.acceptWaveform(samples.subarray(start, start + WINDOW));
    recogniseFound();
  }
  vad.flush();
  recogniseFound();
  return words;
}

async function main(models, path) {
  const { samples: channels, sampleRate } = readWaveMultiChannel(path);
  const share = Math.ceil(channels[0].length / availableParallelism());
  const counts = Array.from({ length: availableParallelism() }, async (_, index) => {
    // Each thread has its stretch of every channel, as one side often talks more than the other.
    const sound = new Float32Array(channels.length * share);
    channels.forEach((own, channel) => sound.set(own.subarray(index * share, (index + 1) * share), channel * share));
    const worker = new Worker(__filename, { workerData: { models, sound, sampleRate }, transferList: [sound.buffer] });
    return (await once(worker, "message"))[0];
  });
  console.log(String((await Promise.all(counts)).reduce((sum, count) => sum + count)));
}

if (isMainThread) void main(JSON.parse(process.argv[2]), process.argv[3]);
else parentPort.postMessage(wordsIn(workerData));
