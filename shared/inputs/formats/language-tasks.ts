import { z } from "zod";
import { CallError, type Problem } from "../../call/errors";
import { parseOverrides, type Overrides } from "../../call/options";
import type { PiiCategory } from "../../call/options/redaction";
import type { ConversationAspect } from "../../call/options/summaries";
import type { Conversation } from "../draft";
import { field, fold, keyword, numeric, parseShape, tolerantObject } from "../shapes";
import { readElapsed } from "../times";

// The `tasks` of an Azure Language request, as options. Summarization has two forms: that of the 2022-10-01-preview
// draft, with `genre`, `aspects`, `abstractiveness` and `length`, and that of the released API.

type Input = "conversations" | "documents";
type Genre = "generic" | "callcenter";

const lengthSchema = keyword(["short", "medium", "long"]);
const parametersSchema = tolerantObject({
  genre: keyword(["generic", "callcenter"]).optional(),
  aspects: z
    .array(keyword(["issue", "resolution", "title", "generic"]))
    .min(1)
    .optional(),
  abstractiveness: keyword(["extractive", "abstractive"]).optional(),
  length: lengthSchema.optional(),
  sentenceCount: numeric.pipe(z.int().min(1).max(20)).optional(),
  sortBy: keyword(["Offset", "Rank"]).optional(),
  summaryAspects: z
    .array(keyword(["issue", "resolution", "chapterTitle", "narrative", "recap", "followUpTasks"]))
    .min(1)
    .optional(),
  summaryLength: lengthSchema.optional(),
  projectName: z.string().min(1).optional(),
  deploymentName: z.string().min(1).optional(),
  piiCategories: z.array(z.string()).optional(),
  excludePiiCategories: z.array(z.string()).optional(),
  redactionCharacter: z.string().optional(),
});
type Parameters = z.output<typeof parametersSchema>;

const requestSchema = tolerantObject({
  tasks: z.array(tolerantObject({ kind: z.string(), parameters: parametersSchema.prefault({}) })),
});

/** One task, and the means to object to it by its number. */
interface Task {
  parameters: Parameters;
  input: Input;
  refuse: (rule: string) => CallError;
  warn: (remark: string) => void;
}

const KINDS: Record<string, { reads?: Input; toOptions: (task: Task) => Overrides }> = {
  ConversationalSummarizationTask: {
    reads: "conversations",
    toOptions: (task) => (isDraft(task.parameters) ? draftSummary(task) : conversationSummary(task)),
  },
  DocumentSummarizationTask: { reads: "documents", toOptions: draftSummary },
  ExtractiveSummarization: {
    reads: "documents",
    toOptions: ({ parameters: { sentenceCount, sortBy } }) => ({
      summaries: { document: ["extractive"], sentenceCount, sortBy },
    }),
  },
  AbstractiveSummarization: {
    reads: "documents",
    toOptions: ({ parameters }) => ({ summaries: { document: ["abstractive"], length: releasedLength(parameters) } }),
  },
  ConversationalPIITask: { toOptions: redaction },
  PiiEntityRecognition: { toOptions: redaction },
  SentimentAnalysis: { toOptions: () => ({ analyses: { sentiment: true } }) },
  ConversationalSentimentTask: { toOptions: () => ({ analyses: { sentiment: true } }) },
  KeyPhraseExtraction: { toOptions: () => ({ analyses: { keyPhrases: true } }) },
  CustomSingleLabelClassification: { toOptions: (task) => classification(task, false) },
  CustomMultiLabelClassification: { toOptions: (task) => classification(task, true) },
};

/** Kinds that Azure has and we do not. Any other kind is a slip of the pen. */
const KINDS_NOT_RUN = [
  "EntityRecognition",
  "EntityLinking",
  "CustomEntityRecognition",
  "Healthcare",
  "LanguageDetection",
];

const CURE = "Correct the task, or leave it out.";
const wrongTask = (message: string): CallError => new CallError("invalid-options", message);

