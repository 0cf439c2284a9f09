import { dirname } from "node:path";
import { CallError } from "../../shared/call/errors";

/** The folder of sherpa-onnx's binaries for this platform. */
export function binariesFolder(): string {
  const name = `sherpa-onnx-${process.platform === "win32" ? "win" : process.platform}-${process.arch}`;
  try {
    return dirname(require.resolve(`${name}/package.json`, { paths: [require.resolve("sherpa-onnx-node")] }));
  } catch {
    throw new CallError(
      "speech-model-unavailable",
      "sherpa-onnx is not installed for this platform. Install with optional dependencies, or set SPEECH_ENDPOINT to use Azure Speech.",
    );
  }
}
