import { createHash } from "node:crypto";
import { stem } from "porter2";
import { CallError } from "../../call/errors";
import type { ClassifierReport } from "../../call/findings";
import type { Options } from "../../call/options";
import type { Contribution } from "../../call/result";
import type { Transcript } from "../../call/transcript";
import { round } from "../numbers";
import { remarksOf } from "../remarks";
import { findIssue } from "../summaries/issue";
import { remember } from "../text/remember";
import { sentencesOf } from "../text/sentences";
import { ENGLISH_STOP_WORDS } from "../text/stop-words";
import { vocabularyOf } from "../text/vocabulary";
import { wordsOf } from "../text/words";
import { type Example, readExamples } from "./examples";
import { crossValidate, type Features, type Model, train } from "./model";

export type ReadConfig = (name: string) => Promise<Uint8Array | undefined>;

interface Trained {
  model: Model;
  report: ClassifierReport;
}

const FOLDS = 5;
const MODELS_KEPT = 4;
/** "Not" and "when" tell some classes apart, but a call is full of such words, and a few examples make them look rare. */
const STOP_WORD_WEIGHT = 0.3;
const PAIR_WEIGHT = 0.6;
/** What a call is about counts for more than whatever else was said in it. */
const ASIDE_WEIGHT = 0.4;

/** Stems and pairs of stems. With `isKnown`, only those of a model, so that a text of any size takes little room. */
function featuresOf(texts: Iterable<{ text: string }>, isKnown: Model["knows"] = () => true): Features {
  const stemOf = remember(stem);
  const features: Features = new Map();
  for (const { text } of texts) {
    let before: { term: string; weight: number } | undefined;
    for (const word of wordsOf(text)) {
      const term = stemOf(word.text.normalize("NFKC").replaceAll("'", ""));
      const weight = ENGLISH_STOP_WORDS.has(word.text) ? STOP_WORD_WEIGHT : 1;
      const pair = `${before?.term ?? ""} ${term}`;
      if (isKnown(term)) features.set(term, weight);
      if (before && isKnown(pair)) features.set(pair, PAIR_WEIGHT * Math.max(weight, before.weight));
      before = { term, weight };
    }
  }
  return features;
}

function callFeatures(transcript: Transcript, { knows }: Model): Features {
  const { kind, turns } = transcript;
  if (kind === "document") return featuresOf(sentencesOf(turns), knows);

  const vocabulary = vocabularyOf(transcript);
  const features = featuresOf(findIssue(transcript, vocabulary), knows);
  for (const [term, weight] of featuresOf(remarksOf(turns, vocabulary), knows)) {
    if (!features.has(term)) features.set(term, weight * ASIDE_WEIGHT);
  }
  return features.size > 0 ? features : featuresOf(sentencesOf(turns), knows);
}

function trainOn(examples: Example[], multiLabel: boolean): Trained {
  const labelled = examples.map(({ text, labels }) => ({
    features: featuresOf([{ text: text.replaceAll("’", "'") }]),
    labels,
  }));
  const folds = Math.min(FOLDS, examples.length);
  const accuracy = round(crossValidate(labelled, folds, multiLabel), 3);
  return { model: train(labelled, multiLabel), report: { examples: examples.length, folds, accuracy } };
}

/** Gives a function that classifies a call. It trains once for each content that a file of examples has. */
export function examplesClassifier(
  readConfig: ReadConfig,
): (transcript: Transcript, options: Options) => Promise<Contribution> {
  const cache = new Map<string, Promise<Trained>>();

  async function trained({ classification, input }: Options): Promise<Trained> {
    const { examples, multiLabel = false } = classification ?? {};
    const bytes = examples === undefined ? undefined : await readConfig(examples);
    if (!bytes) {
      throw new CallError(
        "missing-examples",
        "The CSV that the option classification.examples names is not in the config container. Upload it there, or correct the name.",
      );
    }
    const key = [createHash("sha256").update(bytes).digest("hex"), multiLabel, input.encoding].join();
    const training =
      cache.get(key) ?? readExamples(bytes, multiLabel, input.encoding).then((read) => trainOn(read, multiLabel));
    cache.set(key, training);
    for (const stale of [...cache.keys()].slice(0, -MODELS_KEPT)) cache.delete(stale);
    return training;
  }

  return async (transcript, options) => {
    const { model, report } = await trained(options);
    const features = callFeatures(transcript, model);
    if (![...features.values()].some((weight) => weight > STOP_WORD_WEIGHT)) {
      const message =
        "The call has no telling word in common with the examples, so it got no class. Add examples like it.";
      return { classes: [], classifier: report, warnings: [{ code: "unclassified", message }] };
    }
    const classes = model
      .predict(features)
      .map(({ label, probability }) => ({ category: label, confidenceScore: round(probability) }));
    return { classes, classifier: report };
  };
}