/** `genres` are those of the tasks in the draft's form. */
export function readTasks(
  json: unknown,
  input: Input,
): { options: Overrides; warnings: Problem[]; genres: Set<Genre> } {
  const { tasks } = parseShape(requestSchema, { tasks: json }, "The request", CURE, wrongTask);
  const groups: Record<string, Record<string, unknown>> = {};
  const warnings: Problem[] = [];
  const genres = new Set<Genre>();

  for (const [index, { kind, parameters }] of tasks.entries()) {
    const refuse = (rule: string): CallError => wrongTask(`Task ${index + 1} is not valid: ${rule}. ${CURE}`);
    const warn = (remark: string): void => {
      warnings.push({ code: "task-adapted", message: `Task ${index + 1} ${remark}.` });
    };

    const [name, known] = Object.entries(KINDS).find(([spelling]) => fold(spelling) === fold(kind)) ?? [];
    if (!known) {
      const notRun = KINDS_NOT_RUN.find((spelling) => fold(spelling) === fold(kind));
      if (!notRun) throw refuse(`its kind is none of ${Object.keys(KINDS).join(", ")}`);
      warn(`was skipped: Aftercall has no ${notRun}`);
      continue;
    }
    if (known.reads && known.reads !== input)
      throw refuse(`${name ?? ""} takes ${known.reads}, and the input is ${input}`);
    if (known.reads && isDraft(parameters)) genres.add(parameters.genre ?? "generic");
    addOptions(groups, known.toOptions({ parameters, input, refuse, warn }), refuse);
  }
  return { options: parseOverrides(groups, "the file's tasks"), warnings, genres };
}

/** Lists add up. A call has one value of any other option, so two tasks may not differ on it. */
function addOptions(groups: Record<string, Record<string, unknown>>, options: Overrides, refuse: Task["refuse"]): void {
  for (const [groupName, added] of Object.entries(options)) {
    for (const [name, value] of Object.entries<unknown>(added as Record<string, unknown>)) {
      if (value === undefined) continue;
      const group = (groups[groupName] ??= {});
      const earlier = group[name];
      if (Array.isArray(value)) group[name] = [...new Set([earlier ?? [], value].flat())];
      else if (earlier === undefined || earlier === value) group[name] = value;
      else throw refuse(`its ${name} differs from that of an earlier task, and a call can have only one`);
    }
  }
}

const isDraft = ({ genre, aspects, abstractiveness, length }: Parameters): boolean =>
  [genre, aspects, abstractiveness, length].some((parameter) => parameter !== undefined);

const DRAFT_ASPECTS = {
  issue: "issue",
  resolution: "resolution",
  title: "chapterTitle",
  generic: "narrative",
} as const;

function draftSummary(task: Task): Overrides {
  const broken = brokenDraftRules(task);
  if (broken.length > 0) throw task.refuse(broken.join("; "));

  const { aspects = ["generic"], abstractiveness, length, sentenceCount, sortBy } = task.parameters;
  if (task.input === "documents") {
    return { summaries: { document: [abstractiveness ?? "extractive"], length, sentenceCount, sortBy } };
  }
  if (abstractiveness === "extractive") {
    task.warn("asks for an extractive summary of a conversation, which only the local engine writes");
  }
  return { summaries: { aspects: aspects.map((aspect) => DRAFT_ASPECTS[aspect]), sentenceCount, sortBy } };
}

function brokenDraftRules({ parameters, input }: Task): string[] {
  const { genre = "generic", aspects = ["generic"], abstractiveness, length, sentenceCount, sortBy } = parameters;
  const isDocument = input === "documents";
  const rules: [isBroken: unknown, rule: string][] = [
    [!abstractiveness, "abstractiveness is required, and is extractive or abstractive"],
    [genre === "callcenter" && isDocument, "genre callcenter can only be used in ConversationalSummarizationTask"],
    ...(["issue", "resolution"] as const).map((aspect): [boolean, string] => [
      aspects.includes(aspect) && genre !== "callcenter",
      `${aspect} in aspects can only be used with genre callcenter`,
    ]),
    [aspects.includes("title") && genre !== "generic", "title in aspects can only be used with genre generic"],
    [aspects.includes("title") && isDocument, "title in aspects can only be used in ConversationalSummarizationTask"],
    [
      aspects.includes("generic") && genre !== "generic",
      "generic in aspects, which is the default, can only be used with genre generic, not callcenter",
    ],
    [length && abstractiveness === "extractive", "length can only be set when abstractiveness is abstractive"],
    [length && !isDocument, "length can only be set in DocumentSummarizationTask"],
    [
      sentenceCount && abstractiveness === "abstractive",
      "sentenceCount can only be set when abstractiveness is extractive",
    ],
    [sortBy && abstractiveness === "abstractive", "sortBy can only be set when abstractiveness is extractive"],
    [
      parameters.summaryAspects ?? parameters.summaryLength,
      "summaryAspects and summaryLength cannot be mixed with genre, aspects, abstractiveness and length",
    ],
  ];
  return rules.filter(([isBroken]) => isBroken).map(([, rule]) => rule);
}

