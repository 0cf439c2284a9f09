// sherpa-onnx gives only a model's text. It ships ONNX Runtime as a shared library, and this calls that library's C API
// to get at the rest. A WebAssembly runtime is half as fast, and a second native one would clash with the first.
import { join } from "node:path";
import { promisify } from "node:util";
import type * as Koffi from "koffi" with { "resolution-mode": "import" };
import { binariesFolder } from "./binaries";

export interface Tensor<Data = Float32Array | BigInt64Array | Uint8Array> {
  data: Data;
  shape: number[];
}

/** The address of a loaded model. Every thread may run it, at the same time, until it is closed. */
export type Session = bigint;

// eslint-disable-next-line @typescript-eslint/no-require-imports -- Its types say that it is an ES module only.
const koffi = require("koffi") as typeof Koffi;

const LIBRARIES: Partial<Record<NodeJS.Platform, string>> = {
  darwin: "libonnxruntime.dylib",
  win32: "onnxruntime.dll",
};
const API_VERSION = 1;
const LOG_ERRORS_ONLY = 3;

const pointer = "void *";
const result = koffi.out("void **");
/** Each function's place in `OrtApi`, which never changes, its parameters, and what it returns if not a status. */
const FUNCTIONS = {
  GetErrorMessage: [2, [pointer], "str"],
  CreateEnv: [3, ["int", "str", result]],
  DisableTelemetryEvents: [6, [pointer]],
  CreateSessionFromArray: [8, [pointer, pointer, "size_t", pointer, result]],
  Run: [9, [pointer, pointer, "str *", "void **", "size_t", "str *", "size_t", koffi.inout("void **")]],
  CreateSessionOptions: [10, [result]],
  DisableMemPattern: [17, [pointer]],
  SetIntraOpNumThreads: [24, [pointer, "int"]],
  CreateTensorWithDataAsOrtValue: [49, [pointer, pointer, "size_t", "int64_t *", "size_t", "int", result]],
  GetTensorMutableData: [51, [pointer, result]],
  GetDimensionsCount: [61, [pointer, koffi.out("size_t *")]],
  GetDimensions: [62, [pointer, koffi.out("int64_t *"), "size_t"]],
  GetTensorTypeAndShape: [65, [pointer, result]],
  CreateCpuMemoryInfo: [69, ["int", "int", result]],
  ReleaseStatus: [93, [pointer], "void"],
  ReleaseSession: [95, [pointer], "void"],
  ReleaseValue: [96, [pointer], "void"],
  ReleaseTensorTypeAndShapeInfo: [99, [pointer], "void"],
  ReleaseSessionOptions: [100, [pointer], "void"],
} as const;

type Status = bigint | null;
type Native = Koffi.KoffiFunc<(...parameters: unknown[]) => Status>;
type Api = Record<keyof typeof FUNCTIONS, Native>;

function functionAt(table: bigint, place: number, parameters: readonly unknown[], returns = pointer): Native {
  const address: unknown = koffi.decode(table, place * koffi.sizeof(pointer), pointer);
  return koffi.decode(address, koffi.proto("__stdcall", null, returns, [...parameters] as string[])) as Native;
}

/** Exported only to keep it in reach: the garbage collector unloads a library that nothing refers to. */
export const library = koffi.load(join(binariesFolder(), LIBRARIES[process.platform] ?? "libonnxruntime.so"));
const base = library.func("__stdcall", "OrtGetApiBase", pointer, [])() as bigint;
const table = functionAt(base, 0, ["uint32_t"])(API_VERSION) as bigint;
const api = Object.fromEntries(
  Object.entries(FUNCTIONS).map(([name, [place, parameters, returns]]) => [
    name,
    functionAt(table, place, parameters, returns),
  ]),
) as Api;

function check(status: Status): void {
  if (!status) return;
  const message = String(api.GetErrorMessage(status));
  api.ReleaseStatus(status);
  throw new Error(`ONNX Runtime: ${message}`);
}

/** Calls a function whose last parameter takes its result. */
function get(native: Native, ...parameters: unknown[]): bigint {
  const taken: [bigint] = [0n];
  check(native(...parameters, taken));
  return taken[0];
}

const memory = get(api.CreateCpuMemoryInfo, 0, 0);

export async function openSession(model: Uint8Array): Promise<Session> {
  // A process has one environment, which sherpa-onnx shares.
  const environment = get(api.CreateEnv, LOG_ERRORS_ONLY, "aftercall");
  check(api.DisableTelemetryEvents(environment));
  const options = get(api.CreateSessionOptions);
  try {
    // A second thread adds nothing to models this small. There is a worker for each core instead.
    check(api.SetIntraOpNumThreads(options, 1));
    // A pattern is kept for each shape of input, and no two stretches of speech have the same.
    check(api.DisableMemPattern(options));
    const session: [Session] = [0n];
    const create = promisify<unknown, unknown, number, unknown, unknown, Status>(api.CreateSessionFromArray.async);
    check(await create(environment, model, model.length, options, session));
    return session[0];
  } finally {
    api.ReleaseSessionOptions(options);
  }
}

export const closeSession = (session: Session): void => void api.ReleaseSession(session);

/** Runs a model, and gives copies of the outputs that are asked for, which must hold floats. */
export function run(session: Session, inputs: Record<string, Tensor>, wanted: string[]): Tensor<Float32Array>[] {
  const values: bigint[] = [];
  const outputs = wanted.map((): bigint | null => null);
  try {
    for (const { data, shape } of Object.values(inputs)) {
      values.push(
        get(api.CreateTensorWithDataAsOrtValue, memory, data, data.byteLength, shape, shape.length, typeOf(data)),
      );
    }
    check(api.Run(session, null, Object.keys(inputs), values, values.length, wanted, wanted.length, outputs));
    return outputs.map(copyOf);
  } finally {
    for (const value of [...values, ...outputs]) api.ReleaseValue(value);
  }
}

/** ONNX's numbers for bool, float and int64, by their size in bytes. */
const typeOf = ({ BYTES_PER_ELEMENT: size }: Tensor["data"]): number => (size === 1 ? 9 : size === 4 ? 1 : 7);

function copyOf(value: bigint | null): Tensor<Float32Array> {
  const info = get(api.GetTensorTypeAndShape, value);
  const shape = Array<number>(Number(get(api.GetDimensionsCount, info))).fill(0);
  check(api.GetDimensions(info, shape, shape.length));
  api.ReleaseTensorTypeAndShapeInfo(info);
  const length = shape.reduce((product, size) => product * size, 1);
  return { data: koffi.decode(get(api.GetTensorMutableData, value), "float", length) as Float32Array, shape };
}
