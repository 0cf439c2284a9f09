declare module "vader-sentiment" {
  export const SentimentIntensityAnalyzer: { polarity_scores(text: string): { compound: number } };
}

declare module "stopword" {
  /** A list of words for each language, beside one function. */
  const exported: Record<string, string[] | (() => unknown)>;
  export = exported;
}
