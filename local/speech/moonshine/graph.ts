import type { MessageInitShape } from "@bufbuild/protobuf" with { "resolution-mode": "import" };
import type { NodeProtoSchema } from "onnx-buf" with { "resolution-mode": "import" };

type Node = MessageInitShape<typeof NodeProtoSchema>;

/** How many of the likeliest next tokens each step gives. */
export const CHOICES = 3;
/** The heads of the cross-attention that follow the speech word by word, as layer × 8 + head. */
export const TIMING_HEADS = [29, 30, 35, 39, 43, 44, 46, 47];
/** What a step gives besides its cache: the likeliest tokens, their log probabilities, and where each head listened. */
export const OUTPUTS = ["choices", "log_probabilities", "attention"];
export const LAYERS = [0, 1, 2, 3, 4, 5];

const WORDS = "model.decoder.embed_tokens.weight";
/** ONNX's numbers for types of tensor, and of attribute. */
const FLOAT = 1;
const [INTEGER, INTEGERS] = [2, 7];

const node = (opType: string, input: string[], output: string[], attributes: Record<string, number> = {}): Node => ({
  opType,
  input,
  output,
  attribute: Object.entries(attributes).map(([name, value]) => ({ name, type: INTEGER, i: BigInt(value) })),
});

const constant = (name: string, values: number[]): Node => ({
  opType: "Constant",
  output: [name],
  // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- The enum is in a module that loads later.
  attribute: [{ name: "value_ints", type: INTEGERS, ints: values.map(BigInt) }],
});

/** The model's own last step turns nine million weights into floats for every token, which is a third of all its work. */
const ending = (hidden: string): Node[] => [
  node("DynamicQuantizeLinear", [hidden], ["bytes", "scale", "zero"]),
  node("MatMulInteger", ["bytes", `${WORDS}_transposed_quantized`, "zero", `${WORDS}_merged_0_zero_point`], ["sums"]),
  node("Cast", ["sums"], ["unscaled"], { to: FLOAT }),
  node("Mul", ["scale", `${WORDS}_merged_0_scale`], ["scales"]),
  node("Mul", ["unscaled", "scales"], ["scores"]),
  node("LogSoftmax", ["scores"], ["odds"], { axis: -1 }),
  constant("count", [CHOICES]),
  node("TopK", ["odds", "count"], ["own_log_probabilities", "ids"]),
  node("Cast", ["ids"], ["own_choices"], { to: FLOAT }),
  node(
    "Concat",
    LAYERS.map((layer) => `/model/decoder/layers.${layer}/encoder_attn/Softmax_output_0`),
    ["all_heads"],
    { axis: 1 },
  ),
  constant("heads", TIMING_HEADS),
  node("Gather", ["all_heads", "heads"], ["own_attention"], { axis: 1 }),
];

/**
 * The built-in decoder with `OUTPUTS` in place of its logits. It is one `If`, with a branch for the first token and one
 * for the rest. The names here are those of the file whose hash is pinned.
 */
export async function withAttention(decoder: Uint8Array): Promise<Uint8Array> {
  const { create, fromBinary, toBinary } = await import("@bufbuild/protobuf");
  const { ModelProtoSchema, NodeProtoSchema, ValueInfoProtoSchema } = await import("onnx-buf");
  const outputs = (prefix: string) =>
    OUTPUTS.map((name) =>
      create(ValueInfoProtoSchema, {
        name: prefix + name,
        type: { value: { case: "tensorType", value: { elemType: FLOAT } } },
      }),
    );

  const model = fromBinary(ModelProtoSchema, decoder);
  const fork = model.graph?.node[0];
  for (const branch of fork?.attribute.flatMap(({ g }) => g ?? []) ?? []) {
    const [hidden = ""] = branch.node.pop()?.input ?? [];
    branch.node = [
      ...branch.node.filter(({ output }) => output[0] !== `${WORDS}_transposed`),
      ...ending(hidden).map((added) => create(NodeProtoSchema, added)),
    ];
    branch.output.splice(0, 1, ...outputs("own_"));
  }
  fork?.output.splice(0, 1, ...OUTPUTS);
  model.graph?.output.splice(0, 1, ...outputs(""));
  return toBinary(ModelProtoSchema, model);
}