/** The draft's rules for the items of a conversation. Roles beside the generic genre do no harm, and are let pass. */
export function checkDraftItems(request: unknown, conversations: Conversation[], genres: Set<Genre>): void {
  const refuse = (rule: string): CallError =>
    new CallError("invalid-input", `The conversation's items are not valid for its tasks: ${rule}. Correct the items.`);

  const hasRoles = conversations.every(({ transcript }) => transcript.turns.every(({ role }) => role !== "unknown"));
  if (genres.has("callcenter") && !hasRoles) throw refuse("genre callcenter needs a role, Agent or Customer, on each");

  for (const conversation of [field(field(request, "analysisInput"), "conversations")].flat()) {
    const items: unknown[] = [field(conversation, "conversationItems", "conversations") ?? []].flat();
    const valuesOf = (name: string): unknown[] => items.map((item) => field(item, name)).filter((v) => v !== undefined);
    const [ids, starts] = [valuesOf("id"), valuesOf("startTime")];
    if (new Set(ids).size < ids.length) throw refuse("an id is used twice");
    if (valuesOf("participantId").includes("")) throw refuse("a participantId is empty");
    if (starts.length > 0 && starts.length < items.length) throw refuse("startTime must be on all of them or on none");
    if (starts.length === 0 && valuesOf("duration").length > 0) throw refuse("duration needs a startTime");
    const instants = starts.map((start) =>
      typeof start === "string" ? (readElapsed(start) ?? Date.parse(start)) : NaN,
    );
    if (instants.some((at, index) => at < (instants[index - 1] ?? at)))
      throw refuse("they must be sorted by startTime");
  }
}

function conversationSummary({ parameters, refuse }: Task): Overrides {
  if (!parameters.summaryAspects) throw refuse("it needs summaryAspects, or in the draft's form abstractiveness");
  const aspects = parameters.summaryAspects.map((aspect): ConversationAspect =>
    aspect === "followUpTasks" ? "actionItems" : aspect,
  );
  return { summaries: { aspects, length: releasedLength(parameters) } };
}

/** The released API also takes the length of an abstractive summary as a rough count of sentences. */
function releasedLength({ summaryLength, sentenceCount }: Parameters): Parameters["length"] {
  if (summaryLength !== undefined || sentenceCount === undefined) return summaryLength;
  return sentenceCount <= 2 ? "short" : sentenceCount <= 5 ? "medium" : "long";
}

function classification({ parameters: { projectName, deploymentName }, refuse }: Task, multiLabel: boolean): Overrides {
  if (!projectName || !deploymentName) throw refuse("it needs projectName and deploymentName");
  return { classification: { multiLabel, projectName, deploymentName } };
}

/** Azure's names, of the released API and its previews, that have a category of ours to themselves. */
const CATEGORIES = new Map<string, PiiCategory>([
  ["person", "Person"],
  ["name", "Person"],
  ["address", "Address"],
  ["phone", "Phone"],
  ["phonenumber", "Phone"],
  ["email", "Email"],
  ["creditcard", "CreditCard"],
  ["creditcardnumber", "CreditCard"],
  ["dateofbirth", "DateOfBirth"],
  ["numericidentifier", "NumericIdentifier"],
  ["internationalbankingaccountnumber", "InternationalBankingAccountNumber"],
  ["ipaddress", "IPAddress"],
]);

/** What cannot be said in our categories errs on the side of masking. */
function redaction({ parameters, warn }: Task): Overrides {
  const { piiCategories = [], excludePiiCategories = [], redactionCharacter } = parameters;
  const ours = (names: string[]): PiiCategory[] => names.flatMap((name) => CATEGORIES.get(fold(name)) ?? []);
  const asksForAll = piiCategories.length === 0 || piiCategories.some((name) => /^(all|default)$/.test(fold(name)));
  const named = asksForAll ? [] : piiCategories;
  const categories = !asksForAll && ours(named).length === named.length ? ours(named) : undefined;
  const exclude = ours(excludePiiCategories);

  if ((!asksForAll && !categories) || exclude.length < excludePiiCategories.length) {
    warn("names a PII category that Aftercall does not tell apart, so more is masked than it asks for");
  }
  if (categories ?? exclude.length > 0) warn("asks to leave some kinds of personal detail readable");
  // `parseOverrides` checks the character.
  const maskCharacter = redactionCharacter as NonNullable<Overrides["redaction"]>["maskCharacter"];
  return { redaction: { categories, exclude: exclude.length > 0 ? exclude : undefined, maskCharacter } };
}
